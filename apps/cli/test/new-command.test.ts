import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { csvRows, emri, json } from "./emri.ts";
import { readResult } from "./read-result.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

// Commands that nothing but the registry knows of, one for each shape of result.
vi.mock("../src/commands/index.ts", async (original) => {
  const { toleranceFlag } = await import("../src/args/shared-flags.ts");
  const { toSection } = await import("../src/section.ts");
  const { solveInOrder, solvePlan, solveSections } = await import("../src/work.ts");
  const square = { name: "square", run: (x) => x * x, seconds: () => 1e-3 };
  const declare = (name, work, outline = {}, sweep = {}) => ({
    ...{ name, summary: name, description: name, examples: [], flags: [toleranceFlag("nothing", 1e-6)], work },
    outline: () => ({ conventions: "None.", ...outline }),
    sweep: () => ({ cost: () => ({ seconds: 0 }), ...sweep }),
  });
  function* plan(p) {
    const [a, b] = yield { tasks: [p, 2] };
    const [c] = yield { tasks: [a + b] };
    return c;
  }
  return {
    ...(await original()),
    nested: declare("nested", async function* ({ orbit, flags }, means) {
      const rate = await solvePlan(square, plan(orbit.p), means, () => ({ done: 0, total: 3, laterSeconds: 0 }));
      const points = [1, 2].map((t) => ({ t, force: { t: -t, r: 0.5 }, error: 1e-3 }));
      const tables = { lModes: [{ l: 2, bare: { t: 3, r: 4 } }] };
      yield toSection({ details: { tolerance: flags.tol, average: { rate } }, points, tables });
    }),
    total: declare(
      "total",
      async function* ({ orbit }, means) {
        let sum = 0;
        for await (const term of solveInOrder(square, [1, 2, orbit.p], means, (l) => ({ l }))) sum += term;
        yield toSection({ details: { sum, error: 0 }, tables: { lModes: [{ l: 2 }] } });
      },
      {},
      { totals: ["sum"] },
    ),
    listed: declare(
      "listed",
      (_, means) => {
        const run = (l) => toSection({ keys: { l, m: 1 }, points: [{ n: -1, plus: [l, 0.5] }] });
        return solveSections({ ...square, run }, [2, 3], means, (l) => ({ l, m: 1 }));
      },
      { list: "modes", points: "harmonics" },
    ),
  };
});

async function hdf5(line, ...more) {
  const path = join(scratchFolder(), "result.h5");
  await emri(line, ...more, "--out", path);
  return readResult(path);
}

const csv = async (line) => csvRows((await emri(`${line} --format csv`)).stdout);

test("nested values are objects in JSON and joined names elsewhere, and other tables are lists or groups", async () => {
  const line = "nested -p 10";
  expect(await json(line)).toMatchObject({
    tolerance: 1e-6,
    average: { rate: 104 ** 2 },
    lModes: [{ l: 2, bare: { t: 3, r: 4 } }],
    points: [1, 2].map((t) => ({ t, force: { t: -t, r: 0.5 }, error: 1e-3 })),
  });
  expect((await csv(line))[1]).toEqual({ t: 2, force_t: -2, force_r: 0.5, error: 1e-3 });
  expect(await hdf5(line)).toMatchObject({
    attrs: { average_rate: 104 ** 2 },
    force_t: { values: [-1, -2], axes: ["/t"] },
    lModes: { bare_r: { values: [4] } },
  });
  expect((await emri(line)).stdout).toMatch(/^ +2 +-2.00e\+00 +5.0e-01 +1.0e-03$/m);
});

test("a result without points is one row of CSV, and in a sweep's HDF5 a dataset for each total", async () => {
  const result = await json("total -p 10");
  expect([result.sum, result.lModes, result.points]).toEqual([105, [{ l: 2 }], undefined]);
  expect(await csv("total -p 10")).toEqual([{ sum: 105, error: 0 }]);
  expect(await hdf5("sweep --job total", scratchFile("2 0\n10 0\n"))).toMatchObject({
    sum: { values: [NaN, 105] },
    lModes: { line: { values: [2] } },
  });
});

test("listed sections each have their table", async () => {
  expect((await json("listed -p 10")).modes[1]).toMatchObject({ l: 3, m: 1, harmonics: [{ n: -1, plus: [3, 0.5] }] });
  expect((await csv("listed -p 10"))[1]).toEqual({ l: 3, m: 1, n: -1, plus_re: 3, plus_im: 0.5 });
  expect((await hdf5("listed -p 10")).modes.l3_m1.plus.values).toEqual([[3, 0.5]]);
});

test.each(["nested", "total", "listed"])("%s is a job of a sweep, with its own defaults and a store", async (job) => {
  const line = `sweep ${scratchFile("10 0\n")} --job ${job} --store ${scratchFolder()}`;
  const alone = await json(`${job} -p 10`);
  for (const _ of ["computed", "stored"]) expect((await json(line)).results).toEqual([alone]);
  expect((await emri(`${line} --tol 1e-10`)).stderr).toContain("was made with --tol 0.000001");
});

test("a sweep's HDF5 has a group for each orbit, with all that the job gives alone", async () => {
  const { results } = await hdf5("sweep --job nested", scratchFile("10 0\n12 0\n"));
  const alone = await hdf5("nested -p 12");
  expect(results.line1.lModes).toEqual(alone.lModes);
  expect(results.line2).toMatchObject({ attrs: { average_rate: 148 ** 2 }, lModes: alone.lModes });
});

test("a command without a plot refuses --plot", async () => {
  const plot = ["--plot", join(scratchFolder(), "plot.svg")];
  expect((await emri("total -p 10", ...plot)).code).toBe(2);
  expect((await emri("sweep --job total", scratchFile("10 0\n"), ...plot)).code).toBe(2);
});
