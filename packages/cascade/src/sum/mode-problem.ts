import type { BoundOrbit } from "@emri/geodesic";
import { Sheet } from "../formula/sheet.ts";
import { tabulate } from "../formula/table.ts";
import type { Kind } from "../kind.ts";
import { memoise } from "../memoise.ts";
import { type Problem, pose, type SolvedHarmonic } from "../problem.ts";
import { staticAverages } from "./static-part.ts";

/** A mode to be solved by extended solutions. */
export interface ModeProblem extends Problem {
  readonly kind: Kind;
  /** The rough size of the measured quantities at the particle. */
  readonly expectedScale: number;
  /** The power of $r$ by which they grow towards it. */
  readonly growth: number;
  /** Replaces amplitudes that do not come from an integral over the orbit. */
  complete?(harmonic: SolvedHarmonic): void;
}

const sizeOf = memoise(({ jumps, size }: Kind) => tabulate(new Sheet(jumps), [size], () => 0).radial);

/** Poses one mode of a kind on an orbit. */
export function poseMode(kind: Kind, orbit: BoundOrbit, l: number, m: number): ModeProblem {
  const problem = pose(kind, orbit, l, m);
  const r = Float64Array.of(orbit.rMin, orbit.rMax);
  const sizes = sizeOf(kind).run({ ...problem.constants, r, x: r.map((radius) => radius - 2), ṙ: 0 }, 2);
  const constants = { ...problem.constants, ...staticAverages(kind, problem) };
  return {
    ...problem,
    constants,
    kind,
    growth: kind.growth?.(l) ?? l,
    expectedScale: Math.max(...sizes.map(Math.abs)),
  };
}
