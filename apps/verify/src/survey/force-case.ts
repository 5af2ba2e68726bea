import { type BoundOrbit, boundOrbit, separatrix } from "@emri/geodesic";
import { redshift, selfForce } from "@emri/self-force";
import { distanceAt, pointsOf, RATES } from "../force/measures.ts";
import { ROWS } from "../force/promises.ts";
import { draws } from "./random-case.ts";

/** A sum to be judged. */
export interface ForceCase {
  readonly orbit: BoundOrbit;
  readonly purpose: "force" | "redshift";
  readonly tolerance: number;
}

/** What the tighter run says of a sum. Errors are relative to the peak of the force, or to $U_1$. */
export interface ForceVerdict {
  /** Whether the tolerance is one that must be met on this orbit. */
  readonly promised: boolean;
  readonly converged: boolean;
  readonly lMax: number;
  readonly estimate: number;
  readonly tighterEstimate: number;
  readonly distance: number;
  /** The distance over the estimate, and the same for the mean rates. */
  readonly shortfall: number;
  readonly rates?: number;
}

export const TIGHTER = 100;

/** An orbit, as $p$ and $e$, and the tightest tolerance that is drawn for it. Cheap orbits are the likelier. */
function randomOrbit(random: () => number): [p: number, e: number, tightest: number] {
  const { uniform, logUniform } = draws(random);
  const kind = random();
  if (kind < 0.2) return [6 + logUniform(0.01, 994), 0, 1e-10];
  if (kind < 0.72) {
    const e = kind < 0.28 ? logUniform(1e-8, 0.03) : uniform(0, 0.35);
    const least = Math.max(5.5 * (1 + e), separatrix(e) + 0.05);
    return [least + logUniform(0.1, 1000 - least), e, 1e-6];
  }
  if (kind < 0.81) {
    const e = uniform(0.35, 0.5);
    return [separatrix(e) + logUniform(1, 300), e, 1e-5];
  }
  if (kind < 0.9) {
    const e = uniform(0, 0.5);
    return [separatrix(e) + logUniform(0.05, 1), e, e < 0.25 ? 1e-5 : 3e-4];
  }
  // The rest have no promised tolerance.
  if (kind < 0.94) return [uniform(3.5, 6), 0, 1e-7];
  if (kind < 0.96) return [logUniform(1e3, 1e6), 0, 1e-10];
  if (kind < 0.98) return [logUniform(15, 300), uniform(0.5, 0.65), 1e-4];
  const e = uniform(0, 0.15);
  return [separatrix(e) + logUniform(0.005, 0.05), e, 1e-4];
}

/** Draws case number `index`, which is a force and a redshift in turn. */
export function randomForceCase(random: () => number, index: number): ForceCase {
  const [p, e, tightest] = randomOrbit(random);
  const tolerance = Number(draws(random).logUniform(tightest, 1e-3).toPrecision(2));
  return { orbit: boundOrbit({ p, e }), purpose: index % 2 === 0 ? "force" : "redshift", tolerance };
}

/** A distance over an estimate. A witness whose own error is over a quarter of that has its error added. */
function shortfall(distance: number, estimate: number, witness: number): number {
  return distance / (estimate + (witness > estimate / 4 ? witness : 0));
}

/** Solves a case, and again at a tighter tolerance. */
export function judgeForceCase({ orbit, purpose, tolerance }: ForceCase): ForceVerdict {
  const runs = [{ tolerance }, { tolerance: tolerance / TIGHTER }];
  type Run = { error: number; converged: boolean; lMax: number };
  const verdict = ({ error, converged, lMax }: Run, tighter: Run, distance: number, size: number): ForceVerdict => ({
    promised: ROWS.some((row) => row.holds(orbit) && tolerance >= row[purpose]),
    converged,
    lMax,
    estimate: error / size,
    tighterEstimate: tighter.error / size,
    distance: distance / size,
    shortfall: shortfall(distance, error, tighter.error),
  });
  if (purpose === "redshift") {
    const [ours, tighter] = runs.map((options) => redshift(orbit, options));
    return verdict(ours, tighter, Math.abs(ours.U1 - tighter.U1), Math.abs(ours.U1));
  }
  const [ours, tighter] = runs.map((options) => selfForce(orbit, options));
  const distance = Math.max(...pointsOf(tighter).map((point) => distanceAt(ours, point)));
  const rates = RATES.map((name) =>
    shortfall(
      Math.abs(ours.average[name] - tighter.average[name]),
      ours.averageError[name],
      tighter.averageError[name],
    ),
  );
  return { ...verdict(ours, tighter, distance, ours.peak), rates: Math.max(...rates) };
}
