import { squareAt } from "@emri/cascade/internal";
import { abs, type Complex, complex, multiply } from "@emri/math";
import { STAGES } from "./gauss-collocation.ts";
import { STATE } from "./layout.ts";
import type { LibrationMesh } from "./libration-mesh.ts";

/** The standard solution of the Regge-Wheeler equation for one harmonic, across the libration region. */
export interface StandardSource {
  /** At each node, the real and imaginary parts of $R^\text{std}$, and the size it would have without cancellation. */
  readonly values: Float64Array;
  /** $c^+$ and $c^-$ at each edge. */
  readonly plus: readonly Complex[];
  readonly minus: readonly Complex[];
  /** The sizes that $c^+(r_{\max})$ and $c^-(r_{\min})$ would have without cancellation. */
  readonly plusSize: number;
  readonly minusSize: number;
}

/** One harmonic at the nodes of a mesh: the radial states, and the phase $\omega t - m\phi$. */
interface AtNodes {
  readonly inward: Float64Array;
  readonly upward: Float64Array;
  readonly phases: Float64Array;
}

/**
 * The source of eq. (2.16) of Hopper and Evans, integrated by parts against a solution $R$:
 * $\int dr\, R\,S_\text{RW}/f = -R\,p^r/r - f\,(r R)'\,p/r^2$. For each node this gives the mean of its two passages
 * over $i$, as real and imaginary parts, and then the square of the size that it would have without cancellation.
 */
function pairedSource({ count, heights, pr, ip }: LibrationMesh, phases: Float64Array, R: Float64Array): Float64Array {
  const terms = new Float64Array(3 * count);
  for (let j = 0, k = 0; j < count; j++, k += STATE) {
    const r = heights[j] + 2;
    const stress = (heights[j] * ip[j]) / (r * r);
    const onSlope = stress * Math.cos(phases[j]);
    const onValue = (onSlope - pr[j] * Math.sin(phases[j])) / r;
    terms[3 * j] = onValue * R[k] + onSlope * R[k + 2];
    terms[3 * j + 1] = onValue * R[k + 1] + onSlope * R[k + 3];
    terms[3 * j + 2] = ((stress ** 2 + pr[j] ** 2) * squareAt(R, k)) / (r * r) + stress ** 2 * squareAt(R, k + 2);
  }
  return terms;
}

/** Adds $c^+ R^+$ (for `sign` 1) or $c^- R^-$ to `out`. Returns $c$ at the edges, and the size of its last value. */
function addSide(
  mesh: LibrationMesh,
  harmonic: AtNodes,
  factor: Complex,
  sign: number,
  out: Float64Array,
): [Complex[], number] {
  const { panels, count, shares } = mesh;
  const [paired, carrier] = sign > 0 ? [harmonic.inward, harmonic.upward] : [harmonic.upward, harmonic.inward];
  const terms = pairedSource(mesh, harmonic.phases, paired);
  const edges = [complex(0)];
  const factorSize = abs(factor);
  let [sumRe, sumIm, size] = [0, 0, 0];
  for (let panel = 0; panel < panels; panel++) {
    const first = sign > 0 ? STAGES * panel : count - 1 - STAGES * panel;
    let [panelRe, panelIm] = [0, 0];
    for (let i = 0, node = first; i < STAGES; i++, node += sign) {
      let re = 0;
      let im = 0;
      for (let j = 0, at = 3 * first; j < STAGES; j++, at += 3 * sign) {
        re += shares[STAGES * i + j] * terms[at];
        im += shares[STAGES * i + j] * terms[at + 1];
      }
      panelRe += terms[3 * node];
      panelIm += terms[3 * node + 1];
      size += factorSize * Math.sqrt(terms[3 * node + 2]);
      const cRe = factor.re * (sumRe + re) - factor.im * (sumIm + im);
      const cIm = factor.re * (sumIm + im) + factor.im * (sumRe + re);
      const uRe = carrier[STATE * node];
      const uIm = carrier[STATE * node + 1];
      out[3 * node] += cRe * uRe - cIm * uIm;
      out[3 * node + 1] += cRe * uIm + cIm * uRe;
      out[3 * node + 2] += size * Math.sqrt(uRe * uRe + uIm * uIm);
    }
    sumRe += panelRe;
    sumIm += panelIm;
    edges.push(multiply(factor, complex(sumRe, sumIm)));
  }
  return [sign > 0 ? edges : edges.reverse(), size];
}

/**
 * $R^\text{std} = c^+ R^+ + c^- R^-$, where $c^\pm(r)$ is the integral for $C^\pm_\text{RW}$ over the times at which the
 * particle is inside (+) or outside (-) the radius $r$. `perWronskian` is $1/W_2$.
 *
 * The $\delta'$ in the source is integrated by parts. That leaves a boundary term in each of $c^\pm$, infinite at the
 * turning points, but the two cancel in $R^\text{std}$. They survive only in its derivative, which is never needed.
 */
export function standardSource(mesh: LibrationMesh, harmonic: AtNodes, perWronskian: Complex): StandardSource {
  const values = new Float64Array(3 * mesh.count);
  const factor = multiply(complex(0, 1), perWronskian);
  const [plus, plusSize] = addSide(mesh, harmonic, factor, 1, values);
  const [minus, minusSize] = addSide(mesh, harmonic, factor, -1, values);
  return { values, plus, minus, plusSize, minusSize };
}
