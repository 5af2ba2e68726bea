import { expect, test } from "vitest";
import { csvRows, emri, json, width } from "./emri.ts";
import circular from "./fixtures/circular-bls.json" with { type: "json" };
import eccentric from "./fixtures/eccentric.json" with { type: "json" };

const MILD = "lorenz -p 7.50478 -e 0.188917 -l 2 -m 1";

function expectValues(points, reference, tolerance) {
  expect(points).toHaveLength(reference.points.length);
  reference.points.forEach(({ r, values }, i) => {
    expect(points[i].r).toBeCloseTo(r, 12);
    for (const [name, [re, im]] of Object.entries(values)) {
      const distance = Math.hypot(points[i][name][0] - re, points[i][name][1] - im);
      expect(distance, `${name} at point ${i}`).toBeLessThan(tolerance);
    }
  });
}

test.each(["pa", "eps"])("%s matches a direct solve of the field equations to 1e-10", async (method) => {
  const { modes, converged } = await json(`${MILD} -t 96.44 -r 40,2.5 --at-particle --method ${method}`);
  expect(converged).toBe(true);
  expect(modes).toMatchObject([{ l: 2, m: 1, method, tolerance: 1e-10, converged: true, warning: null }]);
  expect(modes[0].points.map(({ side }) => side)).toEqual(eccentric.points.map(({ side }) => side));
  expectValues(modes[0].points, eccentric, 1e-10);
});

test("--basis bls matches h1Lorenz to 1e-11, with its keys in place of the h_ keys", async () => {
  const [{ points }] = (await json("lorenz -p 10 -e 0 -l 2 -m 1 -r 5,20 --basis bls --tol 1e-12")).modes;
  expectValues(points, circular, 1e-11);
  expect(Object.keys(points[0]).slice(7).sort().join(" ")).toBe("dr_h10 dr_h8 dr_h9 dt_h10 dt_h8 dt_h9 h10 h8 h9 xi");
});

test("the table of --basis bls says how its error applies to the amplitudes shown", async () => {
  expect((await emri("lorenz -p 10 -e 0 -l 3 -m 2 --basis bls")).stdout).toContain("multiply error by 2l(l+1) = 24");
  expect((await emri("lorenz -p 10 -e 0 -l 3 -m 2")).stdout).not.toContain("multiply");
});

test("points come by time, then by radius as given, then from both sides of the particle", async () => {
  const [{ points }] = (await json(`${MILD} -t 5,-17.5 --r-star 50,-100 --at-particle`)).modes;
  const at = (t) => [
    { t, rStar: 50, side: "outer", particle: false },
    { t, rStar: -100, side: "inner", particle: false },
    { t, side: "inner", particle: true },
    { t, side: "outer", particle: true },
  ];
  expect(points).toMatchObject([...at(5), ...at(-17.5)]);
});

test("a negative m gives minus the conjugate of m = 1", async () => {
  const [{ points }] = (await json("lorenz -p 7.50478 -e 0.188917 -l 2 -m -1 -t 96.44 -r 40")).modes;
  const [re, im] = eccentric.points[0].values.h_t;
  expectValues(points, { points: [{ r: 40, values: { h_t: [-re, im] } }] }, 1e-10);
});

test("--l-max gives the odd modes with m ≥ 0 in order, each as it is when solved alone", async () => {
  const { modes } = await json("lorenz -p 10 -e 0.1 --l-max 4 --at-particle");
  expect(modes.map(({ l, m }) => `${l}${m}`)).toEqual(["21", "30", "32", "41", "43"]);
  expect(modes[2]).toEqual((await json("lorenz -p 10 -e 0.1 -l 3 -m 2 --at-particle")).modes[0]);
});

test("windows keep the tolerance at l = 10, where --windows off misses it", async () => {
  const line = "lorenz -p 10 -e 0.5 -l 10 -m 5 -t 60 --at-particle";
  expect((await json(line)).modes).toMatchObject([{ windowed: true, tolerance: 1e-10 }]);
  const { code, stdout } = await emri(`${line} --windows off --format json`);
  expect(code).toBe(3);
  expect(JSON.parse(stdout).modes).toMatchObject([{ windowed: false, converged: false }]);
});

test("a looser --tol takes fewer harmonics", async () => {
  const [usual] = (await json(MILD)).modes;
  const [loose] = (await json(`${MILD} --tol 1e-4`)).modes;
  expect(loose.tolerance).toBe(1e-4);
  expect(loose.nMax - loose.nMin).toBeLessThan(usual.nMax - usual.nMin);
});

test.each([
  ["--n-range -2:3", { nMin: -2, nMax: 3 }],
  ["--method standard --n-range -20:20 -t 96.44", { method: "standard" }],
  ["-t 1e14", {}],
])("%s writes its results, warns even when quiet, and exits 3", async (flags, expected) => {
  const { code, stdout, stderr } = await emri(`${MILD} ${flags} --at-particle --format json --quiet`);
  const { modes, converged } = JSON.parse(stdout);
  expect({ code, converged }).toEqual({ code: 3, converged: false });
  expect(modes).toMatchObject([
    { ...expected, converged: false, points: [{ converged: false }, { converged: false }] },
  ]);
  expect(stderr).toBe(`emri: warning: l = 2, m = 1: ${modes[0].warning}\n`);
});

test("CSV has one header, and the same digits as JSON", async () => {
  const line = "lorenz -p 10 -e 0.1 --l-max 3 -r 4 --at-particle";
  const cells = ([name, value]) =>
    Array.isArray(value) ? ["re", "im"].map((part, k) => [`${name}_${part}`, value[k]]) : [[name, value]];
  const expected = (await json(line)).modes.flatMap(({ l, m, points }) =>
    points.map((point) => Object.fromEntries(Object.entries({ l, m, ...point }).flatMap(cells))),
  );
  expect(csvRows((await emri(`${line} --format csv`)).stdout)).toEqual(expected);
});

test("the default table fits 80 columns by 24 lines, and one with many times fits 100 columns", async () => {
  const { stdout } = await emri(MILD);
  expect(width(stdout)).toBeLessThanOrEqual(80);
  expect(stdout.split("\n").length).toBeLessThanOrEqual(24);
  expect(width((await emri(`${MILD} -t -1000:1000:7 --r-star -100:300:8`)).stdout)).toBeLessThanOrEqual(100);
});

test("the table shows real above imaginary parts, to ten digits", async () => {
  const { stdout } = await emri(`${MILD} -t 96.44 -r 40 --tol 1e-12`);
  const { h_t, h_r, h_2 } = eccentric.points[0].values;
  ["Re", "Im"].forEach((part, k) => {
    const shown = stdout.split(` ${part} `)[1].trim().split(/\s+/, 3).map(Number);
    expect(shown).toEqual([h_t, h_r, h_2].map((value) => Number(value[k].toPrecision(10))));
  });
});

test("the table marks a missed tolerance", async () => {
  const { code, stdout } = await emri(`${MILD} --n-range 0:1 --at-particle`);
  expect(code).toBe(3);
  expect(stdout).toContain("NOT met");
  expect(stdout.match(/ !$/gm)).toHaveLength(2);
});
