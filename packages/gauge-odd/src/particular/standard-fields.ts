import { createField, type SolvedHarmonic } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { earlyTime } from "@emri/geodesic/internal";
import { add, type Complex, complex, scale, subtract } from "@emri/math";
import type { Field, ModeInfo, Samples } from "@emri/rwz-ehs";
import type { GeneratorName, LorenzName } from "../lorenz-map.ts";
import { gibbsRemainder, type Jet, type Series } from "./gibbs-remainder.ts";

/** The remainder is the true error, up to the error of the extended solutions. It counts this many times. */
const REMAINDER_SAFETY = 2;

/** The anomalies, from periapsis to apoapsis, at which the mode is judged. The way back mirrors them. */
const ANOMALIES = Array.from({ length: 7 }, (_, k) => (Math.PI * k) / 6);

const CAUSE =
  "the cause is the Gibbs phenomenon of the standard Fourier series between the turning points, " +
  "which the methods pa and eps avoid";

/** A solved mode as its user sees it. */
export interface ModeFields {
  readonly info: ModeInfo;
  readonly metric: Field<LorenzName>;
  readonly generator: Field<GeneratorName>;
}

/** What a change in the extended part of the generator does to some quantities at a radius. */
type Change<Name extends string> = (xi: Jet, r: number) => Partial<Record<Name, Complex>>;

const changeOfMetric: Change<LorenzName> = ({ value, dr, drr, dt, dtr, dtt }, r) => ({
  xi: value,
  h_t: scale(dt, -1),
  h_r: subtract(scale(value, 2 / r), dr),
  h_2: scale(value, -2),
  dr_h_t: scale(dtr, -1),
  dr_h_r: subtract(add(scale(dr, 2 / r), scale(value, -2 / (r * r))), drr),
  dr_h_2: scale(dr, -2),
  dt_h_t: scale(dtt, -1),
  dt_h_r: subtract(scale(dt, 2 / r), dtr),
  dt_h_2: scale(dt, -2),
});

const changeOfGenerator: Change<GeneratorName> = ({ value, dr, dt }) => ({
  extended: value,
  dr_extended: dr,
  dt_extended: dt,
});

/** Judges samples again, once the remainder has raised the error of some points. `worst` is the largest of those. */
function judge<Name extends string>(samples: Samples<Name>, worst: number | undefined, info: ModeInfo): Samples<Name> {
  if (worst === undefined || samples.error[worst] <= info.tolerance * info.scale) return samples;
  const warning =
    `the error at t = ${samples.t[worst]}, r = ${samples.r[worst]} is ` +
    `${(samples.error[worst] / info.scale).toExponential(1)} of the mode's size, above the tolerance of ` +
    `${info.tolerance}; ${CAUSE}${samples.converged ? "" : `; even without it, ${samples.warning}`}`;
  return { ...samples, converged: false, warning };
}

function withRemainder<Name extends string>(
  series: Series,
  info: ModeInfo,
  field: Field<Name>,
  weights: (r: number) => Partial<Record<Name, number>>,
  change: Change<Name>,
): Field<Name> {
  return createField(field.names, info.tolerance * info.scale, (grid) => {
    const samples = field.sample(grid);
    const { r, values, error } = samples;
    let worst: number | undefined;
    for (const [point, remainder] of gibbsRemainder(series, samples)) {
      const changed = change(remainder, r[point]);
      const weight = weights(r[point]);
      const sizes = field.names.map((name) => {
        const { re, im } = changed[name] ?? complex(0);
        values[name].re[point] += re;
        values[name].im[point] += im;
        return (weight[name] ?? 0) * Math.hypot(re, im);
      });
      error[point] += REMAINDER_SAFETY * Math.max(...sizes);
      if (worst === undefined || error[point] > error[worst]) worst = point;
    }
    return judge(samples, worst, info);
  });
}

/**
 * Turns a mode solved by extended particular solutions into that of the standard method: harmonic by harmonic, the
 * standard solution takes the place of the extended one in $\xi_\text{ext}$. $\Psi$ and $\xi_\text{sing}$ stay as they
 * are. The size of the change is added to each point's error. On a circular orbit there is nothing to change.
 */
export function standardFields(orbit: BoundOrbit, harmonics: readonly SolvedHarmonic[], mode: ModeFields): ModeFields {
  if (orbit.e === 0) return mode;
  const { info } = mode;
  const lambda = (info.l - 1) * (info.l + 2);
  const series = { orbit, l: info.l, m: info.m, harmonics };
  const metric = withRemainder(
    series,
    info,
    mode.metric,
    (r) => ({ h_t: 1, h_r: 1 - 2 / r, h_2: lambda / (2 * r) }),
    changeOfMetric,
  );
  const generator = withRemainder(series, info, mode.generator, (r) => ({ extended: lambda / r }), changeOfGenerator);
  const check = metric.sample({ t: ANOMALIES.map((chi) => earlyTime(orbit, chi)), atParticle: true });
  // However small the eccentricity makes the error, a series of continuous terms misses the jump of the second derivative.
  const warning = check.warning ?? `the derivatives of the metric do not converge at the particle; ${CAUSE}`;
  return { info: { ...info, converged: false, warning }, metric, generator };
}
