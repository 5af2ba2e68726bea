import { boundOrbit } from "@emri/geodesic";
import { fluxes } from "@emri/rwz-ehs";
import { expect, onTestFinished, test } from "vitest";
import { tuneCompiler } from "../src/threads/compiler.ts";

test("tuning the compiler while it is at work neither aborts the process nor changes a digit", () => {
  const solve = () => fluxes(boundOrbit({ p: 10, e: 0.3 }));
  const { log } = Math;
  const restore = () => Object.assign(Math, { log });
  onTestFinished(restore);
  let calls = 0;
  // The solver takes logarithms all the time, which gives a hook inside its loops.
  Math.log = (x) => {
    if (++calls % 7 === 0) tuneCompiler(calls % 2 === 0);
    return log(x);
  };
  const disturbed = solve();
  restore();
  expect(calls).toBeGreaterThan(1000);
  expect(disturbed).toEqual(solve());
});
