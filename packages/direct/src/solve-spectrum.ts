import type { BoundOrbit } from "@emri/geodesic";
import { fromPeriapsis } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import { fieldEquations } from "./field-equations.ts";
import { radialSystem } from "./radial-system.ts";
import { type Harmonic, type Mode, sizeOf, solveHarmonic } from "./solve-harmonic.ts";
import { SIDES, SourceWindows } from "./source-windows.ts";
import { chosenHarmonic, isChosen } from "./static-harmonics.ts";

/** The most harmonics on either side of $n = 0$. */
const MAX_HARMONIC = 4000;
const FIRST_NODES = 16;
/** The fraction of the error allowed that each end of the spectrum may take. */
const TAIL_MARGIN = 0.1;

/** A solved mode. */
export interface Spectrum extends Mode {
  /** The harmonics, in ascending $n$. */
  readonly harmonics: readonly Harmonic[];
  /** This many harmonics at each end add up to more than all those beyond. */
  readonly tail: number;
}

/** The shape of a spectrum in $n$. */
export interface Shape {
  /** Where it peaks, which is near the frequency of the periapsis passage. */
  readonly peak: number;
  /** The harmonics over which its tails fall by a factor of $e$: Kepler's count, stretched by the longer period. */
  readonly spread: number;
}

/** Estimates the shape of a spectrum from the orbit alone. */
export function shapeOf(orbit: BoundOrbit, m: number): Shape {
  const { p, e, omegaR, omegaPhi } = orbit;
  if (e === 0) return { peak: 0, spread: 0 };
  const keplerFrequency = ((1 - e * e) / p) ** 1.5;
  return {
    peak: (m * (fromPeriapsis(orbit).at(0).dphidt - omegaPhi)) / omegaR,
    spread: Math.max(1, keplerFrequency / omegaR) / (Math.acosh(1 / e) - Math.sqrt(1 - e * e)),
  };
}

/** The windows of a mode. A static harmonic that is chosen has no field for a part of the source, and so allows none. */
export function windowsOf(orbit: BoundOrbit, l: number, m: number, windows: "auto" | "off"): SourceWindows {
  return new SourceWindows(orbit, windows === "off" || isChosen(l, m) ? 0 : l + 1);
}

/** The harmonics of a mode, as many as `tolerance` needs or as stand above rounding. */
export function solveSpectrum(
  orbit: BoundOrbit,
  settings: { readonly l: number; readonly m: number; readonly tolerance: number; readonly windows: "auto" | "off" },
): Spectrum {
  const { l, m, tolerance } = settings;
  const system = radialSystem(fieldEquations(l, m));
  const mode = { orbit, l, m, system, windows: windowsOf(orbit, l, m, settings.windows) };
  const solve = (n: number, nodes: number): Harmonic =>
    n === 0 && isChosen(l, m) ? chosenHarmonic(mode, nodes) : solveHarmonic(mode, n, nodes);
  if (orbit.e === 0) return { ...mode, harmonics: [solve(0, 1)], tail: 0 };
  const { peak, spread } = shapeOf(orbit, m);
  // The spectrum has dips, so only a run of negligible harmonics ends it.
  const tail = 4 + Math.ceil(1.5 * spread);
  const harmonics: Harmonic[] = [];
  // The root mean square in time of the field at the turning points, from the harmonics so far: less than its peak.
  let fieldSize = 0;

  for (const direction of m < 0 ? [-1, 1] : [1, -1]) {
    let nodes = FIRST_NODES;
    for (let n = harmonics.length === 0 ? 0 : direction, quiet = 0; quiet < tail; n += direction) {
      if (Math.abs(n) > MAX_HARMONIC) {
        throw new ConvergenceError(`the sum over harmonics did not converge within |n| ≤ ${MAX_HARMONIC}`);
      }
      const harmonic = solve(n, nodes);
      harmonics.push(harmonic);
      nodes = harmonic.nodes;
      const [inner, outer] = SIDES.map((side) =>
        mode.windows.radii.map((r) => {
          const { state, noise } = harmonic.at(r - 2, side);
          return sizeOf(system, state) - 2 * noise;
        }),
      );
      fieldSize = Math.hypot(fieldSize, Math.max(0, inner[0], outer[outer.length - 1]));
      const negligible = Math.max(...inner, ...outer) <= (TAIL_MARGIN * tolerance * fieldSize) / tail;
      quiet = negligible && direction * (n - peak) > 0 ? quiet + 1 : 0;
    }
  }
  return { ...mode, harmonics: harmonics.sort((a, b) => a.n - b.n), tail };
}
