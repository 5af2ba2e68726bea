import { expect, test } from "vitest";
import { csvRows, emri, json, width } from "./emri.ts";

// From pybhpt (Z. Nasipak, commit 1ccff1e), which solves the Teukolsky equation. Good to 1e-12.
const FLUX = {
  energy: { infinity: 9.273350116102798e-5, horizon: 1.4129885926282828e-7 },
  angularMomentum: { infinity: 0.0019746514944765274, horizon: 2.1561730238057006e-6 },
};
const WAVE = { u: 37.5, plus: 0.24915492695540853, cross: -0.06797458670982844 };
const WAVEFORM = "waveform -p 10 -e 0.3 --theta 1 --phi 0.4 --l-max 4";

test("flux --tol 1e-12 matches pybhpt to 1e-11, and its modes add up to its totals", async () => {
  const result = await json("flux -p 10 -e 0.5 --tol 1e-12");
  expect(result).toMatchObject({ schema: 1, converged: true, orbit: { p: 10 } });
  expect(result.error).toBeLessThanOrEqual(1e-12);
  expect(result.modes).toHaveLength(((result.lMax + 4) * (result.lMax - 1)) / 2);
  for (const name of ["energy", "angularMomentum"]) {
    for (const side of ["infinity", "horizon"]) {
      const total = result.modes.reduce((sum, mode) => sum + mode[name][side], 0);
      expect(Math.abs(result[name][side] / FLUX[name][side] - 1)).toBeLessThan(1e-11);
      expect(total / result[name][side]).toBeCloseTo(1, 14);
    }
  }
});

test.each(["total", "mode", "harmonic"])("flux --by %s gives rows that add up, and a table that fits", async (by) => {
  const line = `flux -p 10 -e 0.2 --l-max 3 --by ${by}`;
  const { energy, modes } = await json(line);
  const rows = csvRows((await emri(`${line} --format csv`)).stdout);
  const harmonics = modes.flatMap((mode) => mode.harmonics ?? []);
  expect(rows).toHaveLength({ total: 1, mode: 7, harmonic: harmonics.length }[by]);
  expect(rows.reduce((sum, row) => sum + row.energy_horizon, 0) / energy.horizon).toBeCloseTo(1, 14);
  const { stdout } = await emri(line);
  expect(Number(/^dE\/dt +(\S+)/m.exec(stdout)[1]) / energy.infinity).toBeCloseTo(1, 9);
  expect(width(stdout)).toBeLessThanOrEqual(80);
});

test("waveform matches pybhpt, and joins its pieces into one list in every format", async () => {
  const line = `${WAVEFORM} -u 0:37.5:8200`;
  const { points } = await json(line);
  expect(points).toHaveLength(8200);
  expect(points.at(-1).plus).toBeCloseTo(WAVE.plus, 11);
  expect(points.at(-1).cross).toBeCloseTo(WAVE.cross, 11);
  expect(csvRows((await emri(`${line} --format csv`)).stdout).at(-1)).toEqual(points.at(-1));
  const rows = (await emri(line)).stdout.trimEnd().split("\n").slice(5);
  expect(rows).toHaveLength(8200);
  expect(new Set(rows.map((row) => row.length)).size).toBe(1);
});

test("with masses and a distance, u is in seconds and h is the strain", async () => {
  const u = WAVE.u * 4.925490947641267;
  const { points } = await json(`${WAVEFORM} -u ${u} --mass 1e6 --particle-mass 10 --distance 1000`);
  expect(points[0].u).toBe(u);
  expect(points[0].plus / (WAVE.plus * 4.785415842e-22)).toBeCloseTo(1, 8);
});

test("-l and -m give one mode, which alone makes the quadrupole wave on the axis", async () => {
  const [{ h }] = (await json("waveform -p 10 -e 0.3 -u 20 -l 2 -m 2")).points;
  const [{ plus, cross }] = (await json("waveform -p 10 -e 0.3 -u 20 --theta 0 --phi 0 --l-max 2")).points;
  expect(h[0] * Math.sqrt(5 / (4 * Math.PI))).toBeCloseTo(plus, 14);
  expect(h[1] * Math.sqrt(5 / (4 * Math.PI))).toBeCloseTo(-cross, 14);
});

test.each([
  ["flux -p 10 -e 0.2 --l-max 2 --tol 1e-15", /rounding in double precision/],
  [`${WAVEFORM} -u 1e12:2e12:9000`, /rounding of the phase/],
])("%s writes its results, warns once and exits 3", async (line, cause) => {
  const { code, stdout, stderr } = await emri(`${line} --format json`);
  expect([code, JSON.parse(stdout).converged]).toEqual([3, false]);
  expect(stderr.trimEnd().split("\n")).toEqual([expect.stringMatching(cause)]);
});

test.each([
  ["flux -p 10 -e 0.999", /the limit is 12000/],
  ["flux -p 100 -e 0.99 --l-max 2 --tol 1e-4", /harmonics up to about.*the limit is 12000/],
  ["flux -p 100 -e 0.99 -l 2 -m 2 --tol 1e-4", /harmonics up to about/],
  ["waveform -p 100 -e 0.992 -u 0 -l 2 -m 2 --tol 0.1", /harmonics up to about/],
  ["flux -p 10 -e 0.5 -l 2", /both -l and -m/],
  ["flux -p 10 -e 0.5 -l 2 -m 2 --l-max 3", /cannot be combined/],
  ["flux -p 10 -e 0 -l 2 -m 0 --by harmonic", /does not radiate/],
  ["flux -p 10 -e 0.5 --l-max 1", /--l-max/],
  ["flux -p 10 -e 0.5 --tol 0", /tolerance/],
  [WAVEFORM, /retarded times with -u/],
  ["waveform -p 10 -e 0.3 -u 0 --theta 1", /both --theta and --phi/],
  ["waveform -p 10 -e 0.3 -u 0 --theta 90 --phi 0", /--theta/],
  ["waveform -p 10 -e 0.3 -u 0 -l 2 -m 3", /-2 ≤ m ≤ 2/],
  [`${WAVEFORM} -u 0 --mass 1e6`, /all three/],
  [`${WAVEFORM} -u 1e14 --mass 1 --particle-mass 1 --distance 1`, /u in units of M/],
])("%s is refused with one message", async (line, message) => {
  const { code, stdout, stderr } = await emri(line);
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});
