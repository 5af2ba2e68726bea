import { boundOrbit } from "@emri/geodesic";
import { oddJumps } from "@emri/rwz-ehs";
import { expect, test } from "vitest";
import { amplitude, jump } from "../src/amplitudes.ts";
import { RADII, STEPS } from "../src/grid.ts";
import { solveFrames } from "../src/solver/solve-frames.ts";

const settings = { p: 10, e: 0.2, l: 3, m: -2, tolerance: 1e-10 };
const orbit = boundOrbit({ p: 10, e: 0.2 });
const batches = [...solveFrames({ settings, first: 100 })];
const frames = batches.flatMap((batch) => batch.frames);

test("the frame asked for comes alone, and then each of the others once", () => {
  expect(batches[0].frames.map(({ index }) => index)).toEqual([100]);
  expect(frames.map(({ index }) => index).sort((a, b) => a - b)).toEqual([...Array(STEPS + 1).keys()]);
});

test("every frame has the analytic jump in Regge-Wheeler gauge, and none in Lorenz gauge", () => {
  for (const frame of frames) {
    const f = 1 - 2 / orbit.at(frame.t).r;
    const { h_t, h_r } = oddJumps(orbit, { l: 3, m: -2, t: frame.t });
    for (const part of ["re", "im"]) {
      for (const [name, expected] of [
        [{ name: "h_t" }, h_t[part]],
        [{ name: "h_r", timesF: true }, f * h_r[part]],
      ]) {
        const values = amplitude(frame, "rw", name)[part];
        expect(Math.abs(values[RADII + 1] - values[RADII] - expected)).toBeLessThan(1e-10);
        expect(jump(amplitude(frame, "lorenz", name))).toBeLessThan(1e-10);
      }
    }
  }
});
