import { add, type Complex, complex, conjugate, multiply, scale, subtract } from "@emri/math";
import { type LinearState, solveLinear } from "@emri/ode";
import type { BoundaryCondition } from "./boundary-conditions.ts";
import { superpose } from "./superpose.ts";

/** The solutions grow like powers of $x$ that differ by about 2, so a leg of this ratio costs a digit of independence. */
const LEG_RATIO = 3;

/** Three solutions as a function of $x = r - 2$. */
export type Solutions = (x: number) => readonly LinearState[];

/** The inner product of values. Derivatives do not enter: no allowed solution vanishes in all three amplitudes. */
function overlap(u: LinearState, v: LinearState): Complex {
  return u.value.reduce((sum, entry, i) => add(sum, multiply(conjugate(entry), v.value[i])), complex(0));
}

/** The weights that make orthonormal combinations of states, by Gram-Schmidt. */
function orthonormalWeights(states: readonly LinearState[]): Complex[][] {
  const done: Complex[][] = [];
  for (const index of states.keys()) {
    let weights = states.map((_, i) => complex(i === index ? 1 : 0));
    for (const earlier of done) {
      const along = overlap(superpose(states, earlier), superpose(states, weights));
      weights = weights.map((weight, i) => subtract(weight, multiply(along, earlier[i])));
    }
    const state = superpose(states, weights);
    done.push(weights.map((weight) => scale(weight, 1 / Math.sqrt(overlap(state, state).re))));
  }
  return done;
}

function mix(states: readonly LinearState[], weights: readonly (readonly Complex[])[]): readonly LinearState[] {
  return weights.map((row) => superpose(states, row));
}

/**
 * The three solutions that a boundary allows, marched to the near edge of the libration region, where they are
 * orthonormal, and extended across it. Left alone they would all turn towards the one that grows fastest, so they are
 * made orthonormal again after each leg of the way there (Godunov's method). Only the states at the stops are kept.
 */
export class CausalBasis {
  private readonly boundary: BoundaryCondition;
  /** The solutions at each stop, from the boundary on. */
  private readonly stops: (readonly LinearState[])[] = [];
  /** For each stop up to the near edge, the weights that made its solutions from those that arrived. */
  private readonly mixings: Complex[][][] = [];
  private readonly outward: boolean;

  /** `near` is the $x$ of the edge that faces the boundary. */
  constructor(boundary: BoundaryCondition, near: number) {
    const { reach } = boundary;
    this.boundary = boundary;
    this.outward = reach < near;
    const legs = Math.ceil(Math.abs(Math.log(near / reach)) / Math.log(LEG_RATIO));
    for (let leg = 0; leg <= legs; leg++) {
      const x = leg === legs ? near : reach * (near / reach) ** (leg / legs);
      const arrived = leg === 0 ? boundary.at(reach) : this.march(leg - 1, x)(x);
      this.mixings.push(orthonormalWeights(arrived));
      this.stops.push(mix(arrived, this.mixings[leg]));
    }
  }

  /** Crosses the libration region with a stop at each of `path`, and returns dense output for the whole crossing. */
  cross(path: readonly number[]): Solutions {
    const dense = this.march(this.mixings.length - 1, path[path.length - 1]);
    this.stops.push(...path.map(dense));
    return dense;
  }

  /** The solutions at any $x$ from the boundary to the far edge of the libration region. */
  at(x: number): readonly LinearState[] {
    const { stops } = this;
    const passed = stops.findLastIndex(([stop]) => (this.outward ? stop.x <= x : stop.x >= x));
    const local =
      passed < 0 ? this.boundary.at(x) : stops[passed][0].x === x ? stops[passed] : this.march(passed, x)(x);
    return this.mixings.slice(passed + 1).reduce(mix, local);
  }

  private march(stop: number, end: number): Solutions {
    const { equation } = this.boundary;
    const solutions = this.stops[stop].map((start) => solveLinear({ equation, start, interval: [start.x, end] }));
    return (x) => solutions.map((solution) => solution.at(x));
  }
}
