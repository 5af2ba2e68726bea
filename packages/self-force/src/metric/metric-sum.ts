import { advise } from "@emri/cascade/internal";
import { byComponent, COMPONENTS, INDICES, type MetricComponent, scaleFactors } from "./components.ts";
import type { CheckedGrid } from "./metric-grid.ts";
import type { MetricInfo } from "./metric-settings.ts";
import type { OrderSum } from "./order-sum.ts";

/** The relative rounding error of the harmonics and of $e^{im\phi}$, for each multipole in the sum. */
const ROUNDING = 8 * Number.EPSILON;

/** The metric on a grid, as plain data. Every array has one entry for each point, in the grid's order. */
export interface MetricSamples {
  /** The time of each point. */
  readonly t: Float64Array;
  /** The radius of each point. */
  readonly r: Float64Array;
  /** The tortoise coordinate of each point. */
  readonly rStar: Float64Array;
  /** The polar angle of each point. */
  readonly theta: Float64Array;
  /** The azimuth of each point. */
  readonly phi: Float64Array;
  /** The {@link MetricPoint.error} of each point. */
  readonly error: Float64Array;
  /** The largest error that meets the tolerance at each point. */
  readonly allowed: Float64Array;
  /** The components, by name. */
  readonly values: { readonly [name in MetricComponent]: Float64Array };
  /** Whether every point meets the tolerance. */
  readonly converged: boolean;
  /** If a point does not: by how much it misses. */
  readonly warning: string | undefined;
}

/** Each value `times` times in a row. */
function repeated(values: Float64Array, times: number): Float64Array {
  return new Float64Array(values.length * times).map((_, k) => values[Math.floor(k / times)]);
}

function warningOf(samples: Omit<MetricSamples, "converged" | "warning">, info: MetricInfo): string | undefined {
  const { t, r, theta, phi, error, allowed } = samples;
  const k = error.reduce((worst, each, j) => (each / allowed[j] > error[worst] / allowed[worst] ? j : worst), 0);
  if (error.length === 0 || error[k] <= allowed[k]) return undefined;
  const relative = (info.tolerance * error[k]) / allowed[k];
  return (
    `the error at t = ${t[k]}, r = ${r[k]}, theta = ${theta[k]}, phi = ${phi[k]} is ${relative.toExponential(1)} of ` +
    `the metric's size, above the tolerance of ${info.tolerance}; ${advise(relative)}`
  );
}

/** The sum over $m$. Adding the same orders in the same sequence gives the same bits, wherever they were computed. */
export class MetricSum {
  private readonly info: MetricInfo;
  private readonly grid: CheckedGrid;
  private readonly values: Record<MetricComponent, Float64Array>;
  /** For each ring. */
  private readonly error: Float64Array;
  private places: OrderSum["places"] | undefined;

  constructor(info: MetricInfo, grid: CheckedGrid) {
    this.info = info;
    this.grid = grid;
    this.values = byComponent(() => new Float64Array(grid.rings * grid.phi.length));
    this.error = new Float64Array(grid.rings);
  }

  /** Adds the orders $m$ and $-m$, which are each other's conjugates. */
  add({ m, places, values, error }: OrderSum): void {
    const weight = m === 0 ? 1 : 2;
    // The sine and cosine reduce a large azimuth exactly, which its product with m would not survive.
    const phases = this.grid.phi.map((phi) => m * Math.atan2(Math.sin(phi), Math.cos(phi)));
    const [cosines, sines] = [phases.map(Math.cos), phases.map(Math.sin)];
    const sizes = new Float64Array(error.length);
    for (const name of COMPONENTS) {
      const [{ re, im }, sums] = [values[name], this.values[name]];
      for (let ring = 0, k = 0; ring < re.length; ring++) {
        sizes[ring] = Math.max(sizes[ring], Math.abs(re[ring]) + Math.abs(im[ring]));
        for (let j = 0; j < phases.length; j++) sums[k++] += weight * (re[ring] * cosines[j] - im[ring] * sines[j]);
      }
    }
    const rounding = ROUNDING * (this.info.lMax + 1);
    for (let ring = 0; ring < error.length; ring++) this.error[ring] += weight * (error[ring] + rounding * sizes[ring]);
    this.places = places;
  }

  /** The coordinate components, once every order is added. The result takes over the arrays, so call it only once. */
  finish(): MetricSamples {
    const { theta, phi, rings } = this.grid;
    const { t, r, rStar } = this.places as OrderSum["places"];
    const arrays = COMPONENTS.map((name) => this.values[name]);
    const error = repeated(this.error, phi.length);
    const allowed = error.map((each, k) => {
      const largest = arrays.reduce((most, array) => Math.max(most, Math.abs(array[k])), 0);
      return this.info.tolerance * Math.max(this.info.scale, largest - each);
    });
    for (let ring = 0; ring < rings; ring++) {
      const place = Math.floor(ring / theta.length);
      const s = scaleFactors(r[place], rStar[place], theta[ring % theta.length]);
      INDICES.forEach(([a, b], q) => {
        for (let k = ring * phi.length; k < (ring + 1) * phi.length; k++) arrays[q][k] *= s[a] * s[b];
      });
    }
    const directions = theta.length * phi.length;
    const samples = {
      t: repeated(t, directions),
      r: repeated(r, directions),
      rStar: repeated(rStar, directions),
      theta: error.map((_, k) => theta[Math.floor(k / phi.length) % theta.length]),
      phi: error.map((_, k) => phi[k % phi.length]),
      error,
      allowed,
      values: this.values,
    };
    const warning = warningOf(samples, this.info);
    return { ...samples, converged: warning === undefined, warning };
  }
}
