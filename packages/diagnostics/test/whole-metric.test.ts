import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { rwMode } from "@emri/rwz-ehs";
import { describe, expect, it } from "vitest";
import { checkBoundaries, checkCharges, checkEquations, checkGenerator, checkJumps } from "../src/index.ts";
import { failures, flipped, scaled, tamper } from "./support.ts";

const orbit = boundOrbit({ p: 10, e: 0.2 });
const even = [0, 1, 2].map((l) => evenLorenzMode(orbit, { l, m: l }));
const [monopole, , quadrupole] = even;
const dipole = lorenzMode(orbit, { l: 1, m: 0 });
const rw = rwMode(orbit, { l: 2, m: 2 });
const modes = [...even, dipole].map((mode) => [mode.l, mode.m, mode]);
const larger = (mode, by) => scaled(mode, mode.names, () => 1 + by);

describe("in Lorenz gauge", () => {
  it.each([
    [0, 5],
    [1, 7],
    [2, 8],
  ])("a fault of 1e-3 in h_tt, j_r and G fails each equation of the even mode l = %i", (l, count) => {
    const checks = checkEquations(
      orbit,
      scaled(even[l], ["h_tt", "j_r", "G"], (r) => r ** 1e-3),
    ).filter(({ name }) => name.startsWith("Lorenz gauge"));
    expect(failures(checks)).toHaveLength(count);
    expect(checks).toHaveLength(count);
  });

  it("a flipped derivative of the metric or of the generator fails its own check", () => {
    const mode = { ...flipped(quadrupole, "dr_j_t"), generator: flipped(quadrupole.generator, "dt_xi_r") };
    expect(failures(checkEquations(orbit, mode))).toEqual(["Lorenz derivative: dt_xi_r", "Lorenz derivative: dr_j_t"]);
  });

  it.each(modes)("a fault of 1e-7 in the size of (%i, %i) fails the jumps of derivatives alone", (_l, _m, mode) => {
    const failed = failures(checkJumps(orbit, larger(mode, 1e-7)));
    expect(failed).not.toEqual([]);
    expect(failed.filter((name) => !/jump: d[rt]_/.test(name))).toEqual([]);
  });

  it("a step of 1e-8 at the particle fails the continuity of each even amplitude", () => {
    const names = ["h_tt", "h_tr", "h_rr", "j_t", "j_r", "K", "G"];
    const mode = tamper(quadrupole, (values, k, { outer }) => {
      for (const name of names) values[name][k] += 1e-8 * outer[k];
    });
    expect(failures(checkJumps(orbit, mode))).toEqual(names.map((name) => `Lorenz jump: ${name}`));
  });

  it.each([
    ["xi_t", ["h_tt", "h_tr"]],
    ["xi_r", ["K", "h_tt", "h_tr", "h_rr"]],
    ["xi_e", ["K"]],
  ])("a fault of 1e-4 in %s fails the return to Regge-Wheeler gauge", (name, expected) => {
    const mode = scaled(quadrupole, [name], () => 1 + 1e-4);
    expect(failures(checkGenerator(orbit, mode, rw))).toEqual(expected.map((h) => `generator: transformation of ${h}`));
  });

  it.each(modes)("reversed time makes (%i, %i) acausal at the horizon", (_l, _m, mode) => {
    const sample = (grid) => mode.sample({ ...grid, t: Array.from(grid.t, (t: number) => -t) });
    expect(failures(checkBoundaries(orbit, { ...mode, sample }))).toContain("Lorenz causality: ingoing at the horizon");
  });

  it.each([
    [0, "growth as r at most"],
    [2, "asymptotic flatness"],
  ])("a further factor √r fails the growth of l = %i", (l, name) => {
    expect(failures(checkBoundaries(orbit, scaled(even[l], even[l].names, Math.sqrt)))).toContain(
      `Lorenz gauge: ${name}`,
    );
  });
});

describe("mass and angular momentum", () => {
  it.each([
    ["mass", monopole],
    ["angular momentum", dipole],
  ])("a fault of 1e-7 in a mode's size shows as just that in the %s outside", (charge, mode) => {
    const checks = checkCharges(orbit, larger(mode, 1e-7));
    expect(failures(checks)).toEqual([`${charge}: outside the orbit`]);
    expect(checks[1].value / 1e-7).toBeCloseTo(1, 2);
  });

  it.each([
    ["a heavier black hole", 2, monopole, (r) => ({ h_tt: 2 / r - 1, h_rr: r / (r - 2), K: 1 })],
    ["a spinning black hole", 2, dipole, (r) => ({ h_t: 1 / r, dr_h_t: -1 / r ** 2 })],
    [
      "a change of the monopole's gauge",
      0,
      monopole,
      (r) => ({ h_rr: -2 / (r - 2) ** 2, K: 2 / r, dr_K: -2 / r ** 2 }),
    ],
    ["a change of the dipole's gauge", 0, dipole, (r) => ({ h_t: r * r, dr_h_t: 2 * r })],
  ])("%s fails %i checks", (_, count, mode, added) => {
    const changed = tamper(mode, (values, k, { r }) => {
      for (const [name, value] of Object.entries(added(r[k]))) values[name][k] += 1e-4 * value;
    });
    expect(failures(checkCharges(orbit, changed))).toHaveLength(count);
  });

  it("other modes are refused", () => {
    expect(() => checkCharges(orbit, even[1])).toThrow(/but this is \(1, 1\)/);
    expect(() => checkCharges(orbit, rw)).toThrow(/but this is \(2, 2\)/);
  });
});
