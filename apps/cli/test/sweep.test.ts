import { parse } from "csv-parse/sync";
import { expect, test, vi } from "vitest";
import { Pace } from "../src/output/progress.ts";
import { run } from "../src/run.ts";
import { ROW } from "../src/sweep/compute-row.ts";
import { readSettings } from "../src/sweep/jobs.ts";
import { capture, csvRows, emri, json, width } from "./emri.ts";
import { scratchFile } from "./scratch.ts";

const ORBITS = ["-p 5 -e 0", "-p 12 -e 0.2", "-p 10 -e 0.1", "-p 12 -e 0.2"];
const TABLE = "p,e\n5,0\n12,0.2\n10,0.1\n12,0.2\n";
const JOBS = [
  ["flux", "--l-max 3"],
  ["flux", "--l-max 2 --by harmonic --tol 1e-6"],
  ["lorenz", "--l-max 3 -t -17.5,3 -r 4 --at-particle --basis bls"],
  ["lorenz", "-l 2 -m -1 --method eps"],
  ["lorenz", "--l-min 0 --l-max 1 --parity both -r 5 --errors"],
  ["flux", "-l 3 -m -1"],
  ["flux", "--l-max 2 --by mode --errors"],
  ["lorenz", "-l 2 -m 1 -r 5 --errors"],
];
const sweep = (flags, table = TABLE) => emri(`sweep ${flags}`, scratchFile(table));
const records = (text) => parse(text, { columns: true });

test.each(JOBS)("each JSON result is what %s %s gives alone, in the file's order", async (job, flags) => {
  const { code, stdout } = await sweep(`--job ${job} ${flags} --format json`);
  const results = await Promise.all(ORBITS.map((orbit) => json(`${job} ${orbit} ${flags}`)));
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    schema: 1,
    version: results[0].version,
    command: "sweep",
    job,
    results,
    converged: true,
  });
});

test.each(JOBS)("the CSV holds the rows that %s %s gives alone", async (job, flags) => {
  const rows = records((await sweep(`--job ${job} ${flags} --format csv`)).stdout);
  for (const [k, orbit] of ORBITS.entries()) {
    const alone = records((await emri(`${job} ${orbit} ${flags} --format csv`)).stdout);
    const own = rows.filter(({ line }) => Number(line) === k + 2);
    expect(own).toMatchObject(alone);
    expect(`-p ${Number(own[0].p)} -e ${Number(own[0].e)}`).toBe(orbit);
  }
});

test("the default is a table of fluxes that fits a terminal", async () => {
  const { stdout, stderr } = await sweep("--l-max 3");
  const [alone] = csvRows((await emri("flux -p 10 -e 0.1 --l-max 3 --format csv")).stdout);
  const [line, p, e, where, energy] = stdout.split("\n")[5].trim().split(/ +/);
  expect([line, p, e, where]).toEqual(["4", "10", "0.1", "infinity"]);
  expect(energy / alone.energy_infinity).toBeCloseTo(1, 9);
  expect(width(stdout)).toBeLessThanOrEqual(80);
  expect(stderr).toContain("line 2: this circular orbit is unstable");
});

test("a table of modes holds the tables of emri lorenz", async () => {
  const alone = await emri("lorenz -p 10 -e 0.1 --l-max 3");
  expect((await sweep("--job lorenz --l-max 3")).stdout).toContain(`== Line 4 ==\n${alone.stdout}\n== Line 5 ==`);
});

test("rows that are unreadable, unbound or past the solver's limits do not cost the others", async () => {
  const { code, stdout, stderr } = await sweep("--l-max 2 --format json", "p,e\nten,0\n7,0.9\n9,0.999999999\n10,0\n");
  const { results, converged } = JSON.parse(stdout);
  expect(results).toEqual([
    { line: 2, refused: 'p must be a number, but is "ten"' },
    { line: 3, refused: expect.stringContaining("separatrix") },
    { line: 4, refused: expect.stringContaining("limit") },
    await json("flux -p 10 -e 0 --l-max 2"),
  ]);
  expect([code, converged]).toEqual([2, false]);
  expect(stderr).toContain("no result for 3 of 4 rows (lines 2, 3, 4)");
});

test("a missed tolerance gives exit code 3, and a bad row outranks it", async () => {
  const flags = "--job lorenz -l 2 -m 1 --n-range 0:1 --format json";
  const { code, stdout, stderr } = await sweep(flags, "10 0\n10 0.5\n");
  expect(code).toBe(3);
  expect(JSON.parse(stdout).results.map((result) => result.converged)).toEqual([true, false]);
  expect(stderr).toContain("warning: line = 2, p = 10, e = 0.5, l = 2, m = 1");
  expect((await sweep(flags, "10 0.5\n3 0.5\n")).code).toBe(2);
});

test("the user's text stays one cell of text in the CSV", async () => {
  const { stdout } = await sweep("--l-max 2 --format csv", 'p,e\n"=SUM(1,2);=A1""",0\n10,0\n');
  const [bad, good] = records(stdout);
  expect(bad).toMatchObject({ line: "2", p: "", energy_infinity: "", converged: "false" });
  expect(bad.refused).toBe(String.raw`p must be a number, but is "=SUM(1,2);'=A1\""`);
  expect(good).toMatchObject({ line: "3", p: "10.0", converged: "true", refused: "" });
});

test("a CSV has its header even if no row has a result", async () => {
  const { stdout } = await sweep("--format csv", "p,e\n2,0\n");
  expect(records(stdout)).toEqual([{ line: "2", p: "2.0", e: "0.0", converged: "false", refused: expect.any(String) }]);
});

test("shards deal out the rows in turn, and a shard may be empty", async () => {
  const results = async (flags) => JSON.parse((await sweep(`--l-max 2 --format json ${flags}`)).stdout).results;
  const all = await results("");
  expect(await results("--shard 0/3")).toEqual([all[0], all[3]]);
  expect(await results("--shard 2/3")).toEqual([all[2]]);
  expect(await results("--shard 8/9")).toEqual([]);
});

test.each([
  ["--shard 3/3", "--shard counts from 0, so it must be from 0/3 to 2/3, but is 3/3"],
  ["--shard 3", "must be I/N"],
  ["--shard 0/0", "N in --shard"],
  ["--columns p", "must be like p=1,e=2"],
  ["--columns p=0,e=1", "counts from 1"],
  ["--columns p=1,e=1", "one column twice"],
  ["--columns p=1,r0=2", "must give p and e"],
  ["--columns p=1,E=2", 'but not "E"'],
  ["--columns p=1,e=3", "past the 2 cells"],
  ["--columns p=slr,e=e", '"slr"'],
  ["--job rw", "--job"],
  ["-t 0", "-t is a flag of --job lorenz"],
  ["-l 2", "both -l and -m"],
  ["-l 2 -m 3", "m must be"],
  ["--l-max 1", "--l-max"],
  ["--job lorenz -l 2 -m 1 --by mode", "--by is a flag of --job flux"],
  ["--job lorenz", "give a mode"],
  ["--job lorenz -l 2 -m 2 --method eps", "odd"],
  ["--job lorenz --l-max 9 -t 0:1:1000 -r 3:9:1000", "a sweep's limit"],
  ["--tol 1", "tolerance"],
  ["--slurm", "needs --store"],
  ["--slurm --store unused --shard 0/2", "cannot be combined"],
  ["--shards 2", "goes with --slurm"],
  ["other.csv", "one argument too many"],
])("%s is refused once, before any work", async (flags, cause) => {
  const { code, stdout, stderr } = await sweep(flags);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(cause)]);
});

test("a missing file is refused", async () => {
  expect(await emri("sweep missing.csv")).toMatchObject({ code: 2, stderr: expect.stringContaining("no such file") });
});

test("a row's task and result can be sent between threads", async () => {
  const task = { settings: readSettings({ job: "lorenz", l: "2", m: "1" }), orbit: { p: 10, e: 0.1 } };
  const result = await ROW.run(task);
  expect(result).toHaveLength(1);
  expect(structuredClone(await ROW.run(structuredClone(task)))).toEqual(result);
});

test("a terminal is shown the rows done and the time left", async () => {
  const [stdout, stderr] = [capture(), capture({ isTTY: true, columns: 100 })];
  await run(["sweep", scratchFile(TABLE), "--l-max", "2"], { stdout, stderr });
  expect(stderr.text).toMatch(/2\/4 {2}line 4, about \d+ s left/);
});

test("a log is told the time left twice a minute", ({ onTestFinished }) => {
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
  const pace = new Pace(100);
  pace.done = 10;
  now.mockReturnValue(40_000);
  expect([pace.note(), pace.note()]).toEqual(["10 of 100 orbits computed, about 6 min left", undefined]);
});
