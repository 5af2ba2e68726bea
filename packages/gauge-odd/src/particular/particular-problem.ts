import { type ModeProblem, type ModeSettings, poseMode, spectrumShape } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { LORENZ_KIND } from "../lorenz-kind.ts";
import { EXTENDED } from "./layout.ts";
import { amplitudePlaces, ParticularSolver } from "./particular-solver.ts";

/** Below this tolerance, the libration region is crossed on this many times more panels, to average down rounding. */
const TIGHT_TOLERANCE = 1e-11;
const TIGHT_DENSITY = 3;

/** The widest spectrum that is accepted, in harmonics. The work grows as its square, to minutes at this limit. */
const MAX_WIDTH = 4000;

/** Refuses at once a mode that would take too long. The limit is lower than that of partial annihilators. */
export function requireAffordable(orbit: BoundOrbit, { l, m, nRange }: ModeSettings): void {
  // Harmonics are solved outward from n = 0.
  if (nRange !== undefined && Math.max(-nRange[0], nRange[1]) > MAX_WIDTH / 2) {
    throw new InputError(
      `the range of n is ${nRange[0]} to ${nRange[1]}, but the limit for the methods eps and standard is |n| = ${MAX_WIDTH / 2}`,
    );
  }
  const width = spectrumShape(orbit, m).spread * (l + 12);
  if (width <= MAX_WIDTH) return;
  throw new InputError(
    `l = ${l}, m = ${m} at p = ${orbit.p}, e = ${orbit.e} spreads over about ${Number(width.toPrecision(2))} ` +
      `harmonics, but the limit for the methods eps and standard is ${MAX_WIDTH}; use pa, or lower e or l`,
  );
}

/**
 * An odd-parity mode in Lorenz gauge, by extended particular solutions.
 * The engine finds $C_\Psi$ and $C_\text{sing}$, without windows, and the $C_\text{ext}$ of partial annihilators is
 * overwritten unread.
 */
export function particularProblem(orbit: BoundOrbit, settings: ModeSettings): ModeProblem {
  const { l, m, tolerance } = settings;
  requireAffordable(orbit, settings);
  const solver = new ParticularSolver(orbit, l, m, { density: tolerance < TIGHT_TOLERANCE ? TIGHT_DENSITY : 1 });
  return {
    ...poseMode(LORENZ_KIND, orbit, l, m),
    complete(harmonic): void {
      const { plus, minus } = solver.solve(harmonic);
      const places = amplitudePlaces(harmonic, EXTENDED);
      harmonic.amplitudes.set([-plus.im, plus.re, plus.error], places.plus);
      harmonic.amplitudes.set([-minus.im, minus.re, minus.error], places.minus);
    },
  };
}
