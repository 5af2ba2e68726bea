import type { BoundOrbit, OrbitState } from "@emri/geodesic";
import { requireOrbit } from "@emri/geodesic/internal";
import { alphaOf, periodRatio, properAverage } from "./force/averages.ts";
import { geometricTail } from "./force/choose-fit.ts";
import { boundOf, combine, converged, evaluate, type FourierSeries, partOf } from "./force/fourier.ts";
import { type ForceVerdict, judgeForce } from "./force/judge-force.ts";
import { type Multipole, type Plan, runPlan, type Sum, type SumOptions, sumMultipoles } from "./force/plan.ts";
import { CONSERVATIVE, DISSIPATIVE, POWERS, type Quantity } from "./force/quantities.ts";
import { regularisation } from "./force/singular-field.ts";
import { fitWeights, tailTerm } from "./force/tail-fit.ts";
import type { ForceAndMetric, ForceMultipole, ForcePoint, SelfForce } from "./force-types.ts";

type Series = Record<Quantity, FourierSeries>;

function named<Value>(value: (name: Quantity) => Value): ForceAndMetric<Value> {
  return { h_uu: value("h_uu"), t: value("Ft"), r: value("Fr"), phi: value("Fphi") };
}

/** A quantity, or one of its two parts, at a point of the orbit. */
function valueAt(series: Series, name: Quantity, { r, chi }: OrbitState, parts?: typeof CONSERVATIVE): number {
  return evaluate(parts ? partOf(series[name], parts[name]) : series[name], chi) / r ** POWERS[name] + 0;
}

function pointAt({ series, error }: ForceVerdict, state: OrbitState): ForcePoint {
  const [{ h_uu, ...force }, { h_uu: _even, ...conservative }, { h_uu: _odd, ...dissipative }] = [
    undefined,
    CONSERVATIVE,
    DISSIPATIVE,
  ].map((parts) => named((name) => valueAt(series, name, state, parts)));
  // After very many orbits, χ itself is uncertain.
  const slope = Math.max(...Object.values(series).map((each) => each.cos.length * boundOf(each, 1)));
  const drift = 2 * Number.EPSILON * Math.max(0, Math.abs(state.chi) - 100) * slope;
  return { t: state.t, chi: state.chi, r: state.r, error: error + drift, h_uu, force, conservative, dissipative };
}

function multipolesAt(
  orbit: BoundOrbit,
  { multipoles, verdict }: Sum<ForceVerdict>,
  state: OrbitState,
): ForceMultipole[] {
  const { fit } = verdict;
  const first = fit.last - fit.modes + 1;
  const singular = regularisation(orbit, state);
  return multipoles.map(({ series, error }, l) => {
    const weights = fitWeights(fit, (n) => tailTerm(n, l));
    const fitted = (name: Quantity): number =>
      weights.reduce(
        (sum, weight, k) => sum + weight * valueAt(multipoles[first + k].series, name, state, CONSERVATIVE),
        0,
      );
    return {
      l,
      error,
      bare: named((name) => valueAt(series, name, state) + singular[name]),
      regularised: named((name) => valueAt(series, name, state)),
      conservative: named((name) => valueAt(series, name, state, CONSERVATIVE)),
      fit: l < first ? undefined : named(fitted),
    };
  });
}

/** A mean rate and its error. Its sum ends where its multipoles are lost in their errors, which on a wide orbit is early. */
function meanRate(
  multipoles: readonly Multipole[],
  name: Quantity,
  average: (series: FourierSeries) => number,
): number[] {
  const gain = average({ cos: [1], sin: [] });
  const terms = multipoles.map(({ series }) => average(series[name]));
  const errors = multipoles.map(({ error }) => gain * error);
  const lost = terms.findIndex(
    (term, l) => l > 2 && Math.abs(term) < errors[l] && !(Math.abs(terms[l + 1]) > errors[l + 1]),
  );
  const count = lost < 0 ? terms.length : lost + 1;
  const sizes = terms.slice(0, count).map(Math.abs);
  const tail = geometricTail(sizes, errors) + (lost < 0 ? 0 : 2 * errors[lost]);
  return [terms.slice(0, count).reduce((a, b) => a + b), tail + Math.hypot(...errors.slice(0, count))];
}

/** The series of a quantity itself, without the terms that are far below its error. */
function fourierOf(orbit: BoundOrbit, { series, error }: ForceVerdict, name: Quantity): FourierSeries {
  const whole =
    POWERS[name] === 0
      ? series[name]
      : converged(orbit, (state) => valueAt(series, name, state), 2 * series[name].cos.length);
  let terms = whole.cos.length;
  while (terms > 1 && boundOf(whole, terms - 1) < (1e-3 * error) / orbit.p ** POWERS[name]) terms--;
  return combine([{ cos: whole.cos.slice(0, terms), sin: whole.sin.slice(0, terms) }]);
}

/** The work of {@link selfForce}, as batches of modes that can be solved anywhere. */
export function* selfForcePlan(orbit: BoundOrbit, options: SumOptions): Plan<SelfForce> {
  const sizes = { unit: requireOrbit(orbit).rMin ** -2, perForce: 1 };
  const sum = yield* sumMultipoles(orbit, options, "force", sizes, (multipoles) => judgeForce(orbit, multipoles));
  const { multipoles, verdict, tolerance, warning } = sum;
  // dE/dτ = -F_t = f F^t, and dL/dτ = F_φ = r² F^φ, whose modes hold r F^φ.
  const U0 = periodRatio(orbit);
  const energy = meanRate(
    multipoles,
    "Ft",
    properAverage(orbit, (r) => (1 - 2 / r) / U0),
  );
  const momentum = meanRate(
    multipoles,
    "Fphi",
    properAverage(orbit, (r) => r / U0),
  );
  return {
    at: (t) => pointAt(verdict, orbit.at(t)),
    atAnomaly: (chi) => pointAt(verdict, orbit.atAnomaly(chi)),
    multipoles: (chi) => multipolesAt(orbit, sum, orbit.atAnomaly(chi)),
    fourier: named((name) => fourierOf(orbit, verdict, name)),
    average: { energyRate: energy[0], angularMomentumRate: momentum[0] },
    averageError: { energyRate: energy[1], angularMomentumRate: momentum[1] },
    alpha: alphaOf(orbit),
    lMax: multipoles.length - 1,
    peak: verdict.size,
    error: verdict.error,
    tolerance,
    converged: !warning,
    warning,
  };
}

/**
 * The first-order gravitational self-force on a bound Schwarzschild orbit, in Lorenz gauge, by regularising the sum of
 * its modes. It chooses the highest $l$, the accuracy of each mode, the points round the orbit and the fit of the tail,
 * and its error covers all four. The result can be evaluated anywhere on the orbit.
 *
 * @throws InputError for an option out of range, or a job too large to finish.
 */
export function selfForce(orbit: BoundOrbit, options: SumOptions = {}): SelfForce {
  return runPlan(orbit, selfForcePlan(orbit, options), options);
}
