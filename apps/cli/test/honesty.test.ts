import { expect, test } from "vitest";
import { toError } from "../src/output/numbers.ts";
import { csvRows, emri, json } from "./emri.ts";

const FLUXES = ["energy_infinity", "energy_horizon", "angularMomentum_infinity", "angularMomentum_horizon"];
const CELL = /<?-?\d(\.\d+)?e[+-]\d+|(?<= )0(?= |$)/g;

/** A cell is a bound that holds, an exact zero, or within one unit of its last digit. */
function expectTrue(cell, truth) {
  if (cell.startsWith("<")) return expect(Math.abs(truth)).toBeLessThan(Number(cell.slice(1)));
  if (cell === "0") return expect(Math.abs(truth)).toBe(0);
  const [, decimals = "", exponent] = /(?:\.(\d+))?e(.*)/.exec(cell);
  expect(Math.abs(Number(cell) - truth), cell).toBeLessThanOrEqual(10 ** (Number(exponent) - decimals.length));
}

async function tableRows(line, pattern) {
  return (await emri(line)).stdout.split("\n").filter((row) => pattern.test(row));
}

test.each([
  [1.23456789e-5, 4e-10, "1.2346e-05"],
  [1.23456789e-5, 6e-10, "1.235e-05"],
  [-9.9996, 4e-3, "-1.00e+01"],
  [1 / 3, 0, "3.33333e-01"],
  [1.5e-20, 3.2e-18, "<4e-18"],
  [0, 9.5e-18, "<1e-17"],
  [0, 0, "0"],
])("%d ± %d is written %s", (value, error, text) => {
  expect(toError(value, error, 6)).toBe(text);
});

test("the table of modes bounds those that are too weak for a digit, and -l with -m gives their digits", async () => {
  const rows = await tableRows("flux -p 10 -e 0.5 --by mode", /^ (7 {2}0|8 {2}1|4 {2}2) /);
  expect(rows).toHaveLength(3);
  for (const row of rows) {
    const [l, m, ...cells] = row.trim().split(/ +/);
    const { code, stdout } = await emri(`flux -p 10 -e 0.5 -l ${l} -m ${m} --format csv`);
    expect(code).toBe(0);
    const [alone] = csvRows(stdout);
    for (const [k, name] of FLUXES.entries()) expectTrue(cells[k], alone[name]);
  }
  expect((await json("flux -p 10 -e 0.5 -l 7 -m 0")).energy.infinity / 1.474936e-20).toBeCloseTo(1, 6);
});

test("every digit of the harmonics, totals and drift of a rough flux is right", async () => {
  const line = "flux -p 10 -e 0.3 --l-max 3 --by harmonic";
  const fine = csvRows((await emri(`${line} --tol 1e-12 --format csv`)).stdout);
  const rows = await tableRows(`${line} --tol 1e-3`, /^\d /);
  expect(rows.length).toBeGreaterThan(50);
  for (const row of rows) {
    const [l, m, n, ...cells] = row.split(/ +/);
    const same = fine.find((each) => `${[each.l, each.m, each.n]}` === `${[l, m, n]}`);
    for (const [k, name] of FLUXES.entries()) expectTrue(cells[k], same[name]);
  }
  const { energy, angularMomentum, evolution } = await json(line);
  const truths = [Object.values(energy), Object.values(angularMomentum), [evolution.dpdt], [evolution.dedt]];
  const totals = await tableRows(`${line} --tol 1e-3`, /^d.\/dt/);
  for (const [i, values] of truths.entries()) {
    for (const [k, truth] of values.entries()) expectTrue(totals[i].match(CELL)[k], truth);
  }
});

test.each([
  ["lorenz -l 2 -m 1", ["h_t", "h_r", "h_2"]],
  ["lorenz -l 5 -m 2 --basis bls", ["h8", "h9", "h10"]],
  ["lorenz -l 2 -m 2", ["h_tt", "h_tr", "h_rr", "j_t", "j_r", "K", "G"]],
  ["lorenz -l 5 -m 3 --basis bls", ["h1", "h2", "h3", "h4", "h5", "h6", "h7"]],
  ["lorenz -l 1 -m 1", ["h_tt", "h_tr", "h_rr", "j_t", "j_r", "K"]],
  ["lorenz -l 1 -m 0", ["h_t", "h_r"]],
  ["lorenz -l 0 -m 0", ["h_tt", "h_tr", "h_rr", "K"]],
  ["rw -l 3 -m 0", ["psi", "h_t", "h_r"]],
  ["rw -l 2 -m 2", ["psi", "K", "h_tt", "h_tr", "h_rr"]],
])("%s has right digits and errors, from the horizon to the wave zone", async (mode, names) => {
  const line = `${mode} -p 10 -e 0.4 -t 30 --r-star -90,-20,12,1e4 --at-particle`;
  const pointsOf = async (flags) =>
    JSON.parse((await emri(`${line} ${flags} --errors --format json`)).stdout).modes[0].points;
  const fine = await pointsOf("--tol 1e-12");
  for (const rough of ["--tol 1e-4", "--n-range -6:12"]) {
    const rows = await tableRows(`${line} ${rough}`, / (Re|Im) /);
    const shown = mode.startsWith("rw") ? names.slice(0, 3) : names;
    expect(rows).toHaveLength(12 * Math.ceil(shown.length / 3));
    for (const [i, row] of rows.entries()) {
      const cells = row.split(/ Re | Im /)[1].match(CELL);
      const block = shown.slice(3 * Math.floor(i / 12)).slice(0, 3);
      for (const [k, name] of block.entries()) expectTrue(cells[k], fine[(i % 12) >> 1][name][i % 2]);
    }
    for (const [i, point] of (await pointsOf(rough)).entries()) {
      for (const name of names) {
        const miss = Math.hypot(...point[name].map((part, k) => part - fine[i][name][k]));
        expect(miss).toBeLessThanOrEqual(point[name === "psi" ? "error" : `${name}_error`]);
      }
    }
  }
});

test.each([
  ["flux -p 10 -e 0.1 --l-max 2 --by harmonic", "energy_horizon_error"],
  ["rw -p 10 -e 0.1 --l-max 2 -r 5", "K_error"],
])("%s --errors adds columns to CSV, with a number in every row", async (line, name) => {
  const [header, ...rows] = (await emri(`${line} --errors --format csv`)).stdout.trimEnd().split("\n");
  const names = header.split(",");
  for (const cells of rows.map((row) => row.split(","))) {
    expect(cells).toHaveLength(names.length);
    expect(Number.parseFloat(cells[names.indexOf(name)])).toBeLessThan(1e-10);
  }
});

test("every digit of a rough waveform is right", async () => {
  const line = "waveform -p 10 -e 0.3 -u 0:90:10 --theta 1 --phi 0 --l-max 3";
  const { points } = await json(line);
  const rows = await tableRows(`${line} --tol 1e-3`, /^ +\d/);
  expect(rows).toHaveLength(10);
  for (const [i, row] of rows.entries()) {
    const [, plus, cross] = row.trim().split(/ +/);
    expectTrue(plus, points[i].plus);
    expectTrue(cross, points[i].cross);
  }
});

test("an orbit's table leaves out the digits that the rounding of e or t decides", async () => {
  expect((await emri("orbit -p 10 -e 0.999999")).stdout).toMatch(/^rMax +10000000$/m);
  expect((await emri("orbit -p 10 -e 0.5 -t 1e15")).stdout).toMatch(/^1e\+15 +\d\d /m);
});

test.each([
  "flux -p 10 -e 0.2 --l-max 3 --tol 1e-15",
  "flux -p 10 -e 0.5 -l 10 -m 2",
  "waveform -p 10 -e 0.3 -u 0 --theta 1 --phi 0 --l-max 2 --tol 1e-15",
  "waveform -p 10 -e 0.3 -u 1e8:1e12:9000 -l 2 -m 2",
  "lorenz -p 10 -e 0.2 -l 2 -m 1 --tol 1e-15",
  "lorenz -p 10 -e 0.2 -l 2 -m 1 -t 1e11",
  "rw -p 10 -e 0.5 -l 2 -m 2 --n-range -10:20 -r 2.1",
  "rw -p 10 -e 0.5 -l 14 -m 2 --windows off",
])("%s names a tolerance that is then met", async (line) => {
  const { code, stderr } = await emri(line);
  expect(code).toBe(3);
  const [, tolerance] = /a tolerance of (\S+) would be met/.exec(stderr);
  expect((await emri(`${line.replace(/ --tol \S+/, "")} --tol ${tolerance}`)).code).toBe(0);
});

test.each([
  ["rw -p 10 -e 0.5 -l 2 -m 2 --n-range 0:1", /no tolerance up to 0.1/],
  ["lorenz -p 10 -e 0.1 -l 2 -m 1 --method standard --tol 1e-15", /meets no tolerance/],
])("%s promises no tolerance", async (line, message) => {
  const { stderr } = await emri(line);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain("would be met");
});

test("several misses end with one line, whose tolerance they all meet", async () => {
  const line = "rw -p 10 -e 0.3 --l-max 3 -r 5";
  const warnings = (await emri(`${line} --tol 1e-15`)).stderr.trimEnd().split("\n");
  const [, count, tolerance] = /(\d+) results miss the tolerance; all would meet --tol (\S+)$/.exec(warnings.pop());
  expect(warnings).toHaveLength(Number(count));
  expect((await emri(`${line} --tol ${tolerance}`)).code).toBe(0);
  expect((await emri(`${line} --n-range 0:1`)).stderr).toMatch(/no --tol is sure to serve them all\n$/);
});

test.each(["mode", "harmonic"])("each row of flux --by %s has an error in CSV that covers it", async (by) => {
  const line = `flux -p 10 -e 0.3 --l-max 5 --by ${by} --format csv`;
  const name = ({ l, m, n }) => `${[l, m, n]}`;
  const fine = new Map(csvRows((await emri(`${line} --tol 1e-12`)).stdout).map((row) => [name(row), row]));
  const [totals] = csvRows((await emri("flux -p 10 -e 0.3 --l-max 5 --format csv")).stdout);
  for (const row of csvRows((await emri(`${line} --tol 1e-3`)).stdout)) {
    const truth = fine.get(name(row));
    for (const flux of FLUXES) {
      expect(Math.abs(row[flux] - truth[flux]) / totals[flux]).toBeLessThanOrEqual(row.error + truth.error);
    }
  }
});
