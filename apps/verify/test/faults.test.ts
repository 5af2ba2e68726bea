import { boundOrbit } from "@emri/geodesic";
import { expect, test, vi } from "vitest";
import { lorenzGauge } from "../src/sections/amplitudes.ts";
import { h1Lorenz } from "../src/sections/h1lorenz.ts";
import { judgeCase } from "../src/survey/judge-case.ts";

const solver = vi.hoisted(() => ({ fault: undefined }));
vi.mock("@emri/gauge-odd", async (original) => {
  const real = await original();
  return {
    ...real,
    lorenzMode: (orbit, options) =>
      solver.fault((changes) => real.lorenzMode(orbit, { ...options, ...changes }), options),
  };
});

const failures = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ name }) => name);

test("the comparison with h1Lorenz catches a flipped sign", () => {
  solver.fault = (solve) => {
    const { bls } = solve();
    const flip = (point) => ({ ...point, h9: { re: point.h9.re, im: -point.h9.im } });
    return { bls: { at: (position) => flip(bls.at(position)) } };
  };
  // The static mode has no h9.
  expect(failures(h1Lorenz.run())).toHaveLength(4);
});

test("the checks of the Lorenz-gauge figure catch a truncated sum", () => {
  solver.fault = (solve) => solve({ nRange: [-60, 60] });
  expect(failures(lorenzGauge.run())).toEqual(expect.arrayContaining([expect.stringMatching(/jump: h_t/)]));
});

test("each witness of the survey catches an error estimate that is too low", () => {
  const drawn = { orbit: boundOrbit({ p: 10, e: 0.2 }), l: 2, m: 1, t: [0, 40, 170], rStar: [0, 30] };
  solver.fault = (solve) => solve();
  for (const ratio of Object.values(judgeCase(drawn).shortfall)) expect(ratio).toBeLessThan(1);
  solver.fault = (solve, { tolerance }) => {
    if (tolerance !== undefined) return solve();
    const [mode, loose] = [solve(), solve({ tolerance: 1e-5 })];
    return { ...mode, bls: { sample: (grid) => ({ ...loose.bls.sample(grid), error: mode.sample(grid).error }) } };
  };
  for (const ratio of Object.values(judgeCase(drawn).shortfall)) expect(ratio).toBeGreaterThan(10);
});
