import { type BoundOrbit, radiusFromTortoise } from "@emri/geodesic";
import { type Check, check, worstOf } from "./check.ts";
import { combine, type Estimate } from "./estimate.ts";
import { measuredQuantities, type Quantity } from "./measured-quantities.ts";
import { type Mode, type Subject, subjectOf } from "./mode.ts";
import { patchAt, samplePatch } from "./patch.ts";
import { phases } from "./phases.ts";
import { type Reading, read } from "./read.ts";

/** A tortoise coordinate at which $f$, and so the potential, is below $10^{-22}$. */
const HORIZON = -100;
/** The wave zone is taken where $\Omega r/l(l+1)$ is this large, for the slower frequency $\Omega$ of the orbit. */
const WAVE_ZONE = 1e4;
const MAX_RADIUS = 1e13;
/** Growth is measured from there to this many times as far. */
const SPAN = 4;
/** Waves that are this many times slower than $\Omega$ may still carry the field. */
const SLOWEST = 100;
/** An exponent that is less certain than this cannot tell $r^0$ from $r^1$. */
const UNDECIDED = 0.5;
const PHASES = 3;

/** The largest modulus and error of some quantities at some points. */
function envelope(points: readonly Reading[], quantities: readonly Quantity[]): Pick<Estimate, "size" | "bound"> {
  const values = points.flatMap((point) => quantities.map((quantity) => quantity(point)));
  return { size: Math.max(...values.map(({ size }) => size)), bound: Math.max(...values.map(({ bound }) => bound)) };
}

/**
 * $(\partial_t \pm \partial_{r_*})\,h$, with the sign of `rStar`. The potential leaves up to about $l\,h/r$ of it far out,
 * and $f\,l(l+1)\,h$ near the horizon. There $h$ is taken at $r_* = 0$, since a static amplitude vanishes as $f$.
 */
function causality(subject: Subject, boundary: string, rStar: number): Check[] {
  const { orbit, mode, gauge } = subject;
  const quantities = Object.values(measuredQuantities(subject));
  const times = phases(orbit, PHASES).map((u) => u + Math.abs(rStar));
  const amplitude = envelope(read(subject, { t: times, rStar: [Math.max(0, rStar)] }), quantities).size;
  return worstOf(
    times.flatMap((time) => {
      const { centre, jet } = samplePatch(subject, patchAt(subject, time, rStar));
      const slack = amplitude * (mode.l + 1) * (rStar > 0 ? 2 / rStar : centre.f * mode.l);
      return quantities.map(jet).map(({ t, x }) => {
        const { re, im, bound, size } = combine([1, t], [Math.sign(rStar), x]);
        const misfit = { re, im, bound: bound + slack, size: Math.max(size, orbit.omegaPhi * amplitude) };
        return { where: { t: time, r: centre.r }, misfits: { [`${gauge} causality: ${boundary}`]: misfit } };
      });
    }),
  );
}

/** The power of $r$ with which the metric grows along outgoing light rays, against 0 in Lorenz gauge and 1 otherwise. */
function growth(subject: Subject, rStar: number, depth: number): Check[] {
  const { orbit, mode, kind, gauge } = subject;
  const [near, far] = [rStar, SPAN * rStar].map((x) =>
    read(subject, { t: phases(orbit, 4 * PHASES).map((u) => u + x), rStar: [x] }, { lenient: true }),
  );
  const named = (name: string): Quantity[] => [({ get }) => get(name)];
  const metric =
    gauge === "Lorenz" ? Object.values(measuredQuantities(subject)) : named(kind === "odd" ? "h_t" : "h_tr");
  const [from, to] = [envelope(near, metric), envelope(far, metric)];
  const exponent = Math.log(to.size / from.size) / Math.log(far[0].r / near[0].r);
  const limit = SLOWEST / depth + from.bound / from.size + to.bound / to.size;
  const where = { r: radiusFromTortoise(rStar) };
  if (from.size === 0 || to.size === 0 || limit >= UNDECIDED) return [];
  if (mode.l === 0) return [check("Lorenz gauge: growth as r at most", Math.max(0, exponent - 1), limit, where)];
  if (gauge === "Lorenz") return [check("Lorenz gauge: asymptotic flatness", Math.max(0, exponent), limit, where)];
  // Only radiation grows. This is the share of a static part, which falls off.
  const stillness = (mode.l * envelope(near, named("psi")).size) / (rStar * envelope(near, named("dt_psi")).size);
  const allowed = limit + SPAN * stillness;
  return allowed >= UNDECIDED ? [] : [check(`${gauge} gauge: growth as r`, Math.abs(exponent - 1), allowed, where)];
}

/**
 * The behaviour of a mode at the horizon and at infinity.
 * - Causality: waves only enter the horizon, $(\partial_t - \partial_{r_*})\,h = 0$, and only leave at infinity,
 *   $(\partial_t + \partial_{r_*})\,h = O(h/r)$. Here $h$ is $\Psi$, or in Lorenz gauge each amplitude that
 *   `error` refers to.
 * - Growth: in Lorenz gauge those amplitudes stay bounded, but for the monopole's, which may grow as $r$.
 *   In Regge-Wheeler gauge $h_t$ or $h_{tr}$ grows as $r$.
 *   The `value` is how far the measured power of $r$ is above 0, or from 1. This check is left out for a mode whose
 *   radiation is absent, or too weak to tell from its error.
 */
export function checkBoundaries(orbit: BoundOrbit, mode: Mode): Check[] {
  const subject = subjectOf(orbit, mode);
  const length =
    (Math.max(2, mode.l * (mode.l + 1)) * Math.max(orbit.radialPeriod, orbit.azimuthalPeriod)) / (2 * Math.PI);
  const far = Math.min(WAVE_ZONE * length, MAX_RADIUS);
  return [
    ...causality(subject, "ingoing at the horizon", HORIZON),
    ...causality(subject, "outgoing at infinity", far),
    ...growth(subject, far, far / length),
  ];
}
