import type { HalfOrbitNodes } from "@emri/geodesic/internal";
import { type Complex, divide } from "@emri/math";
import { squareAt } from "./radial/radial-track.ts";
import { wronskian } from "./radial/wronskian.ts";
import type { Integrand, NodeValues } from "./sum/problem.ts";

/**
 * The source $S$ of a master equation on the nodes of half an orbit, weights included. With $\theta = \omega t - m\phi$,
 * the time average of $e^{i\omega t} \int dr\, u\,S/f$ is `factor` times the sum over the nodes of
 * (`valueCos` $\cos\theta$ + (`valueSin` + $\omega$ `valueOmegaSin`) $\sin\theta$) $u$ + `slopeCos` $\cos\theta\; u'$.
 */
export interface MasterSource {
  readonly factor: Complex;
  readonly valueCos: Float64Array;
  readonly valueSin: Float64Array;
  readonly valueOmegaSin: Float64Array;
  readonly slopeCos: Float64Array;
  /** Where $u$ starts in a radial state, if it is not the first function. */
  readonly offset?: number;
}

/** Fills the channel that starts at `at` with a source paired with its function of the radial states `u`. */
export function pairSource(
  source: MasterSource,
  values: NodeValues,
  u: Float64Array,
  channels: Float64Array,
  at: number,
): void {
  const { valueCos, valueSin, valueOmegaSin, slopeCos } = source;
  const { omega, cos, sin } = values;
  const size = (u.length / cos.length) | 0;
  for (let j = 0, k = source.offset ?? 0, to = at; j < cos.length; j++, k += size, to += 3) {
    const odd = valueSin[j] + omega * valueOmegaSin[j];
    const onValue = valueCos[j] * cos[j] + odd * sin[j];
    const onSlope = slopeCos[j] * cos[j];
    channels[to] = onValue * u[k] + onSlope * u[k + 2];
    channels[to + 1] = onValue * u[k + 1] + onSlope * u[k + 3];
    channels[to + 2] =
      (valueCos[j] * valueCos[j] + odd * odd) * squareAt(u, k) + slopeCos[j] * slopeCos[j] * squareAt(u, k + 2);
  }
}

/** The integrands of $C^\pm = \langle e^{i\omega t} \int dr\, u^\mp S/f \rangle / W$ for each of several sources. */
export function masterIntegrand({ count, r }: HalfOrbitNodes, sources: readonly MasterSource[]): Integrand {
  return (values, channels, factors) => {
    for (let a = 0; a < sources.length; a++) {
      const w = wronskian(r[0] - 2, values.inward, values.upward, sources[a].offset ?? 0);
      const { re, im } = divide(sources[a].factor, w);
      factors[2 * a] = re;
      factors[2 * a + 1] = im;
      pairSource(sources[a], values, values.inward, channels, 3 * a * count);
      pairSource(sources[a], values, values.upward, channels, 3 * (sources.length + a) * count);
    }
  };
}
