import type { ComplexArray, Field, Samples } from "@emri/cascade";
import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import type { BoundOrbit } from "@emri/geodesic";
import { abs, type Complex } from "@emri/math";
import { byComponent, COMPONENTS, lapseSquared, type MetricComponent } from "./components.ts";
import { partsOf } from "./expansion.ts";
import type { CheckedGrid } from "./metric-grid.ts";
import type { MetricSettings } from "./metric-settings.ts";
import { tensorHarmonics } from "./tensor-harmonics.ts";

/** A solved mode of either parity. */
export interface Mode extends Pick<Field<string>, "sample"> {
  readonly l: number;
}

/** The sum over $l$ at one $m$, as plain data: the coefficients of $e^{im\phi}$ in the scaled components on each ring. */
export interface OrderSum {
  readonly m: number;
  /** Where each time and radius of the grid lies. */
  readonly places: Pick<Samples<string>, "t" | "r" | "rStar">;
  readonly values: Readonly<Record<MetricComponent, ComplexArray>>;
  /** The errors of the modes, added as in the worst case. It bounds that of every component. */
  readonly error: Float64Array;
}

/** Solves the modes of one $m \ge 0$, each when it is asked for. */
export function* modesOfOrder(orbit: BoundOrbit, settings: MetricSettings, m: number): Generator<Mode> {
  for (let l = m; l <= settings.lMax; l++) {
    yield ((l + m) % 2 === 0 ? evenLorenzMode : lorenzMode)(orbit, { l, m, tolerance: settings.modeTolerance });
  }
}

/** Adds `factor` times each of `from` to every `stride`th entry of `to`. */
function addScaled(to: ComplexArray, first: number, stride: number, from: ComplexArray, factor: Complex): void {
  for (let k = 0, at = first; k < from.re.length; k++, at += stride) {
    to.re[at] += factor.re * from.re[k] - factor.im * from.im[k];
    to.im[at] += factor.re * from.im[k] + factor.im * from.re[k];
  }
}

function addMode({ m, values, error }: OrderSum, l: number, samples: Samples<string>, theta: Float64Array): void {
  const { r, rStar } = samples;
  const f = r.map((radius, k) => lapseSquared(radius, rStar[k]));
  const parts = partsOf(l, m);
  const scaled = parts.map(({ amplitude, radial }) => {
    const { re, im } = samples.values[amplitude];
    return { re: re.map((x, k) => x * radial(r[k], f[k])), im: im.map((x, k) => x * radial(r[k], f[k])) };
  });
  theta.forEach((angle, j) => {
    const harmonics = tensorHarmonics(l, m, angle);
    const gains = byComponent(() => 0);
    parts.forEach((part, k) => {
      for (const [name, harmonic] of Object.entries(part.angular(harmonics)) as [MetricComponent, Complex][]) {
        addScaled(values[name], j, theta.length, scaled[k], harmonic);
        gains[name] += part.error(l) * abs(harmonic);
      }
    });
    const gain = Math.max(...COMPONENTS.map((name) => gains[name]));
    for (let k = 0; k < r.length; k++) error[k * theta.length + j] += (gain * samples.error[k]) / r[k];
  });
}

/** Sums the modes of one $m$ on a grid. It holds the samples of one at a time. */
export function sumOrder(m: number, modes: Iterable<Mode>, { plane, theta, rings }: CheckedGrid): OrderSum {
  let sum: OrderSum | undefined;
  for (const mode of modes) {
    const samples = mode.sample(plane);
    sum ??= {
      m,
      places: { t: samples.t, r: samples.r, rStar: samples.rStar },
      values: byComponent(() => ({ re: new Float64Array(rings), im: new Float64Array(rings) })),
      error: new Float64Array(rings),
    };
    addMode(sum, mode.l, samples, theta);
  }
  return sum as OrderSum;
}
