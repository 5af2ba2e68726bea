import type { BoundOrbit } from "@emri/geodesic";
import { complex, multiply } from "@emri/math";
import type { Amplitude, Amplitudes } from "../amplitudes.ts";
import { addMaster, MASTER_VIEW, type MasterName, METRIC_TAIL_FACTOR } from "../master-view.ts";
import type { ModeProblem, Term, View } from "../sum/problem.ts";
import { evenConstants, zerilliIntegrand, zerilliSource } from "./even-source.ts";
import { Zerilli } from "./zerilli.ts";

/** The Zerilli-Moncrief function, and the even-parity metric amplitudes in Regge-Wheeler gauge. */
export type EvenName = MasterName | "K" | "h_tt" | "h_tr" | "h_rr";

/** Maps the Regge-Wheeler solution to Zerilli's, and builds the metric from that as {@link Zerilli} describes. */
function metricView(l: number): View<EvenName> {
  const zerilli = new Zerilli(l);
  const z = new Float64Array(4);
  return {
    ...MASTER_VIEW,
    names: [...MASTER_VIEW.names, "K", "h_tt", "h_tr", "h_rr"],
    add(term: Term): void {
      const { omega, radial: u, radialAt: k, values } = term;
      const { r, f, map, mapSlope, alpha, beta, gamma } = zerilli.moveTo(term.height);
      const square = (omega * omega) / f;
      for (let part = 0; part < 2; part++) {
        z[part] = map * u[k + part] + 3 * f * u[k + 2 + part];
        z[2 + part] = (mapSlope - 3 * square) * u[k + part] + map * u[k + 2 + part];
      }
      addMaster(term, 0, z, 0);
      for (let part = 0; part < 2; part++) {
        const psi = values[part];
        const slope = values[2 + part];
        const hrr = (beta - (r * square) / f) * psi + gamma * slope;
        values[6 + part] = f * slope + alpha * psi;
        values[8 + part] = f * f * hrr;
        // The factor -iω swaps the parts.
        values[11 - part] = (2 * part - 1) * omega * (r * slope + gamma * psi);
        values[12 + part] = hrr;
      }
    },
  };
}

/** The Zerilli-Moncrief function. Its one amplitude multiplies the image of a Regge-Wheeler solution. */
export function evenProblem(orbit: BoundOrbit, l: number, m: number): ModeProblem<EvenName> {
  const { b, bigB } = new Zerilli(l).moveTo(orbit.rMax - 2);
  return {
    orbit,
    m,
    system: { l, components: [{ spin: 2 }] },
    amplitudeCount: 1,
    integrand: (nodes) => zerilliIntegrand(l, nodes, zerilliSource(orbit, l, m, nodes)),
    view: metricView(l),
    tailFactor: METRIC_TAIL_FACTOR,
    // Half the jump at apoapsis.
    expectedScale: Math.abs(evenConstants(orbit, l, m).strength) / (2 * (b + 1) * bigB),
  };
}

/** Turns the amplitudes of {@link evenProblem} into those of Zerilli solutions that have unit size at their boundaries. */
export function zerilliAmplitudes(l: number, omega: number, { plus, minus }: Amplitudes): Amplitudes {
  const { gain } = new Zerilli(l);
  const rescale = (amplitude: Amplitude, rate: number): Amplitude => {
    const { re, im } = multiply(amplitude, complex(gain, rate));
    return { re, im, error: amplitude.error * Math.sqrt(gain * gain + rate * rate) };
  };
  return { plus: rescale(plus, 3 * omega), minus: rescale(minus, -3 * omega) };
}
