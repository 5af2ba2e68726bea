import { ConvergenceError, complex } from "@emri/math";
import { STAGES } from "./gauss-collocation.ts";
import type { LibrationMesh } from "./libration-mesh.ts";
import type { RadialValue } from "./radial-value.ts";

/** The most sweeps over the nodes of a panel. Each gains two digits or more. */
const MAX_SWEEPS = 40;

/** A sweep that changes the solution by less than this leaves an error below rounding. */
const LAST_CHANGE = 2e-15;

/** The equation $d^2\xi/dr_*^2 = [f\,l(l+1)/r^2 - \omega^2]\,\xi + 2 f R$ on a mesh. */
export interface DrivenEquation {
  readonly mesh: LibrationMesh;
  readonly l: number;
  readonly omega: number;
  /** $R$ at the nodes, three numbers apart. */
  readonly source: Float64Array;
}

/** One panel of Gauss collocation for a real solution. Its nodes are counted in the direction of the integration. */
class Panel {
  readonly weight = new Float64Array(STAGES);
  readonly potential = new Float64Array(STAGES);
  readonly drive = new Float64Array(STAGES);
  private readonly shares: Float64Array;
  /** The weighted first and second derivatives at the nodes. */
  private readonly first = new Float64Array(STAGES);
  private readonly second = new Float64Array(STAGES);

  constructor(shares: Float64Array) {
    this.shares = shares;
  }

  /** Carries $\xi$ and $d\xi/dr_*$ across the panel. */
  advance(state: Float64Array): void {
    const { first, second, weight, potential, drive } = this;
    const value = state[0];
    const slope = state[1];
    for (let i = 0; i < STAGES; i++) {
      first[i] = weight[i] * slope;
      second[i] = weight[i] * (potential[i] * value + drive[i]);
    }
    for (let sweeps = 1; !this.sweep(value, slope); sweeps++) {
      if (sweeps === MAX_SWEEPS) throw new ConvergenceError(`a particular solution needs over ${MAX_SWEEPS} sweeps`);
    }
    let [rise, bend] = [0, 0];
    for (let i = 0; i < STAGES; i++) {
      rise += first[i];
      bend += second[i];
    }
    state[0] += rise;
    state[1] += bend;
  }

  /** A Gauss-Seidel sweep, which converges fast as a node depends little on later ones. Tells if it was the last. */
  private sweep(value: number, slope: number): boolean {
    const { first, second, weight, potential, drive, shares } = this;
    let change = 0;
    let size = 0;
    for (let i = 0, row = 0; i < STAGES; i++, row += STAGES) {
      let rise = 0;
      let bend = 0;
      for (let j = 0; j < STAGES; j++) {
        rise += shares[row + j] * first[j];
        bend += shares[row + j] * second[j];
      }
      const newFirst = weight[i] * (slope + bend);
      const newSecond = weight[i] * (potential[i] * (value + rise) + drive[i]);
      const reach = Math.abs(STAGES * weight[i]);
      change += Math.abs(newFirst - first[i]) + reach * Math.abs(newSecond - second[i]);
      size += Math.abs(newFirst) + reach * (Math.abs(newSecond) + Math.abs(weight[i] * drive[i]));
      first[i] = newFirst;
      second[i] = newSecond;
    }
    return change <= LAST_CHANGE * size;
  }
}

/** Integrates outward from $r_{\min}$ (for `sign` 1) or inward from $r_{\max}$, and returns the solution at each edge. */
export function crossLibration(equation: DrivenEquation, start: RadialValue, sign: number): RadialValue[] {
  const { mesh, l, omega, source } = equation;
  const { panels, count, heights, edges, tortoiseWeight } = mesh;
  const fAt = (crossed: number): number => 1 / (1 + 2 / edges[sign > 0 ? crossed : panels - crossed]);
  const panel = new Panel(mesh.shares);
  const re = Float64Array.of(start.value.re, fAt(0) * start.slope.re);
  const im = Float64Array.of(start.value.im, fAt(0) * start.slope.im);
  const solution = [start];
  for (let crossed = 0; crossed < panels; crossed++) {
    const first = sign > 0 ? STAGES * crossed : count - 1 - STAGES * crossed;
    for (let part = 0; part < 2; part++) {
      for (let i = 0, node = first; i < STAGES; i++, node += sign) {
        const perR = 1 / (heights[node] + 2);
        const f = heights[node] * perR;
        panel.weight[i] = sign * tortoiseWeight[node];
        panel.potential[i] = f * l * (l + 1) * perR * perR - omega * omega;
        panel.drive[i] = 2 * f * source[3 * node + part];
      }
      panel.advance(part === 0 ? re : im);
    }
    const f = fAt(crossed + 1);
    solution.push({ value: complex(re[0], im[0]), slope: complex(re[1] / f, im[1] / f) });
  }
  return sign > 0 ? solution : solution.reverse();
}
