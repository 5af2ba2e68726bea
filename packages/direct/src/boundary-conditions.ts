import { abs, ConvergenceError, complex } from "@emri/math";
import { asymptoticStart, type CoupledEquation, frobeniusStart, type LinearState, type SeriesStart } from "@emri/ode";
import { fieldEquations } from "./field-equations.ts";

/** The relative error allowed in a series at the point where the march takes over. */
const MAX_SERIES_ERROR = 1e-12;

/** The three solutions that one boundary allows, as series in $x = r - 2$. */
export interface BoundaryCondition {
  /** The equations that they solve. */
  readonly equation: readonly CoupledEquation[];
  /** The furthest from the boundary that the series serve. */
  readonly reach: number;
  /** The solutions at an `x` between the boundary and `reach`. */
  at(x: number): LinearState[];
}

function checked(equation: CoupledEquation[], reach: number, series: (x: number) => SeriesStart[]): BoundaryCondition {
  function at(x: number): LinearState[] {
    return series(x).map(({ value, derivative, error }) => {
      if (x === reach && Math.max(...error.value) > MAX_SERIES_ERROR * Math.max(...value.map(abs))) {
        throw new ConvergenceError(`a boundary series is not accurate at r = ${x + 2}`);
      }
      return { x, value, derivative };
    });
  }
  return { equation, reach, at };
}

/**
 * Two waves $e^{-i\omega r_*}$ that fall into the horizon, where $h_8 = h_9$, and a solution $x^s$ of the equation for
 * $h_8$ alone, with $s(s-1) + 4\omega^2 = 0$. The last is absent from the field of a conserved source, but becomes the
 * regular static solution as $\omega \to 0$, and keeps the basis well conditioned there.
 */
export function horizonCondition(l: number, omega: number): BoundaryCondition {
  const equation = fieldEquations(l, omega);
  const ingoing = complex(0, -2 * omega);
  const discriminant = 0.25 - 4 * omega * omega;
  const root = Math.sqrt(Math.abs(discriminant));
  const alone = discriminant >= 0 ? complex(0.5 + root) : complex(0.5, -Math.sign(omega) * root);
  // The series for h8 has a term in x/ω, and at high frequency all have terms in ωx.
  const reach = Math.min(0.5, Math.abs(omega) / l, 0.25 / Math.abs(omega));
  return checked(equation, reach, (x) => [
    frobeniusStart({ equation, exponent: alone, leading: [1, 0, 0], x }),
    frobeniusStart({ equation, exponent: ingoing, leading: [1, 1, 0], x }),
    frobeniusStart({ equation, exponent: ingoing, leading: [0, 0, 1], x }),
  ]);
}

/** An outgoing wave $e^{i\omega r_*}$ in each amplitude. Its series serves no nearer than `nearest`. */
export function infinityCondition(l: number, omega: number, nearest: number): BoundaryCondition {
  const equation = fieldEquations(l, omega);
  const reach = Math.max((22 + (l * (l + 1)) / 4) / Math.abs(omega), 20, nearest);
  const outgoing = { equation, rate: complex(0, omega), exponent: complex(0, 2 * omega) };
  return checked(equation, reach, (x) => [
    asymptoticStart({ ...outgoing, leading: [1, 0, 0], x }),
    asymptoticStart({ ...outgoing, leading: [0, 1, 0], x }),
    asymptoticStart({ ...outgoing, leading: [0, 0, 1], x }),
  ]);
}
