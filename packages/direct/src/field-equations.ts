/** A polynomial in $1/r$, from the constant term up: `[1, -2]` is $f$. */
export type InverseSeries = readonly number[];

/** The right-hand side of $\Box h$ over $2/r^2$: the coefficient of each amplitude, or of its `dr_` or `dt_`. */
export type RightHandSide = Readonly<Record<string, InverseSeries>>;

/** The equations of one multipole, with $\Box = -\partial_t^2 + \partial_{r_*}^2 - f(\Lambda/r^2 + 2/r^3)$. */
export interface FieldEquations {
  readonly l: number;
  /** The amplitudes that exist at this $l$. One that is driven by the `dt_` of another comes after it. */
  readonly names: readonly string[];
  /** The right-hand side for each. Amplitudes that do not exist count as 0 in it. */
  readonly sides: readonly RightHandSide[];
  /** The weights that make the amplitudes of like size. Errors refer to the weighted ones. */
  readonly weights: readonly number[];
}

/** An amplitude: the lowest $l$ that has it, its weight and its equation. */
type Amplitude = readonly [leastL: number, weight: number, side: RightHandSide];

/** The product of a number and some polynomials. */
export function product(factor: number, ...polynomials: readonly InverseSeries[]): number[] {
  return polynomials.reduce<number[]>(
    (a, b) =>
      Array.from({ length: a.length + b.length - 1 }, (_, k) => a.reduce((sum, c, j) => sum + c * (b[k - j] ?? 0), 0)),
    [factor],
  );
}

/** $f$ times a number and some polynomials. */
const f = (factor: number, ...polynomials: InverseSeries[]): number[] => product(factor, [1, -2], ...polynomials);

function oddAmplitudes(Λ: number): Record<string, Amplitude> {
  const weight = 1 / (2 * Λ);
  return {
    h9: [1, weight, { h9: f(1, [2, -9]), h10: f(-1, [1, -3]) }],
    h10: [2, weight, { h10: f(-1), h9: f(2 - Λ) }],
    h8: [1, weight, { dr_h8: f(1), h8: f(-3, [0, 1]), dt_h9: [-1] }],
  };
}

function evenAmplitudes(l: number, Λ: number): Record<string, Amplitude> {
  const q = f(1, [1, -4]);
  const scalar = { h1: f(-1), h5: f(1), h3: q, h6: q };
  return {
    h1: [0, 1, { dr_h3: f(2, f(1)), h1: q, h5: product(-1, q), h3: f(-1, q), h6: f(-1, f(1, [1, -6])) }],
    h3: [0, 1, scalar],
    h5: [1, 1 / (l + 1), { h5: f(1, [2, -9]), h1: f(-Λ), h3: f(Λ, f(1)), h6: f(Λ, [1, -3]), h7: f(-1, [1, -3]) }],
    h6: [0, 1, scalar],
    h7: [2, 1 / (l + 1) ** 2, { h7: f(-1), h5: f(2 - Λ) }],
    h2: [0, 1, { dr_h2: f(2), dt_h1: [-2], h2: f(1, f(1)), h4: f(-1, f(1)) }],
    h4: [1, 1 / (l + 1), { dr_h4: f(1), h4: f(-3, [0, 1]), dt_h5: [-1], h2: f(-Λ) }],
  };
}

/**
 * The Lorenz-gauge equations off the particle, for the amplitudes of Barack, Lousto and Sago (arXiv:1002.2386).
 * The gauge conditions would also give $h_2$, $h_4$ and $h_8$, but only on dividing by $\omega$. These three have their
 * own equations here, so nothing divides by $\omega$ and the gauge conditions remain a check.
 */
export function fieldEquations(l: number, m: number): FieldEquations {
  const Λ = l * (l + 1);
  const all = Object.entries((l + m) % 2 === 0 ? evenAmplitudes(l, Λ) : oddAmplitudes(Λ));
  const present = all.filter(([, [leastL]]) => l >= leastL);
  return {
    l,
    names: present.map(([name]) => name),
    weights: present.map(([, [, weight]]) => weight),
    sides: present.map(([, [, , side]]) => side),
  };
}
