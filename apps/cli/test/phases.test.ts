import { readFileSync } from "node:fs";
import { join } from "node:path";
import { boundOrbit } from "@emri/geodesic";
import { expect, test } from "vitest";
import { emri, json } from "./emri.ts";
import { readHdf5 } from "./read-result.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const ORBIT = "-p 10 -e 0.2";
const [chi0, phi0] = [8.3, -0.7];
const PHASES = `--chi0 ${chi0} --phi0 ${phi0}`;
const plain = boundOrbit({ p: 10, e: 0.2 });
const start = plain.atAnomaly(chi0);
/** The orbit with phases is the plain one at t + start.t, turned by this angle. */
const turn = phi0 - start.phi;
const TIMES = [0, -40, 130];
const LATER = TIMES.map((t) => t + start.t);

/** Expects each complex value of `after` to be that of `before` times exp(i angle), to a part of the largest. */
function expectTurned(after, before, angle, tolerance = 1e-11) {
  const names = Object.keys(before[0]).filter((name) => Array.isArray(before[0][name]));
  expect(names.length).toBeGreaterThan(0);
  const size = Math.max(...before.flatMap((point) => names.flatMap((name) => point[name].map(Math.abs))));
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  before.forEach((point, k) => {
    for (const name of names) {
      const [[re, im], [x, y]] = [point[name], after[k][name]];
      expect(Math.hypot(x - re * cos + im * sin, y - re * sin - im * cos), name).toBeLessThan(tolerance * size);
    }
  });
}

test.each([
  "lorenz -l 2 -m 1",
  "lorenz -l 2 -m -1 --method eps",
  "lorenz -l 2 -m 1 --method standard",
  "lorenz -l 2 -m 1 --method direct",
  "lorenz -l 2 -m 2 --method direct",
  "lorenz --l-min 0 --l-max 2 --parity both",
  "rw --l-max 2",
])("%s obeys the shift identity", async (command) => {
  const run = (more) => emri(`${command} ${ORBIT} -r 4,10.1,30 --at-particle --format json ${more}`);
  const [after, before] = [await run(`${PHASES} -t ${TIMES}`), await run(`-t ${LATER}`)];
  expect(after.code, after.stderr).toBe(before.code);
  const { modes, orbit } = JSON.parse(after.stdout);
  expect(orbit).toMatchObject({ chi0, phi0 });
  JSON.parse(before.stdout).modes.forEach(({ m, points }, k) => {
    expectTurned(modes[k].points, points, -m * turn);
  });
});

test("the strain is that which a turned observer sees later", async () => {
  const run = async (more) =>
    (await json(`waveform ${ORBIT} --l-max 3 --theta 1 ${more}`)).points.map((at) => ({ h: [at.plus, at.cross] }));
  expectTurned(await run(`${PHASES} -u ${TIMES} --phi 0.4`), await run(`-u ${LATER} --phi ${0.4 - turn}`), 0);
});

test("each h_lm is that of the turned orbit, later", async () => {
  const run = async (more) => (await json(`waveform ${ORBIT} --l-max 2 ${more}`)).modes;
  const [after, before] = [await run(`${PHASES} -u ${TIMES}`), await run(`-u ${LATER}`)];
  for (const [k, { m, points }] of before.entries()) expectTurned(after[k].points, points, -m * turn);
});

test("each amplitude gains the phase of the shift", async () => {
  const run = async (more) => (await json(`amplitudes ${ORBIT} --l-max 2 ${more}`)).modes;
  const [after, before] = [await run(PHASES), await run("")];
  for (const [k, { m, harmonics }] of before.entries())
    for (const [j, harmonic] of harmonics.entries())
      expectTurned([after[k].harmonics[j]], [harmonic], -m * turn - harmonic.omega * start.t);
});

test("the metric is that at a turned place, later", async () => {
  const run = async (more) =>
    (await json(`metric ${ORBIT} --l-max 2 -r 5,20 --theta 1 ${more}`)).points.map((at) =>
      Object.fromEntries(Object.entries(at).flatMap(([name, h]) => (name.startsWith("h_") ? [[name, [h, 0]]] : []))),
    );
  expectTurned(await run(`${PHASES} -t ${TIMES} --phi 0.4`), await run(`-t ${LATER} --phi ${0.4 - turn}`), 0);
});

test("the force is the same at the same anomaly, and its default points start at t = 0", async () => {
  const line = "self-force -p 10 -e 0.05 --tol 1e-3";
  const after = await json(`${line} ${PHASES}`);
  const before = await json(`${line} --chi ${after.points.map(({ chi }) => chi)}`);
  expect(after.points[0]).toMatchObject({ t: 0, chi: chi0 });
  expect(after.average).toEqual(before.average);
  before.points.forEach(({ t, ...rest }, k) => {
    expect(after.points[k]).toEqual({ ...rest, t: expect.closeTo(t - before.points[0].t, 11) });
  });
});

test.each(["flux -p 10 -e 0.2 --l-max 2", "redshift -p 10 --tol 1e-4"])("%s does not depend on them", async (line) => {
  const before = await json(line);
  expect(await json(`${line} ${PHASES}`)).toEqual({ ...before, orbit: { ...before.orbit, chi0, phi0 } });
});

test("emri orbit starts at the phases, and takes anomalies", async () => {
  const { points } = await json(`orbit ${ORBIT} ${PHASES} --chi ${chi0},1`);
  const { t, r, phi } = plain.atAnomaly(1);
  expect(points[0]).toMatchObject({ t: 0, tau: 0, chi: chi0, phi: expect.closeTo(phi0, 14) });
  expect(points[1]).toMatchObject({ t: expect.closeTo(t - start.t, 11), r, phi: expect.closeTo(phi + turn, 13) });
  expect((await emri(`orbit ${ORBIT} ${PHASES}`)).stdout).toMatch(/\n0 +\S+ +-0\.7 +0 +8\.3\n/);
});

test.each(["rw -l 2 -m 1 --at-particle", "metric --l-max 1 -r 5 --theta 1 --phi 0"])("%s takes --chi", async (line) => {
  const times = [1, 4].map((chi) => plain.atAnomaly(chi).t);
  expect(await json(`${line} ${ORBIT} --chi 1,4`)).toEqual(await json(`${line} ${ORBIT} -t ${times}`));
  const both = await emri(`${line} ${ORBIT} --chi 1 -t 0`);
  expect([both.code, both.stderr]).toEqual([2, expect.stringContaining("--chi cannot be combined with -t")]);
});

test("a sweep gives each orbit the phases, and its own times for --chi", async () => {
  const [table, folder] = [scratchFile("p,e\n10,0.2\n12,0.1\n"), scratchFolder()];
  const job = `-l 2 -m 1 -r 5 --at-particle --chi 7:9:3 ${PHASES}`;
  const sweep = `sweep ${table} --job lorenz ${job} --store ${join(folder, "store")}`;
  const single = await json(`lorenz -p 12 -e 0.1 ${job}`);
  expect((await json(sweep)).results[1]).toEqual(single);
  expect((await emri(`${sweep} --out ${join(folder, "out.h5")}`)).code).toBe(0);
  const { orbit, modes } = readHdf5(join(folder, "out.h5")).results.line3;
  expect(orbit.attrs).toMatchObject({ chi0, phi0 });
  expect(modes.l2_m1.t.values).toEqual([...new Set(single.modes[0].points.map(({ t }) => t))]);
  expect((await emri(sweep.replace(PHASES, ""))).stderr).toContain(`made with --chi0 ${chi0} and --phi0 ${phi0}`);
});

test("phases of 0 change neither a result nor a store", async () => {
  expect(await emri(`orbit ${ORBIT} --chi0 0 --phi0 0 --format json`)).toEqual(
    await emri(`orbit ${ORBIT} --format json`),
  );
  const store = join(scratchFolder(), "store");
  await json(`sweep ${scratchFile("p,e\n10,0\n")} --l-max 2 --chi0 0 --phi0 0 --store ${store}`);
  expect(readFileSync(join(store, "emri-store.json"), "utf8")).not.toMatch(/chi0|phi0/);
});

test("frequencies name an orbit, and --branch one of a pair", async () => {
  const flagsOf = ({ omegaR, omegaPhi }) => `orbit --omega-r ${omegaR} --omega-phi ${omegaPhi}`;
  expect((await json(flagsOf(plain))).orbit).toMatchObject({ p: expect.closeTo(10, 13), e: expect.closeTo(0.2, 13) });
  const shared = flagsOf(boundOrbit({ p: 6.255, e: 0.05 }));
  expect(await emri(shared)).toMatchObject({ code: 2, stderr: expect.stringMatching(/two orbits.*--branch/) });
  expect((await json(`${shared} --branch low-e`)).orbit.e).toBeCloseTo(0.05, 12);
});

test("columns of phases get a warning that --quiet does not hide", async () => {
  const { code, stderr } = await emri(`sweep ${scratchFile("p,e,chi0\n10,0,2\n")} --l-max 2 --quiet`);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/warning: the phases "chi0" are not read; --chi0/)]);
});

test("an anomaly whose time is out of range is named", async () => {
  const { code, stderr } = await emri("lorenz -p 10 -l 2 -m 2 --chi 1e14");
  expect([code, stderr]).toEqual([2, expect.stringContaining("the time at --chi 100000000000000 must be")]);
});
