import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { rwMode } from "@emri/rwz-ehs";
import { describe, expect, it } from "vitest";
import { selfConvergence } from "../src/index.ts";
import { failures, tamper } from "./support.ts";

const orbit = boundOrbit({ p: 10, e: 0.2 });
const full = rwMode(orbit, { l: 2, m: 2 });

/** Sums that differ from the full one by `remainder(N)` times its scale, and do not admit it. */
const withRemainder = (remainder) => (nRange) =>
  tamper(full, (values, k) => {
    if (nRange) values.psi[k] += full.scale * Math.SQRT1_2 * remainder(nRange[1]);
  });

describe("selfConvergence", () => {
  it("recovers a known rate and a known power", () => {
    const orders = [8, 2, 4];
    const exponential = selfConvergence(
      orbit,
      withRemainder((n) => Math.exp(-0.7 * n)),
      { orders },
    );
    expect(exponential.steps.map(({ order }) => order)).toEqual([2, 4, 8]);
    expect(exponential.steps[0].difference).toBeCloseTo(Math.exp(-1.4), 12);
    expect(exponential.rate).toBeCloseTo(0.7, 10);
    expect(
      selfConvergence(
        orbit,
        withRemainder((n) => n ** -3),
        { orders },
      ).power,
    ).toBeCloseTo(3, 10);
  });

  it("fails partial sums that hide their error", () => {
    const { checks } = selfConvergence(
      orbit,
      withRemainder((n) => Math.exp(-2 * n)),
    );
    expect(failures(checks)).toEqual(["Regge-Wheeler convergence: partial sums know their error"]);
  });

  it("finds that extended solutions converge, and the standard method does not", () => {
    const [extended, standard] = (["pa", "standard"] as const).map((method) =>
      selfConvergence(orbit, (nRange) => lorenzMode(orbit, { l: 2, m: 1, method, nRange }), { orders: [8, 11, 14] }),
    );
    expect(failures(extended.checks)).toEqual([]);
    expect(extended.rate).toBeGreaterThan(1);
    expect(failures(standard.checks)).toEqual(["Lorenz convergence: more harmonics change nothing"]);
    expect(standard.rate).toBeLessThan(0.5);
  });

  it("has nothing to study on a circular orbit", () => {
    const circular = boundOrbit({ p: 10, e: 0 });
    const study = selfConvergence(circular, (nRange) => rwMode(circular, { l: 2, m: 2, nRange }));
    expect(study).toEqual({ steps: [], rate: null, power: null, checks: [] });
  });

  it("refuses a bad order or an unknown option", () => {
    expect(() => selfConvergence(orbit, () => full, { orders: [2.5] })).toThrow(/order must be an integer/);
    expect(() => selfConvergence(orbit, () => full, { order: [2] } as never)).toThrow(/unknown key "order"/);
  });
});
