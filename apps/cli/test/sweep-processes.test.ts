import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { emri } from "./emri.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const [BUILD, EMRI] = ["../build.mjs", "../dist/emri.cjs"].map((path) => fileURLToPath(new URL(path, import.meta.url)));
const FLAGS = "--job lorenz -l 2 -m -1 -t -3,5 --at-particle --format json";
const grid = (count) => Array.from({ length: count }, (_, k) => `${10 + k} 0.2\n`).join("");
const args = (table, store, ...more) => [EMRI, "sweep", table, "--store", store, ...FLAGS.split(" "), ...more];
const collect = (table, store) => emri(`sweep ${FLAGS} --store`, store, table);

beforeAll(() => {
  execFileSync(process.execPath, [BUILD]);
});

/** Checks that a store lacks nothing, and gives what a run without one does. */
async function expectFull(table, store) {
  const { stdout, stderr } = await collect(table, store);
  expect(stderr).toMatch(/not yet in the store: 0\n$/);
  expect(stdout).toBe((await emri(`sweep ${FLAGS}`, table)).stdout);
}

test("after kill -9 the same command resumes, with identical results", async () => {
  const [table, store] = [scratchFile(grid(60)), scratchFolder()];
  const child = spawn(process.execPath, args(table, store));
  child.stdout.once("data", () => child.kill("SIGKILL"));
  expect(await once(child, "close")).toEqual([null, "SIGKILL"]);
  const kept = readdirSync(join(store, "rows")).length;
  expect(kept).toBeGreaterThan(0);
  const { stdout, stderr } = await collect(table, store);
  expect(stderr).toContain(`not yet in the store: ${60 - kept}\n`);
  expect(stdout).toBe((await emri(`sweep ${FLAGS}`, table)).stdout);
});

test("shards start and fill one store at once, even where their rows overlap", async () => {
  const [table, store] = [scratchFile(grid(9)), join(scratchFolder(), "new")];
  const shards = ["0/3", "1/3", "2/3", "0/1"].map((shard) =>
    once(spawn(process.execPath, args(table, store, "--shard", shard), { stdio: "ignore" }), "close"),
  );
  expect((await Promise.all(shards)).map(([code]) => code)).toEqual([0, 0, 0, 0]);
  await expectFull(table, store);
});

test("the table may come from standard input", () => {
  const output = execFileSync(process.execPath, [EMRI, "sweep", "-", "-q", ...FLAGS.split(" ")], { input: grid(2) });
  expect(JSON.parse(output).results.map(({ orbit }) => orbit.p)).toEqual([10, 11]);
});

describe.skipIf(process.platform === "win32")("with a stand-in for sbatch", () => {
  const NAME = `it's "50%a" $(touch expanded) \`touch expanded\`;\n#SBATCH *`;

  /** Runs `--slurm` with nothing on the PATH but a script that records its arguments and then does `ending`. */
  function submit(table, store, more, ending = "echo Submitted batch job 7") {
    const cwd = scratchFolder();
    if (ending)
      writeFileSync(join(cwd, "sbatch"), `#!/bin/sh\nprintf '%s\\0' "$@" >given\n${ending}\n`, { mode: 0o755 });
    const options = { cwd, env: { PATH: cwd }, encoding: "utf8" };
    const result = spawnSync(process.execPath, args(table, store, "--slurm", ...more), options);
    const record = join(cwd, "given");
    return { ...result, given: existsSync(record) ? readFileSync(record, "utf8").split("\0").slice(0, -1) : undefined };
  }

  test("the array's tasks fill the store, paths stay text, and the user's options come last", async () => {
    const [draft, store, cwd] = [scratchFile(grid(3), NAME), join(scratchFolder(), NAME), scratchFolder()];
    const { status, stdout, given } = submit(draft, store, ["--shards", "2", "--", "-t", "5", "--comment", NAME]);
    expect([status, stdout]).toEqual([0, "Submitted batch job 7\n"]);
    const log = `--output=${store.replace("%", "%%")}/slurm/%A_%a.log`;
    expect(given.slice(1, -1)).toEqual(["--array=0-1", log, "-t", "5", "--comment", NAME]);
    rmSync(draft);
    for (const id of "01")
      execFileSync("sh", [given.at(-1)], { cwd, env: { ...process.env, SLURM_ARRAY_TASK_ID: id }, stdio: "pipe" });
    expect(readdirSync(cwd)).toEqual([]);
    await expectFull(scratchFile(grid(3)), store);
    expect(submit(scratchFile(grid(3)), store, [])).toMatchObject({ status: 0, given: undefined });
  });

  test.each([
    [[], 3],
    [["--", "--array=0-4%2"], 5],
    [["--", "-a", "0-1"], 2],
    [["--shards", "9", "--", "--array=0-3:1"], 9],
    [["--shards", "9", "--", "--array=0-9:2"], 9],
    [["--shards", "9", "--", "--array=2,7"], 9],
  ])("%j makes %i shards", (more, count) => {
    const { given } = submit(scratchFile(grid(3)), scratchFolder(), more);
    expect(readFileSync(given.at(-1), "utf8")).toContain(`--shard "$SLURM_ARRAY_TASK_ID/${count}"`);
  });

  test("--threads reaches each task and asks for as many cores, unless sbatch's options ask for more", () => {
    const { given } = submit(scratchFile(grid(3)), scratchFolder(), ["--threads", "3", "--", "-c", "4"]);
    expect(given.slice(3, -1)).toEqual(["--cpus-per-task=3", "-c", "4"]);
    expect(readFileSync(given.at(-1), "utf8")).toContain("'--threads' '3'");
  });

  test.each([
    ["an array that would leave rows out", ["--", "--array=1-3"], "true", 2, "how many shards"],
    ["an array with too few tasks", ["--shards", "4", "--", "--array=0-1"], "true", 2, "--shards is 4"],
    ["an array with too many tasks", ["--shards", "4", "--", "-a", "1-4"], "true", 2, "tasks 0 to 3"],
    ["more threads than cores", ["--threads", "4", "--", "--cpus-per-task", "2"], "true", 2, "only 2"],
    ["an array that may be too large", ["--shards", "2000"], "exit 1", 1, "MaxArraySize"],
    ["a refusal by sbatch", [], "echo no such partition >&2; exit 1", 1, "no such partition"],
    ["a missing sbatch", [], "", 2, "not on the PATH"],
  ])("%s is an error", (_, more, ending, status, cause) => {
    const result = submit(scratchFile(grid(3)), scratchFolder(), more, ending);
    expect(result).toMatchObject({ status, stderr: expect.stringContaining(cause) });
  });

  test("--columns reaches each task, and a damaged row is submitted again", async () => {
    const [table, store] = [scratchFile("1 0.2 10\n"), scratchFolder()];
    for (const state of ["missing", "damaged"]) {
      const { given, stderr } = submit(table, store, ["--columns", "p=3,e=2"]);
      expect(stderr, state).toContain("not yet in the store: 1");
      execFileSync("sh", [given.at(-1)], { env: { ...process.env, SLURM_ARRAY_TASK_ID: "0" }, stdio: "pipe" });
      await expectFull(scratchFile(grid(1)), store);
      writeFileSync(join(store, "rows", "p10_e0.2.row"), "cut off");
    }
  });

  test("what sbatch prints is passed on while it waits", async () => {
    const cwd = scratchFolder();
    const waiting = "i=0; until [ -e seen ]; do [ $((i += 1)) -lt 200 ] || exit 1; sleep 0.1; done";
    writeFileSync(join(cwd, "sbatch"), `#!/bin/sh\necho 7\n${waiting}\n`, { mode: 0o755 });
    const env = { PATH: `${cwd}:${process.env.PATH}` };
    const child = spawn(process.execPath, args(scratchFile(grid(1)), scratchFolder(), "--slurm"), { cwd, env });
    child.stdout.once("data", (id) => writeFileSync(join(cwd, "seen"), id));
    expect(await once(child, "close")).toEqual([0, null]);
    expect(readFileSync(join(cwd, "seen"), "utf8")).toBe("7\n");
  });

  test("a bad row is reported at once, and the others are submitted", () => {
    const { status, stderr, given } = submit(scratchFile("10 0\n7 0.9\n"), scratchFolder(), []);
    expect([status, given[1]]).toEqual([2, "--array=0-1"]);
    expect(stderr).toMatch(/line = 2: refused: .*separatrix/);
  });
});
