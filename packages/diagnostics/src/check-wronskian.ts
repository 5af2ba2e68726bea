import type { BoundOrbit } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { abs, InputError, multiply, scale, subtract } from "@emri/math";
import { quote } from "@emri/math/internal";
import type { RadialSolutions } from "@emri/rwz-ehs";
import { type Check, worstOf } from "./check.ts";
import { DERIVATIVE_SAFETY, difference, estimate } from "./estimate.ts";
import { surveyRadii } from "./phases.ts";

/**
 * The constancy of $W = f\,(u^- \partial_r u^+ - u^+ \partial_r u^-)$ for a result of `radialSolutions`, from near the
 * horizon to 30 times the orbit's apoapsis. The limit comes from the errors that the solutions report.
 */
export function checkWronskian(orbit: BoundOrbit, solutions: RadialSolutions): Check[] {
  if (typeof solutions?.in !== "function" || typeof solutions.up !== "function") {
    throw new InputError(`the solutions must have the in and up of radialSolutions, but are ${quote(solutions)}`);
  }
  const { spin, omega } = solutions;
  const pairs = surveyRadii(requireOrbit(orbit)).map((r) => ({ r, u: solutions.in({ r }), v: solutions.up({ r }) }));
  const octaves = pairs[0].u.exponent + pairs[0].v.exponent;
  const wronskians = pairs.map(({ r, u, v }) => {
    const factor = ((r - 2) / r) * 2 ** (u.exponent + v.exponent - octaves);
    const [a, b] = [multiply(u.value, v.derivative), multiply(v.value, u.derivative)];
    const bound = DERIVATIVE_SAFETY * (u.error + v.error) * (abs(a) + abs(b));
    return estimate(scale(subtract(a, b), factor), factor * bound);
  });
  const best = wronskians.reduce((a, b) => (b.bound < a.bound ? b : a));
  return worstOf(
    wronskians.map((wronskian, k) => ({
      where: { r: pairs[k].r, omega },
      misfits: { [`Wronskian: spin ${spin}`]: difference(wronskian, best) },
    })),
  );
}
