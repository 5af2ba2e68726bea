import type { BoundOrbit } from "@emri/geodesic";
import { ConvergenceError } from "@emri/math";
import { radialTerm } from "./radial-term.ts";
import { type Harmonic, solveHarmonic } from "./solve-harmonic.ts";
import { SourceWindows } from "./source-windows.ts";

/** The most harmonics on either side of $n = 0$. */
const MAX_HARMONIC = 2000;
const FIRST_NODES = 16;
/** The spectrum has dips, so only a run of this many negligible harmonics ends it. */
export const TAIL_LENGTH = 6;
/** A harmonic is negligible below this fraction of the error allowed, since the tail adds up to many such. */
const TAIL_MARGIN = 0.02;

/** The harmonics of a mode in ascending $n$, as many as `tolerance` needs or as stand above rounding. */
export function solveSpectrum(orbit: BoundOrbit, l: number, m: number, tolerance: number): Harmonic[] {
  const mode = { orbit, l, m, windows: new SourceWindows(orbit, l) };
  if (orbit.e === 0) return [solveHarmonic(mode, 0, 1)];
  // The spectrum peaks near the frequency of the periapsis passage.
  const peak = (m * (orbit.at(0).dphidt - orbit.omegaPhi)) / orbit.omegaR;
  const harmonics: Harmonic[] = [];
  // The root mean square in time of the field at the turning points, from the harmonics so far: less than its peak.
  let fieldSize = 0;

  for (const direction of m < 0 ? [-1, 1] : [1, -1]) {
    let nodes = FIRST_NODES;
    for (let n = harmonics.length === 0 ? 0 : direction, quiet = 0; quiet < TAIL_LENGTH; n += direction) {
      if (Math.abs(n) > MAX_HARMONIC) {
        throw new ConvergenceError(`the sum over harmonics did not converge within |n| ≤ ${MAX_HARMONIC}`);
      }
      const harmonic = solveHarmonic(mode, n, nodes);
      harmonics.push(harmonic);
      nodes = harmonic.nodes;
      const inner = mode.windows.radii.map((r) => radialTerm(harmonic, r, "inner"));
      const outer = mode.windows.radii.map((r) => radialTerm(harmonic, r, "outer"));
      fieldSize = Math.hypot(fieldSize, Math.max(inner[0].size, outer[outer.length - 1].size));
      const floor = TAIL_MARGIN * tolerance * fieldSize;
      const negligible = [...inner, ...outer].every(({ size, noise }) => size <= floor + 2 * noise);
      quiet = negligible && direction * (n - peak) > 0 ? quiet + 1 : 0;
    }
  }
  return harmonics.sort((a, b) => a.n - b.n);
}
