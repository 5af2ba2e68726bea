import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import { particularSolutions } from "@emri/gauge-odd/internal";
import { boundOrbit } from "@emri/geodesic";
import { abs, expI, multiply, subtract } from "@emri/math";
import { modeAmplitudes, rwMode, waveform } from "@emri/rwz-ehs";
import { expect, test } from "vitest";
import { diagnose } from "../src/index.ts";

const plain = boundOrbit({ p: 10, e: 0.2 });
const orbit = boundOrbit({ p: 10, e: 0.2, chi0: 8.3, phi0: -0.7 });
const start = plain.atAnomaly(orbit.chi0);

/** The complex numbers anywhere in a value. */
function leaves(value) {
  if (typeof value !== "object") return [];
  return "re" in value ? [value] : Object.values(value).flatMap(leaves);
}

function particular(each) {
  const { sample, ...rest } = particularSolutions(each, { l: 2, m: 1, n: 1 });
  return [{ n: 1, ...rest, profiles: sample([5, 13, 30]) }];
}

test.each([
  ["odd Regge-Wheeler", 1, (each) => rwMode(each, { l: 2, m: 1 }).harmonics],
  ["even Regge-Wheeler", -2, (each) => rwMode(each, { l: 2, m: -2 }).harmonics],
  ["odd Lorenz", 1, (each) => lorenzMode(each, { l: 2, m: 1 }).harmonics],
  ["even Lorenz", 2, (each) => evenLorenzMode(each, { l: 2, m: 2 }).harmonics],
  ["waveform", -1, (each) => waveform(each, { lMax: 2 }).mode({ l: 2, m: -1 }).harmonics],
  ["odd amplitudes'", -1, (each) => modeAmplitudes(each, { l: 2, m: -1 }).harmonics],
  ["even amplitudes'", 0, (each) => modeAmplitudes(each, { l: 2, m: 0 }).harmonics],
  ["particular", 1, particular],
])("%s harmonics gain the phase of the shift", (_, m, harmonicsOf) => {
  const [before, after] = [plain, orbit].map((each) => harmonicsOf(each).filter(({ n }) => Math.abs(n) < 4));
  expect(leaves(before).length).toBeGreaterThan(5);
  before.forEach((harmonic, k) => {
    const phase = expI(-harmonic.omega * start.t - m * (orbit.phi0 - start.phi));
    leaves(harmonic).forEach((value, j) => {
      expect(abs(subtract(leaves(after[k])[j], multiply(value, phase)))).toBeLessThanOrEqual(1e-12 * abs(value));
    });
  });
});

test.each([1, 2])("the mode l = 2, m = %d passes every check on an orbit with phases", (m) => {
  const { checks } = diagnose(orbit, { l: 2, m });
  expect(checks.length).toBeGreaterThan(10);
  expect(checks.filter(({ passed }) => !passed)).toEqual([]);
});
