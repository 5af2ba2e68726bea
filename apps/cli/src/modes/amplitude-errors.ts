import type { BoundOrbit } from "@emri/geodesic";
import { type Column, findColumn, type Section } from "../section.ts";

/** What a sum leaves out has higher frequencies than what it holds. This factor on the wave number allows for that. */
const SAFETY = 2;

/** A point of a mode. Derivatives by $t$ and $r_*$ multiply its error by at most `omega` and `k`. */
interface Place {
  readonly l: number;
  readonly r: number;
  readonly f: number;
  readonly omega: number;
  readonly k: number;
}

/** For each amplitude of a gauge, its error over the point's `error`. */
export type ErrorFactors = Readonly<Record<string, (place: Place) => number>>;

const one = (): number => 1;
const bls = ({ l }: Place): number => 2 * l * (l + 1);

/**
 * For odd parity the error bounds that of $h_t$, $f h_r$ and $(l-1)(l+2)\,h_2/2r$, and $h_8$ to $h_{10}$ are $-2l(l+1)$
 * times these. For even parity it bounds that of $h_1$, $h_2$, $h_3$, $h_6$, $h_4/(l+1)$, $h_5/(l+1)$ and $h_7/(l+1)^2$,
 * and the other factors are the sums of the moduli in formulas such as $h_{tt} = (h_1 + f h_6)/2r$.
 */
export const LORENZ_FACTORS: Readonly<Record<"odd" | "even", Record<"mp" | "bls", ErrorFactors>>> = {
  odd: {
    mp: { h_t: one, h_r: ({ f }) => 1 / f, h_2: ({ l, r }) => (2 * r) / ((l - 1) * (l + 2)) },
    bls: { h8: bls, h9: bls, h10: bls },
  },
  even: {
    mp: {
      h_tt: ({ r, f }) => (1 + f) / (2 * r),
      h_tr: ({ r, f }) => 1 / (2 * r * f),
      h_rr: ({ r, f }) => (1 + f) / (2 * r * f) / f,
      j_t: ({ l }) => 1 / (2 * l),
      j_r: ({ l, f }) => 1 / (2 * l * f),
      K: ({ r }) => 1 / (2 * r),
      G: ({ l, r }) => (l + 1) / ((l - 1) * l * (l + 2) * r),
    },
    bls: {
      h1: one,
      h2: one,
      h3: one,
      h4: ({ l }) => l + 1,
      h5: ({ l }) => l + 1,
      h6: one,
      h7: ({ l }) => (l + 1) ** 2,
    },
  },
};

/** The least l at which the harmonic of an amplitude exists, if not 0. */
const LEAST_L: Readonly<Record<string, number>> = { j_t: 1, j_r: 1, h4: 1, h5: 1, G: 2, h7: 2, h_2: 2, h10: 2 };

/** Whether a mode has an amplitude. One that it lacks is exactly 0. */
export function hasAmplitude({ keys }: Section, name: string): boolean {
  return Number(keys.l) >= (LEAST_L[name] ?? 0);
}

/** The error bounds that of $\Psi$. Each factor is the sum of the moduli in the formula for the amplitude. */
export const RW_FACTORS: Readonly<Record<"odd" | "even", ErrorFactors>> = {
  odd: { h_t: ({ r, f, k }) => (f + r * k) / 2, h_r: ({ r, f, omega }) => (r * omega) / (2 * f) },
  even: {
    K: ({ l, r, k }) => k + (l * (l + 1)) / (2 * r),
    h_tt: ({ r, k }) => k * (r * k + 1),
    h_tr: ({ r, f, omega, k }) => (omega * (r * k + 1)) / f,
    h_rr: ({ r, f, k }) => (k * (r * k + 1)) / f / f,
  },
};

/** The factors of the derivatives of some amplitudes. In $r$, these also take in the slope of up to $r/f^2$ in a formula. */
export function derivativeFactors(factors: ErrorFactors): ErrorFactors {
  const rates: ErrorFactors = { dr: ({ r, f, k }) => (k + 4 / (r * r)) / f + 1 / r, dt: ({ omega }) => omega };
  const each = Object.entries(rates).flatMap(([prefix, rate]) =>
    Object.entries(factors).map(([name, of]) => [`${prefix}_${name}`, (place: Place) => rate(place) * of(place)]),
  );
  return Object.fromEntries(each);
}

/** The section of a mode with a column such as `h_r_error` for each of the `factors`, unless it has them or no points. */
export function withAmplitudeErrors(orbit: BoundOrbit, section: Section, factors: ErrorFactors): Section {
  if (section.count === 0 || section.columns.some(({ name }) => name.endsWith("_error"))) return section;
  const [l, m] = [section.keys.l, section.keys.m].map(Number);
  const [radii, rStar, error] = ["r", "rStar", "error"].map((name) => findColumn(section, name, "real").data);
  const { omegaPhi, omegaR, angularMomentum, energy, rMin, e } = orbit;
  const summed = [section.details.nMin, section.details.nMax].map((n) => Math.abs(m * omegaPhi + Number(n) * omegaR));
  // However few harmonics were summed, the spectrum reaches past l times the angular velocity at periapsis.
  const reach = e === 0 ? 0 : ((l + 2) * angularMomentum * (rMin - 2)) / (energy * rMin ** 3);
  const omega = SAFETY * Math.max(reach, ...summed);
  const placeOf = (i: number): Place => {
    const r = radii[i];
    // Near the horizon only r* knows the distance from it.
    const f = r > 3 ? 1 - 2 / r : (2 / r) * Math.exp((rStar[i] - r) / 2);
    return { l, r, f, omega, k: omega + (SAFETY * Math.sqrt(f) * (l + 1)) / r };
  };
  const errors = Object.entries(factors).map(
    ([name, factor]): Column => ({
      name: `${name}_error`,
      kind: "real",
      data: hasAmplitude(section, name) ? error.map((each, i) => each * factor(placeOf(i))) : error.map(() => 0),
    }),
  );
  return { ...section, columns: [...section.columns, ...errors] };
}
