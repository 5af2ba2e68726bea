import type { BoundOrbit } from "@emri/geodesic";
import type { HalfOrbitNodes } from "@emri/geodesic/internal";
import { complex, InputError } from "@emri/math";
import {
  type Integrand,
  type ModeProblem,
  type ModeSettings,
  masterIntegrand,
  moncriefSource,
  oddConstants,
  spectrumShape,
  weightedSource,
} from "@emri/rwz-ehs/internal";
import { generatorProblem } from "../generator-problem.ts";
import { EXTENDED, X } from "../generator-system.ts";
import type { LorenzName } from "../lorenz-view.ts";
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

/** The integrands of $C_\Psi$ and of $C_\text{sing}^\pm = \langle x^\mp p \rangle/W_1$. $C_\text{ext}$ has none. */
function compactIntegrand(orbit: BoundOrbit, l: number, m: number, nodes: HalfOrbitNodes): Integrand {
  const { twist } = oddConstants(orbit, l, m);
  const zeros = new Float64Array(nodes.count);
  const none = { factor: complex(0), valueCos: zeros, valueSin: zeros, valueOmegaSin: zeros, slopeCos: zeros };
  const valueCos = weightedSource(orbit, l, m, nodes).map((pt, j) => pt * twist * (1 - 2 / nodes.r[j]));
  const singular = { ...none, factor: complex(0, -1), valueCos, offset: X };
  return masterIntegrand(nodes, [moncriefSource(orbit, l, m, nodes), singular, none]);
}

/** An odd-parity mode in Lorenz gauge, by extended particular solutions. It must be solved without windows. */
export function particularProblem(orbit: BoundOrbit, settings: ModeSettings): ModeProblem<LorenzName> {
  const { l, m, tolerance } = settings;
  requireAffordable(orbit, settings);
  const solver = new ParticularSolver(orbit, l, m, { density: tolerance < TIGHT_TOLERANCE ? TIGHT_DENSITY : 1 });
  return {
    ...generatorProblem(orbit, l, m),
    integrand: (nodes) => compactIntegrand(orbit, l, m, nodes),
    complete(harmonic): void {
      const { plus, minus } = solver.solve(harmonic);
      const places = amplitudePlaces(harmonic, EXTENDED);
      harmonic.amplitudes.set([plus.re, plus.im, plus.error], places.plus);
      harmonic.amplitudes.set([minus.re, minus.im, minus.error], places.minus);
    },
  };
}
