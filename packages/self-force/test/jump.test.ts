import { boundOrbit } from "@emri/geodesic";
import { expect, test } from "vitest";
import { evaluate } from "../src/force/fourier.ts";
import { jumpOf } from "../src/force/singular-field.ts";
import { solveForceMode } from "../src/force/solve-force-mode.ts";

const [p, e] = [8, 0.25];

// A mode is the solution on one side, moved by half of `jumpOf` towards the other. So the two agree only if that is the jump.
test.each([
  [0, 0],
  [1, 0],
  [1, 1],
  [2, 0],
  [2, 1],
  [2, 2],
  [5, 2],
  [5, 3],
])("the jump of l = %d, m = %d is the difference of its two sides", (l, m) => {
  const task = { p, e, l, m, purpose: "force", allowed: 1e-11, terms: 24 };
  const [inner, outer] = ["inner", "outer"].map((side) => solveForceMode({ ...task, side }));
  const allowed = inner.error + outer.error;
  const orbit = boundOrbit({ p, e });
  for (const chi of [0.4, 2, -1.3]) {
    const jump = jumpOf(orbit, l, m, orbit.atAnomaly(chi));
    expect(Math.min(Math.abs(jump.Ft), Math.abs(jump.Fr))).toBeGreaterThan(1e4 * allowed);
    for (const name in jump) {
      const gap = evaluate(outer.series[name], chi) - evaluate(inner.series[name], chi);
      expect(Math.abs(gap), `${name} at ${chi}`).toBeLessThanOrEqual(allowed);
    }
  }
});
