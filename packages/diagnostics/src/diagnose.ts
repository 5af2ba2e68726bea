import { modeSettings } from "@emri/cascade/internal";
import { type LorenzMode, type LorenzOptions, lorenzMode } from "@emri/gauge-odd";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { radialSolutions, rwMode } from "@emri/rwz-ehs";
import type { Check } from "./check.ts";
import { checkAmplitudes } from "./check-amplitudes.ts";
import { checkBoundaries } from "./check-boundaries.ts";
import { checkEquations } from "./check-equations.ts";
import { checkGenerator } from "./check-generator.ts";
import { checkJumps } from "./check-jumps.ts";
import { checkSource } from "./check-source.ts";
import { checkWronskian } from "./check-wronskian.ts";
import { compareModes } from "./compare-modes.ts";
import type { Mode } from "./mode.ts";
import { type Convergence, selfConvergence } from "./self-convergence.ts";

/** Sums without windows say little once they have lost this factor to cancellation. */
const MAX_LOSS = 1e10;

/** All the checks of one mode. */
export interface Diagnosis {
  /** Whether every check passed. */
  readonly passed: boolean;
  /** The checks. Each has its own name. */
  readonly checks: readonly Check[];
  /** The convergence with $N$: of the Lorenz-gauge mode for odd parity, and of the master function for even. */
  readonly convergence: Omit<Convergence, "checks">;
  /** What could not be checked for this mode, and why. */
  readonly skipped: readonly string[];
}

/** The worst Wronskian among the lowest and the highest frequencies of a mode. */
function wronskian(orbit: BoundOrbit, { l, m, nMin, nMax }: Mode, spin: 1 | 2): Check {
  const slowest = orbit.e === 0 ? 0 : Math.round((-m * orbit.omegaPhi) / orbit.omegaR);
  return [...new Set([nMin, Math.max(nMin, Math.min(nMax, slowest)), nMax])]
    .flatMap((n) => checkWronskian(orbit, radialSolutions({ l, spin, omega: m * orbit.omegaPhi + n * orbit.omegaR })))
    .reduce((a, b) => (!b.passed || (a.passed && b.value / b.limit > a.value / a.limit) ? b : a));
}

/** The mode by a method other than its own, or the reason that there is none. */
function otherMethod(orbit: BoundOrbit, { l, m, tolerance, method }: LorenzMode): LorenzMode | string {
  if (method !== "pa") return lorenzMode(orbit, { l, m, tolerance });
  if ((orbit.rMax / orbit.rMin) ** l > MAX_LOSS) return "eps would lose more than ten digits to cancellation";
  try {
    return lorenzMode(orbit, { l, m, tolerance, method: "eps" });
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/**
 * Solves a mode and runs every check on it: in both gauges for odd parity, and in Regge-Wheeler gauge for even.
 * The `method` is compared with another, `pa` with `eps` and the others with `pa`. This costs about ten solves.
 *
 * @throws InputError for what `rwMode` or `lorenzMode` refuses, such as a `method` for even parity.
 */
export function diagnose(orbit: BoundOrbit, options: LorenzOptions): Diagnosis {
  const { l, m } = modeSettings(options, ["method"]);
  const { method, ...common } = options;
  const lorenz = (l + m) % 2 !== 0 || method !== undefined ? lorenzMode(orbit, options) : undefined;
  const rw = rwMode(orbit, common);
  const checks = [wronskian(orbit, rw, 2)];
  const skipped: string[] = [];
  for (const mode of lorenz ? [rw, lorenz] : [rw]) {
    const boundaries = checkBoundaries(orbit, mode);
    checks.push(...checkJumps(orbit, mode), ...checkEquations(orbit, mode), ...boundaries);
    if (boundaries.every(({ name }) => name.includes("causality"))) {
      skipped.push(`growth in ${mode === rw ? "Regge-Wheeler" : "Lorenz"} gauge: no radiation is resolved`);
    }
  }
  if (lorenz && rw.parity === "odd") {
    checks.push(...checkGenerator(orbit, lorenz, rw), ...checkSource(orbit, { l, m }), ...checkAmplitudes(rw));
    checks.push(wronskian(orbit, lorenz, 1));
    const other = otherMethod(orbit, lorenz);
    if (typeof other === "string") skipped.push(`comparison of methods: ${other}`);
    else checks.push(...compareModes(orbit, lorenz, other));
  }
  const { checks: settled, ...convergence } = selfConvergence(orbit, (nRange) => {
    if (nRange === undefined) return lorenz ?? rw;
    return lorenz ? lorenzMode(orbit, { ...options, nRange }) : rwMode(orbit, { ...common, nRange });
  });
  checks.push(...settled);
  return { passed: checks.every(({ passed }) => passed), checks, convergence, skipped };
}
