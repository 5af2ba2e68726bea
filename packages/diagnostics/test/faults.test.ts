import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { InputError, scale } from "@emri/math";
import { oddSource, radialSolutions, rwMode } from "@emri/rwz-ehs";
import { describe, expect, it } from "vitest";
import {
  checkAmplitudes,
  checkBoundaries,
  checkEquations,
  checkGenerator,
  checkJumps,
  checkSource,
  checkWronskian,
  compareModes,
} from "../src/index.ts";
import { failures, flipped, scaled, tamper } from "./support.ts";

const orbit = boundOrbit({ p: 10, e: 0.2 });
const lorenz = lorenzMode(orbit, { l: 2, m: 1 });
const odd = rwMode(orbit, { l: 2, m: 1, parity: "odd" });
const even = rwMode(orbit, { l: 2, m: 2, parity: "even" });
const modes = { lorenz, odd, even };

describe("a flipped sign", () => {
  const quantities = Object.entries(modes).flatMap(([kind, { names }]) => names.map((name) => [kind, name]));

  it.each(quantities.filter(([, name]) => name !== "xi"))("fails the equations: %s %s", (kind, name) => {
    // A flipped master function solves its linear equation, but disagrees with its derivatives.
    expect(failures(checkEquations(orbit, flipped(modes[kind], name)))).not.toEqual([]);
  });

  it.each(Object.keys(modes))("of a whole %s mode solves the equations, and fails the jumps", (kind) => {
    const mode = flipped(modes[kind], ...modes[kind].names);
    expect(failures(checkEquations(orbit, mode))).toEqual([]);
    expect(failures(checkJumps(orbit, mode))).not.toEqual([]);
  });

  it("fails the gauge condition and each Lorenz-gauge field equation", () => {
    expect(failures(checkEquations(orbit, flipped(lorenz, "h_r", "dr_h_r", "dt_h_r")))).toEqual([
      "Lorenz gauge: field equation for h8",
      "Lorenz gauge: field equation for h9",
      "Lorenz gauge: field equation for h10",
      "Lorenz gauge: gauge condition",
    ]);
  });

  it("fails each Regge-Wheeler gauge field equation", () => {
    const named = (...sources: string[]) => sources.map((source) => `Regge-Wheeler field equation: ${source}`);
    expect(failures(checkEquations(orbit, flipped(odd, "h_r")))).toEqual(named("P^t", "P^r", "P"));
    expect(failures(checkEquations(orbit, flipped(even, "h_rr")))).toEqual(
      named("Q^tt", "Q^tr", "Q^rr", "Q^t", "Q^r", "Q flat", "Q sharp"),
    );
  });

  it("fails the generator's equation and the gauge transformation", () => {
    expect(failures(checkGenerator(orbit, flipped(lorenz, "xi"), odd))).toHaveLength(3);
    const reggeWheeler = flipped(odd.reggeWheeler, "psi");
    expect(failures(checkGenerator(orbit, lorenz, { ...odd, reggeWheeler }))).toEqual(["generator: equation"]);
  });

  it("of h_2 fails the gauge invariants, and so does a short sum, in which h_2 is still -2ξ", () => {
    const invariants = ["h_t", "h_r"].map((name) => `generator: invariant of ${name} and h_2`);
    expect(failures(checkGenerator(orbit, flipped(lorenz, "h_2", "dr_h_2", "dt_h_2"), odd))).toEqual(invariants);
    const short = lorenzMode(orbit, { l: 2, m: 1, nRange: [-6, 8] });
    expect(failures(checkGenerator(orbit, short, odd))).toEqual(expect.arrayContaining(invariants));
  });

  it.each([
    ["p", ["terms in delta"]],
    ["pr", ["terms in delta", "terms in the derivative of delta"]],
  ])("of %s fails the Bianchi identity", (name, expected) => {
    const source = (o, at) => ({ ...oddSource(o, at), [name]: scale(oddSource(o, at)[name], -1) });
    const failed = failures(checkSource(orbit, { l: 2, m: 1 }, source));
    expect(failed).toEqual(expected.map((subject) => `Bianchi identity: ${subject}`));
  });

  it("of one frequency fails C_RW against C_o", () => {
    const harmonics = odd.harmonics.map((h) => (h.n === 8 ? { ...h, omega: -h.omega } : h));
    expect(failures(checkAmplitudes({ harmonics }))).toHaveLength(2);
  });

  it.each(Object.keys(modes))("of time makes a %s mode acausal at both boundaries", (kind) => {
    const sample = (grid) => modes[kind].sample({ ...grid, t: Array.from(grid.t, (t: number) => -t) });
    const failed = failures(checkBoundaries(orbit, { ...modes[kind], sample }));
    expect(failed.filter((name) => name.includes("causality"))).toHaveLength(2);
  });
});

describe("a dropped singular part", () => {
  const mode = {
    ...lorenz,
    sample(grid) {
      const samples = lorenz.sample(grid);
      const { singular, dr_singular, dt_singular } = lorenz.generator.sample(grid).values;
      const { xi, h_t, h_r, h_2, dr_h_2, dt_h_2 } = samples.values;
      samples.r.forEach((r, k) => {
        for (const part of ["re", "im"]) {
          xi[part][k] -= singular[part][k];
          h_t[part][k] += dt_singular[part][k];
          h_r[part][k] += dr_singular[part][k] - (2 * singular[part][k]) / r;
          h_2[part][k] += 2 * singular[part][k];
          dr_h_2[part][k] += 2 * dr_singular[part][k];
          dt_h_2[part][k] += 2 * dt_singular[part][k];
        }
      });
      return samples;
    },
  };

  it("leaves the metric discontinuous", () => {
    const expected = ["h_t", "h_r", "dr_h_2", "dt_h_2"].map((name) => `Lorenz jump: ${name}`);
    expect(failures(checkJumps(orbit, mode))).toEqual(expected);
  });

  it("fails the comparison of methods, but still solves the generator's equation off the particle", () => {
    const eps = lorenzMode(orbit, { l: 2, m: 1, method: "eps" });
    expect(failures(compareModes(orbit, mode, eps))).toContain("Lorenz comparison: xi");
    expect(failures(checkGenerator(orbit, mode, odd))).toEqual([]);
  });
});

describe("a small fault", () => {
  it.each(Object.keys(modes))("of 1e-8 in the size of a %s mode fails its jumps", (kind) => {
    expect(
      failures(
        checkJumps(
          orbit,
          scaled(modes[kind], modes[kind].names, () => 1 + 1e-8),
        ),
      ),
    ).not.toEqual([]);
  });

  it("of 1e-4 in a power of r fails each master equation", () => {
    const bend = (field) => scaled(field, ["psi"], (r) => r ** 1e-4);
    expect(failures(checkEquations(orbit, bend(even)))).toContain("master equation: Zerilli");
    expect(failures(checkEquations(orbit, bend(odd)))).toContain("master equation: Cunningham-Price-Moncrief");
    expect(failures(checkEquations(orbit, { ...odd, reggeWheeler: bend(odd.reggeWheeler) }))).toEqual([
      "master equation: Regge-Wheeler",
    ]);
  });

  it("of 1e-10 in the frequency of one solution fails the Wronskian", () => {
    const solutions = radialSolutions({ l: 2, omega: 0.1 });
    const { up } = radialSolutions({ l: 2, omega: 0.1 + 1e-10 });
    expect(failures(checkWronskian(orbit, { ...solutions, up }))).toEqual(["Wronskian: spin 2"]);
  });
});

describe("the wrong growth at infinity", () => {
  it("fails flatness in Lorenz gauge", () => {
    expect(failures(checkBoundaries(orbit, scaled(lorenz, ["h_t"], Math.sqrt)))).toContain(
      "Lorenz gauge: asymptotic flatness",
    );
  });

  it("fails in Regge-Wheeler gauge", () => {
    const checks = checkBoundaries(orbit, scaled(odd, ["h_t"], Math.sqrt));
    expect(failures(checks)).toEqual(["Regge-Wheeler gauge: growth as r"]);
    expect(checks.at(-1)?.value).toBeCloseTo(0.5, 4);
  });
});

it("fails a truncated sum of even parity", () => {
  const mode = rwMode(orbit, { l: 2, m: 2, nRange: [-6, 8] });
  expect(failures(checkJumps(orbit, mode))).toContain("Regge-Wheeler jump: K");
  expect(failures(compareModes(orbit, mode, even))).toContain("Regge-Wheeler comparison: psi");
});

it("fails a NaN at a single point", () => {
  const mode = tamper(odd, (values, k) => {
    if (k === 5) values.psi[k] = Number.NaN;
  });
  expect(failures(checkJumps(orbit, mode))).toEqual(["Regge-Wheeler jump: psi"]);
});

it("refuses what is not a mode, or not the right one", () => {
  expect(() => checkJumps(orbit, undefined as never)).toThrow(InputError);
  expect(() => checkJumps(orbit, { ...lorenz, ...lorenz.bls })).toThrow(/rwMode or lorenzMode/);
  expect(() => checkGenerator(orbit, odd, lorenz)).toThrow(/lorenzMode and then/);
  expect(() => compareModes(orbit, odd, even)).toThrow(/\(2, 1\) and \(2, 2\)/);
  expect(() => compareModes(orbit, odd, lorenz)).toThrow(/one gauge/);
  expect(() => checkAmplitudes(even as never)).toThrow(/odd-parity/);
  expect(() => checkSource(orbit, { l: 2, m: 2 })).toThrow(/even parity/);
  expect(() => checkWronskian(orbit, {} as never)).toThrow(InputError);
});
