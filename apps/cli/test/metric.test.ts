import { readFileSync } from "node:fs";
import { join } from "node:path";
import { boundOrbit } from "@emri/geodesic";
import { lorenzMetric } from "@emri/self-force";
import { expect, test } from "vitest";
import { csvRows, emri, json, width } from "./emri.ts";
import { readHdf5 } from "./read-result.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";
import { build, spied } from "./spied.ts";

const SUM = "--l-max 3 -t 0,50 -r 4,30 --theta 0,1.2 --phi 0.5,-2";
const LINE = `metric -p 10 ${SUM}`;

test("JSON, CSV, HDF5 and a sweep have the library's numbers", async () => {
  const grid = { t: [0, 50], r: [4, 30], theta: [0, 1.2], phi: [0.5, -2] };
  const { values, t, r, theta, phi, error } = lorenzMetric(boundOrbit({ p: 10, e: 0 }), { lMax: 3 }).sample(grid);
  const { lMax, converged, points } = await json(LINE);
  const path = join(scratchFolder(), "metric.h5");
  await emri(`${LINE} --out`, path);
  const file = readHdf5(path);
  expect([lMax, converged]).toEqual([3, true]);
  for (const [name, expected] of Object.entries({ t, r, theta, phi, error, ...values })) {
    const numbers = Array.from(expected, (value) => value + 0);
    expect(points.map((point) => point[name])).toEqual(numbers);
    expect(file[name].values.map((value) => value + 0)).toEqual(numbers);
  }
  expect(csvRows((await emri(`${LINE} --format csv`)).stdout).map((row) => row.h_rr)).toEqual([...values.h_rr]);
  expect((await json(`sweep ${scratchFile("10 0\n")} --job metric ${SUM}`)).results[0].points).toEqual(points);
});

test("--errors gives that of each coordinate component", async () => {
  const point = (await json(`${LINE} --errors`)).points[2];
  expect(point.h_rphi_error / point.error).toBeCloseTo(2 * 4 * Math.sin(1.2), 12);
});

test("the table fits a terminal, and gives only supported digits", async () => {
  const line = "metric -p 10 -e 0.2 --l-max 2 -r 20 --theta 1.5707963267948966 --phi 1";
  const [{ stdout }, { points }] = [await emri(`${line} --tol 1e-3`), await json(line)];
  const [, h_tt, , h_ttheta] = /^ +t +[-\d].*/m.exec(stdout)[0].trim().split(/ +/);
  const [, decimals, power] = /\.(\d+)e(.*)/.exec(h_tt);
  expect(width(stdout)).toBeLessThanOrEqual(80);
  expect(decimals.length).toBeLessThan(8);
  expect(Math.abs(h_tt - points[0].h_tt)).toBeLessThan(10 ** (power - decimals.length));
  expect(h_ttheta).toMatch(/^</);
});

test("a point that misses the tolerance is marked", async () => {
  const { code, stdout, stderr } = await emri("metric -p 10 --l-max 2 -t 0,1e13 -r 20 --theta 1 --phi 0");
  expect([code, stdout.match(/ !$/gm).length]).toEqual([3, 1]);
  expect(stderr).toMatch(/t = 10000000000000, r = 20.*would be met/);
});

test.each([
  ["-r 5 --theta 1 --phi 0", /--l-max/],
  ["--l-max 2 --theta 1 --phi 0", /either -r or --r-star/],
  ["--l-max 2 -r 5 --r-star 5 --theta 1 --phi 0", /either -r or --r-star/],
  ["--l-max 2 -r 5 --theta 1", /--theta and --phi/],
  ["--l-max 2 -r 5 --theta 90 --phi 0", /theta must be .* but is 90/],
  ["--l-max 2 -r 3:9:1000 --theta 0:3:1000 --phi 0:6:5", /1 × 1000 × 1000 × 5 points, but at most 4000000/],
  ["--l-max 40 -r 3:9:1000 --theta 0:3:1000 --phi 0", /861 modes at 1000000 .* split the job/],
  ["-e 0.95 --l-max 100 -r 5 --theta 1 --phi 0", /l = 100/],
  [`${SUM} --component h_ttheta`, /--component must be one of/],
])("%s is refused", async (flags, message) => {
  const { code, stdout, stderr } = await emri(`metric -p 10 ${flags}`);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("the plot is a map of the chosen component, with the orbit", async () => {
  const path = join(scratchFolder(), "metric.svg");
  expect((await emri(`${LINE} --component h_rphi --plot`, path)).code).toBe(0);
  const svg = readFileSync(path, "utf8");
  expect(svg.match(/<image /g)).toHaveLength(2);
  for (const text of ["rφ", "orbit", "particle", "horizon"]) expect(svg.replace(/<[^>]*>/g, "")).toContain(text);
  expect(svg).not.toContain("NOT met");
});

test("threads give the same bits", async () => {
  build();
  const line = "metric -p 10 -e 0.8 --l-max 3 --tol 1e-2 -r 3,20 --theta 1 --phi 2 --format json --threads";
  const [alone, shared] = [await spied(`${line} 1`), await spied(`${line} 2`)];
  expect([alone.started, shared.started, alone.output.code]).toEqual([0, 2, 0]);
  expect(shared.output).toEqual(alone.output);
});
