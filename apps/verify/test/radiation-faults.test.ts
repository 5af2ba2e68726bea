import { add, complex, conjugate, multiply, scale, spinWeightedHarmonic } from "@emri/math";
import { beforeEach, expect, test, vi } from "vitest";
import { evenParity } from "../src/sections/even-parity.ts";
import { fluxComparison } from "../src/sections/fluxes.ts";
import { petersMathews } from "../src/sections/peters-mathews.ts";
import { quadrupole } from "../src/sections/quadrupole.ts";
import { radiation } from "../src/sections/radiation.ts";
import { rwFields } from "../src/sections/rw-fields.ts";
import { waveformComparison } from "../src/sections/waveform.ts";

const solver = vi.hoisted(() => ({ faults: {} }));
vi.mock("@emri/rwz-ehs", async (original) => {
  const real = await original();
  const faulty = (name) => (orbit, options) => {
    const solve = (changes) => real[name](orbit, { ...options, ...changes });
    return solver.faults[name]?.(solve, options) ?? solve();
  };
  return { ...real, rwMode: faulty("rwMode"), fluxes: faulty("fluxes"), waveform: faulty("waveform") };
});

beforeEach(() => {
  solver.faults = {};
});

const failures = (section) => section.run().checks.flatMap(({ name, passed }) => (passed ? [] : [name]));
const isOdd = ({ l, m }) => (l + m) % 2 !== 0;

/** A waveform whose strain is summed afresh, from the modes as `change` leaves them. */
const resummed = (change) => (solve) => {
  const waves = solve();
  const at = (direction, u) => {
    let sum = complex(0);
    for (let l = 2; l <= waves.lMax; l++) {
      for (let m = -l; m <= l; m++) {
        const mode = change(waves.mode({ l, m }).at(u), { l, m });
        sum = add(sum, multiply(mode, spinWeightedHarmonic({ s: -2, l, m, ...direction })));
      }
    }
    return { plus: sum.re, cross: -sum.im };
  };
  return { strain: (direction) => ({ at: (u) => at(direction, u) }) };
};

test("the strain passes both its sections when it is summed afresh without a fault", () => {
  solver.faults.waveform = resummed((mode) => mode);
  expect([...failures(waveformComparison), ...failures(quadrupole)]).toEqual([]);
});

test.each([
  ["the other sign of", -1],
  ["no", 0],
])("a strain with %s odd parity fails against pybhpt, and at the order beyond the quadrupole", (_, factor) => {
  solver.faults.waveform = resummed((mode, index) => scale(mode, isOdd(index) ? factor : 1));
  expect(failures(waveformComparison)).toEqual(["h+", "h×"]);
  expect(failures(quadrupole)).toEqual(Array(4).fill(expect.stringContaining("with the next order")));
});

test.each([
  ["a flipped sign", (mode) => scale(mode, -1)],
  ["the opposite sense of rotation", conjugate],
])("a strain with %s fails every check of the quadrupole formula", (_, change) => {
  solver.faults.waveform = resummed(change);
  expect(failures(quadrupole)).toHaveLength(12);
});

test("a flux without odd parity fails against pybhpt, at infinity and at the horizon", () => {
  solver.faults.fluxes = (solve) => {
    const result = solve();
    const even = result.modes.filter((mode) => !isOdd(mode));
    const sum = (quantity, side) => even.reduce((total, mode) => total + mode[quantity][side], 0);
    const total = (quantity) => ({ infinity: sum(quantity, "infinity"), horizon: sum(quantity, "horizon") });
    return { ...result, energy: total("energy"), angularMomentum: total("angularMomentum") };
  };
  expect(failures(fluxComparison)).toEqual(Array(12).fill(expect.stringContaining("pybhpt")));
});

test("a flux that stops at l = 12 fails against pybhpt and against the waveform", () => {
  solver.faults.fluxes = (solve, options) => solve({ lMax: options?.lMax ?? 12 });
  expect(failures(fluxComparison).filter((name) => /all l: .* to infinity/.test(name))).toHaveLength(4);
  expect(failures(radiation)).toContainEqual(expect.stringContaining("waveform: energy to infinity"));
});

test("a mode that lacks its mirror image fails against the Toolkit", () => {
  solver.faults.fluxes = (solve) => {
    const result = solve({ lMax: 2 });
    const halve = ({ infinity, horizon }) => ({ infinity: infinity / 2, horizon: horizon / 2 });
    return { ...result, modes: result.modes.map((mode) => ({ ...mode, energy: halve(mode.energy) })) };
  };
  expect(failures(fluxComparison).filter((name) => name.startsWith("Toolkit"))).toHaveLength(2);
});

test("an error of 2e-7 in the energy flux is a small departure from Peters and Mathews, but does not fall", () => {
  solver.faults.fluxes = (solve) => {
    const result = solve();
    return { ...result, energy: { ...result.energy, infinity: result.energy.infinity * (1 - 2e-7) } };
  };
  expect(failures(petersMathews)).toEqual(Array(3).fill(expect.stringContaining("energy: power")));
});

test("a truncated sum of even parity fails against the direct solve, and at the particle", () => {
  solver.faults.rwMode = (solve, options) => solve(isOdd(options) ? {} : { nRange: [-8, 8] });
  expect(failures(rwFields)).toEqual(Array(4).fill(expect.stringMatching(/^l = (2, m = 2|3, m = 1),/)));
  expect(failures(evenParity)).toEqual(
    expect.arrayContaining([expect.stringContaining("jump: K"), expect.stringContaining("delta in Q^t")]),
  );
});

test("a flipped sign of h_tr fails the field equations", () => {
  solver.faults.rwMode = (solve) => {
    const mode = solve();
    const sample = (grid) => {
      const samples = mode.sample(grid);
      const { re, im } = samples.values.h_tr;
      return { ...samples, values: { ...samples.values, h_tr: { re: re.map((x) => -x), im: im.map((x) => -x) } } };
    };
    return { ...mode, sample };
  };
  expect(failures(evenParity)).toContain("Regge-Wheeler field equation: Q^t (l = 2, m = 2)");
});
