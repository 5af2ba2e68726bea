import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { csvRows, emri, json, width } from "./emri.ts";
import { readHdf5 } from "./read-result.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

// From a separate implementation of the mode sum, with l up to 40 and 32. They are good to 4e-15 and 5e-12.
const CIRCLE = {
  h_uu: -0.4892580017429789,
  force: { t: -9.190757720234008e-5, r: 0.01338946946191968, phi: -2.3250982254972854e-5 },
  average: { energyRate: -6.151631678463395e-5, angularMomentumRate: -0.0019453167430388907 },
};
const ECCENTRIC_AT_QUARTER = {
  conservative: { t: 0.0008286114060022939, r: 0.021250316324247554, phi: -9.828753401543737e-5 },
  dissipative: { t: -0.0002516802721806097, r: 0.003204190333170596, phi: -0.00011617231084648673 },
};
// Dolan, Nolan, Ottewill, Warburton and Wardell, arXiv:1406.4890, table III, and for e > 0 the series of Munna and Evans,
// arXiv:2203.13832. Both are from the Black Hole Perturbation Toolkit.
const U1 = { 10: -0.12912227439204946, 20: -0.05582771860249385, "50 -e 0.1": -0.020628207814338412 };

const QUICK = "self-force -p 50 -e 0.1 --tol 1e-2 --l-max 6";

function expectWithin(value, expected, error) {
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(error);
}

function expectForce(force, expected, { error, r }) {
  for (const name of ["t", "r", "phi"]) expectWithin(force[name], expected[name], name === "phi" ? error / r : error);
}

test("a circular orbit has one point, which is right to its error, as are the mean rates", async () => {
  const result = await json("self-force -p 10");
  expect(result).toMatchObject({ tolerance: 1e-6, warning: null, converged: true, points: [{ t: 0, chi: 0, r: 10 }] });
  const [point] = result.points;
  expect(point.error).toBeLessThan(1e-6 * result.peak);
  expectForce(point.force, CIRCLE.force, point);
  expectWithin(point.h_uu, CIRCLE.h_uu, 10 * point.error);
  expectWithin(result.alpha, 1 / Math.sqrt(70), 1e-14);
  for (const [name, rate] of Object.entries(CIRCLE.average)) {
    expectWithin(result.average[name], rate, result.averageError[name]);
    expect(result.averageError[name]).toBeLessThan(1e-4 * Math.abs(rate));
  }
  expect(result.multipoles.map(({ l }) => l)).toEqual([...Array(result.lMax + 1).keys()]);
  const { bare, regularised } = result.multipoles.at(-1);
  expect(Math.abs(regularised.r / bare.r)).toBeLessThan(0.01);
});

test("an eccentric orbit has both parts right over a period, and its series give the same force", async () => {
  const { points, fourier } = await json("self-force -p 7 -e 0.2 --tol 1e-3");
  expect([points.length, points[3].chi, points[12].chi]).toEqual([13, Math.PI / 2, 2 * Math.PI]);
  for (const [part, expected] of Object.entries(ECCENTRIC_AT_QUARTER))
    expectForce(points[3][part], expected, points[3]);
  for (const point of points) {
    const sum = (name) =>
      fourier.reduce(
        (total, { n, [name]: { cos, sin } }) => total + cos * Math.cos(n * point.chi) + sin * Math.sin(n * point.chi),
        0,
      );
    expectForce({ t: sum("t"), r: sum("r"), phi: sum("phi") }, point.force, { ...point, error: point.error / 100 });
  }
}, 60_000);

test("times and anomalies name the same points, and CSV, HDF5 and the plot hold them", async () => {
  const [h5, svg] = ["force.h5", "force.svg"].map((name) => join(scratchFolder(), name));
  const { points, fourier, multipoles, average } = await json(`${QUICK} --chi -1,2`);
  const rows = csvRows((await emri(`${QUICK} -t ${points.map(({ t }) => t)} --format csv`)).stdout);
  for (const [k, point] of points.entries()) {
    expectWithin(rows[k].chi, point.chi, 1e-12);
    expectWithin(rows[k].dissipative_r, point.dissipative.r, 1e-15);
  }
  expect((await emri(`${QUICK} --chi -1,2 --out`, h5, "--plot", svg)).code).toBe(0);
  const file = readHdf5(h5);
  expect(file.force_phi.values).toEqual(points.map(({ force }) => force.phi));
  expect(file.fourier.r_cos.values).toEqual(fourier.map(({ r }) => r.cos));
  expect(file.multipoles.bare_r.values).toEqual(multipoles.map(({ bare }) => bare.r));
  expect(file.attrs.average_energyRate).toBe(average.energyRate);
  expect(readFileSync(svg, "utf8")).toMatch(/Conservative part[\s\S]*Dissipative modes/);
}, 60_000);

test("the table prints only right digits, and fits 100 columns", async () => {
  const { stdout } = await emri("self-force -p 10 --tol 1e-8 --chi -123456.789,-1.23456e-5");
  expect(width(stdout)).toBeLessThanOrEqual(100);
  const cells = stdout
    .split("\n")
    .find((line) => line.includes("-123457"))
    .trim()
    .split(/ +/)
    .slice(3);
  for (const [k, expected] of [...Object.values(CIRCLE.force), CIRCLE.h_uu].entries()) {
    const [, decimals, exponent] = /\.(\d+)e(.*)/.exec(cells[k]);
    expectWithin(Number(cells[k]), expected, 10 ** (exponent - decimals.length));
  }
});

test.each(["self-force", "redshift"])(
  "%s with too low a cap gives its result, a warning and exit code 3",
  async (name) => {
    const { code, stdout, stderr } = await emri(`${name} -p 10 --l-max 6 --format json`);
    const result = JSON.parse(stdout);
    expect([code, result.lMax, result.converged]).toEqual([3, 6, false]);
    expect(result.warning).toMatch(/ends at l = 6/);
    expect(stderr).toContain(result.warning);
    if (name === "redshift") expectWithin(result.U1, U1[10], result.error);
    else expectForce(result.points[0].force, CIRCLE.force, result.points[0]);
  },
);

test("a point whose phase is lost to rounding is marked", async () => {
  const { code, stdout } = await emri(`${QUICK.replace("1e-2 --l-max 6", "1e-5")} --chi 0,1e15 --format json`);
  const { points, warning } = JSON.parse(stdout);
  expect([code, ...points.map(({ converged }) => converged)]).toEqual([3, true, false]);
  expect(warning).toMatch(/rounding of χ/);
});

test.each([
  ["self-force -p 10 --chi 0 -t 0", /--chi cannot be combined with -t/],
  ["self-force -p 10 --l-max 3", /--l-max.*4.*70/],
  ["redshift -p 10 --l-max 71", /--l-max.*4.*70/],
  ["self-force -p 8.1 -e 0.995", /limit/],
  ["redshift -p 8.1 -e 0.995", /limit/],
])("%s is refused", async (line, message) => {
  expect(await emri(line)).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test.each([10, "50 -e 0.1"])(
  "the redshift of -p %s is the published one",
  async (orbit) => {
    const result = await json(`redshift -p ${orbit}`);
    expectWithin(result.U1, U1[orbit], result.error);
    expect(result.error).toBeLessThan(1e-8 * Math.abs(result.U1));
    expectWithin(result.z1, -U1[orbit] * result.z0 ** 2, result.error);
    expectWithin(result.z0 * result.U0, 1, 1e-15);
  },
  60_000,
);

test("a sweep of the redshift has a line for each orbit, a dataset for each value, and a plot", async () => {
  const folder = scratchFolder();
  const sweep = [scratchFile("10 0\n20 0\n5 0.5\n"), "--store", join(folder, "store")];
  const { code, stdout } = await emri("sweep --job redshift --tol 1e-6", ...sweep);
  expect(code).toBe(2);
  expect(width(stdout.replace(/refused.*/, ""))).toBeLessThanOrEqual(100);
  expect(stdout).toMatch(
    /^ +line +p +e +U0 +U1 +z1 +error\n +1 +10 +0 +1\.195228609334 +-1\.2912\d+e-01 .*\n.*\n +3 +refused/,
  );
  await emri(
    "sweep --job redshift --tol 1e-6",
    ...sweep,
    "--out",
    join(folder, "U.h5"),
    "--plot",
    join(folder, "U.svg"),
  );
  const file = readHdf5(join(folder, "U.h5"));
  for (const [k, p] of [10, 20].entries()) expectWithin(file.U1.values[k], U1[p], file.error.values[k]);
  expect(readFileSync(join(folder, "U.svg"), "utf8")).toContain("First-order redshift");
});

test("a sweep of the force gives what the command gives, fresh or from its store", async () => {
  const flags = "--tol 1e-3 --chi 0,1 --format json";
  const sweep = () => emri(`sweep --job self-force ${flags}`, table, "--store", store);
  const [table, store] = [scratchFile("20 0\n"), join(scratchFolder(), "store")];
  const [fresh, stored, alone] = [await sweep(), await sweep(), await emri(`self-force -p 20 ${flags}`)];
  expect(JSON.parse(fresh.stdout).results).toEqual([JSON.parse(alone.stdout)]);
  expect(stored.stdout).toBe(fresh.stdout);
});
