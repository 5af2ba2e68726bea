import { chmodSync, existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { emri, json } from "./emri.ts";
import { readCsv, readHdf5, readResult } from "./read-result.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const KINDS = ["json", "csv", "h5"];
const ORBIT = "orbit -p 10 -e 0.5";
const MODES = "lorenz -p 10 -e 0.1 --l-max 3 -t -5,30 -r 20,5,40 --at-particle";
const WAVES = "waveform -p 10 -e 0 -l 2 -m 2 -u 0:1000:20000";
/** It would take minutes, so a test that ends shows that it never started. */
const SLOW = "flux -p 20 -e 0.9 --tol 1e-13";

/** Runs a line with --out, and gives the path and what the file says about itself. */
async function written(line, kind, ...more) {
  const path = join(scratchFolder(), `result.${kind}`);
  const run = await emri(line, ...more, "--out", path);
  const content = readResult(path);
  expect(readdirSync(dirname(path))).toEqual([`result.${kind}`]);
  return { ...run, path, content, record: { json: content, csv: content.record, h5: content.attrs }[kind] };
}

describe("a file holds what stdout would", () => {
  test.each([ORBIT, MODES, WAVES, "flux -p 10 -e 0 --l-max 3 --by mode"])("as JSON and CSV, for %s", async (line) => {
    const { content, code, stdout, stderr } = await written(line, "json");
    expect({ code, stdout, stderr }).toEqual({ code: 0, stdout: "", stderr: "" });
    expect(content).toEqual({ ...(await json(line)), inputs: `emri ${line}`, conventions: expect.any(String) });
    const csv = readFileSync((await written(line, "csv")).path, "utf8");
    expect(csv.slice(0, csv.indexOf("#"))).toBe((await emri(`${line} --format csv`)).stdout);
  });

  test("as HDF5, with fields by time and radius, and by time and side", async () => {
    const [{ content }, { modes }] = [await written(MODES, "h5"), await json(MODES)];
    for (const { l, m, points, scale } of modes) {
      const mode = content.modes[`l${l}_m${m}`];
      const values = (atParticle) => points.filter(({ particle }) => particle === atParticle).map(({ h_r }) => h_r);
      const path = `/modes/l${l}_m${m}`;
      expect(mode.attrs).toMatchObject({ l, m, scale, converged: 1 });
      expect([mode.t.values, mode.r.values]).toEqual([
        [-5, 30],
        [20, 5, 40],
      ]);
      expect(mode.h_r).toMatchObject({ shape: [2, 3], axes: [`${path}/t`, `${path}/r`] });
      // JSON has no negative zero.
      expect(JSON.stringify([mode.h_r.values, mode.particle.h_r.values])).toBe(
        JSON.stringify([values(false), values(true)]),
      );
    }
  });

  test("as HDF5, for a waveform of several pieces", async () => {
    const [{ content }, { points }] = [await written(WAVES, "h5"), await json(WAVES)];
    expect(content.u.values).toEqual(points.map(({ u }) => u));
    expect(content.h.values).toEqual(points.map(({ h }) => h));
  });
});

describe.each(KINDS)("a .%s file", (kind) => {
  test("records the command that gives it again", async () => {
    const { record, content } = await written(
      `${MODES} -q --threads=1 --format ${kind}`.replace("--format h5", ""),
      kind,
    );
    expect(record).toMatchObject({ schema: 1, version: manifest.version, command: "lorenz", inputs: `emri ${MODES}` });
    expect(record.conventions).toContain("Lorenz gauge");
    expect((await written(record.inputs.replace("emri ", ""), kind)).content).toEqual(content);
  });

  test("is written when the tolerance is missed, and says so", async () => {
    const { code, record, content } = await written("lorenz -p 10 -e 0.5 -l 2 -m 1 --n-range 0:1", kind);
    expect(code).toBe(3);
    expect(Number(record.converged)).toBe(0);
    expect(JSON.stringify(content)).toContain("truncation of the sum");
  });

  test("keeps the rows of a sweep that were refused", async () => {
    const { code, content } = await written("sweep --l-max 2", kind, scratchFile('p,e\n"1,2,3",0\n10,0\n'));
    const reason = {
      json: content.results?.[0].refused,
      csv: content.record?.results[0].refused,
      h5: content.refused?.reason.values[0],
    };
    expect(code).toBe(2);
    expect(reason[kind]).toBe('p must be a number, but is "1,2,3"');
    expect(JSON.stringify(content)).toContain(`${(await json("flux -p 10 -e 0 --l-max 2")).energy.horizon}`);
  });

  test("holds only its own rows for a shard, even if there are none", async () => {
    const table = scratchFile("10 0\n11 0\n");
    const lines = ({ content }) =>
      ({
        json: content.results?.map(({ orbit }) => orbit.p),
        csv: content.rows?.map(({ p }) => p),
        h5: content.p?.values ?? [],
      })[kind];
    const second = await written("sweep --l-max 2 --shard 1/3", kind, table);
    expect(lines(second)).toEqual([11]);
    expect(second.stderr).toContain("only its 1 of the 2 rows");
    expect(second.record.inputs).toContain("--shard 1/3");
    expect(lines(await written("sweep --l-max 2 --shard 2/3", kind, table))).toEqual([]);
  });

  test("survives a run that fails", async () => {
    const path = scratchFile("old", `result.${kind}`);
    expect((await emri("lorenz -p 10 -e 0.5 -l 2 -m 2 --method eps --out", path)).code).toBe(2);
    const sweep = await emri("sweep --out", path, scratchFile("0.1 10\n"));
    expect(sweep).toMatchObject({ code: 2, stderr: expect.stringContaining("is not written") });
    expect(readFileSync(path, "utf8")).toBe("old");
    expect(readdirSync(dirname(path))).toHaveLength(1);
  });
});

test("a replaced file keeps its permissions, and a link stays a link", async () => {
  const path = scratchFile("old", "real.h5");
  const link = join(scratchFolder(), "link.H5");
  chmodSync(path, 0o660);
  symlinkSync(path, link);
  expect((await emri(`${ORBIT} --out`, link)).code).toBe(0);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(statSync(path).mode & 0o777).toBe(0o660);
  expect(readHdf5(path).orbit.attrs.p).toBe(10);
});

test("no cell of a CSV file starts like a formula, and its record has the user's text exactly", async () => {
  const table = scratchFile('p,e\n"x,=A1;@B1",0\n10,0\n', "a,=A1; +B1\n-C1'.csv");
  const { path } = await written("sweep --l-max 2", "csv", table);
  for (const delimiter of [",", ";"]) {
    const cells = parse(readFileSync(path, "utf8"), { delimiter, quote: false, relax_column_count: true }).flat();
    expect(cells.filter((cell) => /^[\s"]*[=+@-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  }
  expect(readCsv(path).record.inputs).toBe(`emri sweep --l-max 2 '${table.replace("'", "'\\''")}'`);
});

describe("refused before any computing", () => {
  test.each([
    ["--out", "result.txt", "ends in .json or .csv or .h5"],
    ["--plot", "result.pdf", "ends in .svg or .png"],
    ["--out", "missing/result.h5", "its folder does not exist"],
    ["--plot", "missing/result.svg", "its folder does not exist"],
    ["--out", "folder.csv", "it is a folder"],
    ["--out", `${"x".repeat(300)}.csv`, "too long"],
    ["--format json --out", "result.csv", "--format json contradicts"],
    ["--format table --out", "result.h5", "--format table contradicts"],
  ])("%s %s", async (flag, name, cause) => {
    const folder = scratchFolder();
    mkdirSync(join(folder, "folder.csv"));
    expect(await emri(`${SLOW} ${flag}`, join(folder, name))).toEqual({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining(cause),
    });
    expect(readdirSync(folder)).toEqual(["folder.csv"]);
  });

  test("a sweep's own table, by any name, and its store's manifest", async () => {
    const table = scratchFile("10 0\n");
    const [link, store] = ["link.csv", "store"].map((name) => join(dirname(table), name));
    symlinkSync(table, link);
    for (const out of [table, link, join(store, "emri-store.json")]) {
      const { code, stderr } = await emri("sweep", table, "--store", store, "--out", out);
      expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("it is an input of this run") });
    }
    expect(readFileSync(table, "utf8")).toBe("10 0\n");
  });

  test.each(["--out a.csv", "--plot a.svg"])("%s with --slurm", async (flag) => {
    const store = join(scratchFolder(), "store");
    const { code, stderr } = await emri(`sweep ${flag} --slurm --store`, store, scratchFile("10 0\n"));
    expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining("the later run that collects") });
    expect(existsSync(store)).toBe(false);
  });
});
