import type { BoundOrbit } from "@emri/geodesic";
import { chooseFit, geometricTail } from "./choose-fit.ts";
import { combine, evaluate, type FourierSeries, partOf } from "./fourier.ts";
import type { Multipole, Verdict } from "./plan.ts";
import { CONSERVATIVE, DISSIPATIVE, QUANTITIES, type Quantity } from "./quantities.ts";

/** The anomalies, from periapsis to apoapsis, at which the sum is judged. What is fitted varies slowly between them. */
const ANOMALIES = Array.from({ length: 25 }, (_, k) => (Math.PI * k) / 24);

/** The regular force, with each quantity times its power of $r$. */
export interface ForceVerdict extends Verdict {
  readonly series: Record<Quantity, FourierSeries>;
}

/** Sums the multipoles. The conservative part gets a fitted tail. The dissipative part converges exponentially, and gets none. */
export function judgeForce(orbit: BoundOrbit, multipoles: readonly Multipole[]): ForceVerdict {
  const anomalies = orbit.e === 0 ? [0] : ANOMALIES;
  const errors = multipoles.map(({ error }) => error);
  const valuesOf = (parts: typeof CONSERVATIVE): number[][] =>
    multipoles.map(({ series }) =>
      QUANTITIES.force.flatMap((name) => anomalies.map((chi) => evaluate(partOf(series[name], parts[name]), chi))),
    );
  const fit = chooseFit({ values: valuesOf(CONSERVATIVE), errors }, orbit.rMin);
  const sizes = valuesOf(DISSIPATIVE).map((values) => Math.max(...values.map(Math.abs)));
  const sumOf = (name: Quantity): FourierSeries => {
    const each = multipoles.map(({ series }) => series[name]);
    return {
      ...combine(each),
      [CONSERVATIVE[name]]: combine(each, (l) => fit.weights[l])[CONSERVATIVE[name]],
    };
  };
  const series = { h_uu: sumOf("h_uu"), Ft: sumOf("Ft"), Fr: sumOf("Fr"), Fphi: sumOf("Fphi") };
  const size = Math.max(...anomalies.flatMap((chi) => [chi, -chi].map((x) => Math.abs(evaluate(series.Fr, x)))));
  return { series, size, fit, error: fit.truncation + fit.noise + geometricTail(sizes, errors) };
}
