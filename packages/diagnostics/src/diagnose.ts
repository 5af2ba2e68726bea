import { modeSettings } from "@emri/cascade/internal";
import { type EvenLorenzMode, evenLorenzMode } from "@emri/gauge-even";
import { type LorenzMode, type LorenzOptions, lorenzMode } from "@emri/gauge-odd";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { radialSolutions, rwMode } from "@emri/rwz-ehs";
import type { Check } from "./check.ts";
import { checkAmplitudes } from "./check-amplitudes.ts";
import { checkBoundaries } from "./check-boundaries.ts";
import { checkCharges } from "./check-charges.ts";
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
  /** The convergence with $N$ of the mode in Lorenz gauge. */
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
function otherMethod(orbit: BoundOrbit, { l, m, tolerance, method }: LorenzMode | EvenLorenzMode): LorenzMode | string {
  if (method !== "pa") return lorenzMode(orbit, { l, m, tolerance });
  if ((orbit.rMax / orbit.rMin) ** l > MAX_LOSS) return "eps would lose more than ten digits to cancellation";
  try {
    return lorenzMode(orbit, { l, m, tolerance, method: "eps" });
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** A mode of either parity in Lorenz gauge. Any method but `pa` is for odd parity, and `lorenzMode` says so. */
function solveLorenz(orbit: BoundOrbit, options: LorenzOptions): LorenzMode | EvenLorenzMode {
  const { method = "pa", ...common } = options;
  const isEven = (options.l + options.m) % 2 === 0;
  return isEven && method === "pa" ? evenLorenzMode(orbit, common) : lorenzMode(orbit, options);
}

/**
 * Solves a mode and runs every check on it: in Lorenz gauge, and for $l \ge 2$ in Regge-Wheeler gauge too. For odd parity
 * the `method` is compared with another, `pa` with `eps` and the others with `pa`. This costs about ten solves.
 *
 * @throws InputError for what `lorenzMode` or `evenLorenzMode` refuses, such as `eps` for even parity.
 */
export function diagnose(orbit: BoundOrbit, options: LorenzOptions): Diagnosis {
  const { l, m } = modeSettings(options, ["method"], 0);
  const { method: _, ...common } = options;
  const lorenz = solveLorenz(orbit, options);
  const rw = l < 2 ? undefined : rwMode(orbit, common);
  const checks = rw ? [wronskian(orbit, rw, 2), ...checkGenerator(orbit, lorenz, rw)] : [];
  const skipped: string[] = [];
  for (const mode of rw ? [rw, lorenz] : [lorenz]) {
    const boundaries = checkBoundaries(orbit, mode);
    checks.push(...checkJumps(orbit, mode), ...checkEquations(orbit, mode), ...boundaries);
    if (boundaries.every(({ name }) => name.includes("causality"))) {
      skipped.push(`growth in ${mode === rw ? "Regge-Wheeler" : "Lorenz"} gauge: no radiation is resolved`);
    }
  }
  if (l < 2 && m === 0) checks.push(...checkCharges(orbit, lorenz));
  if (rw?.parity === "odd") {
    checks.push(...checkSource(orbit, { l, m }), ...checkAmplitudes(rw), wronskian(orbit, lorenz, 1));
    const other = otherMethod(orbit, lorenz);
    if (typeof other === "string") skipped.push(`comparison of methods: ${other}`);
    else checks.push(...compareModes(orbit, lorenz, other));
  }
  const { checks: settled, ...convergence } = selfConvergence(orbit, (nRange) =>
    nRange === undefined ? lorenz : solveLorenz(orbit, { ...options, nRange }),
  );
  checks.push(...settled);
  return { passed: checks.every(({ passed }) => passed), checks, convergence, skipped };
}
