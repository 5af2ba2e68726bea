import { InputError } from "@emri/math";
import { QuarticCascade } from "@emri/ode/internal";
import { laurentSeries } from "../formula/laurent.ts";
import { Sheet } from "../formula/sheet.ts";
import { tabulate } from "../formula/table.ts";
import type { Equations } from "../kind.ts";

/** $x r^3$ over each power of $r$ that a source may fall by, as a polynomial in $x = r - 2$. */
const SOURCE_FACTORS = [
  [0, 8, 12, 6, 1],
  [0, 4, 4, 1, 0],
  [0, 2, 1, 0, 0],
  [0, 1, 0, 0, 0],
];

/** One term of a source. */
interface Drive {
  readonly driver: number;
  readonly weight: number;
  readonly power: number;
  readonly fall: number;
}

/** One function of one solution. It obeys $L_\text{spin} u = f \sum \text{weight}\; \omega^\text{power} u_\text{driver}/r^\text{fall}$. */
export interface Series {
  readonly l: number;
  readonly spin: number;
  readonly drives: readonly Drive[];
}

/**
 * The solutions of a cascade that one boundary allows. Solution i has its earlier functions 0 and its function i
 * homogeneous, which drives the later ones. A *state* holds four numbers for each series: the real and imaginary parts
 * of its value, then of its slope.
 */
export interface RadialSystem {
  readonly l: number;
  readonly functions: readonly string[];
  /** 1 for a function that is held as $i$ times itself, and else 0. */
  readonly held: readonly number[];
  /** One homogeneous series for each operator, and then the driven ones. */
  readonly series: readonly Series[];
  /** For each solution and function, the index of its series, or -1 if it is 0. */
  readonly solutions: readonly (readonly number[])[];
  /** The power of $r$ by which a driven function can outgrow a wave. */
  readonly depth: number;
}

/** `in` solutions enter the horizon as $e^{-i\omega r_*}$, and `up` solutions leave for infinity as $e^{i\omega r_*}$. */
export type Boundary = "in" | "up";

/** The source of function number `index`, with functions as the drivers. */
function drivesOf(equations: Equations, l: number, held: readonly number[], index: number): Series["drives"] {
  const functions = Object.keys(equations);
  const { source } = equations[functions[index]];
  if (source === undefined) return [];
  const formula = `${held[index] ? "i" : ""} (${source})/f`;
  const table = tabulate(new Sheet({}, functions.slice(0, index)), [formula], (name) => -held[functions.indexOf(name)]);
  return laurentSeries(table.radial, { l }, 12).flatMap(({ degree, coefficients }, k) => {
    const { unknown, power } = table.terms[k];
    const driver = functions.indexOf(unknown);
    const drives = coefficients.flatMap((weight, j) => (weight ? { driver, weight, power, fall: j - degree } : []));
    if (
      driver < 0 ||
      table.turns[0] ||
      power < 0 ||
      drives.some(({ fall }) => fall < 0 || fall >= SOURCE_FACTORS.length)
    ) {
      throw new InputError(
        `the source "${source}" must be f times earlier functions and polynomials in s and 1/r, up to 1/r³, ` +
          "and behave as its function's jumps do under time reversal",
      );
    }
    return drives;
  });
}

/** Lays out the solutions of equations. */
export function radialSystem(equations: Equations, l: number, held: readonly number[]): RadialSystem {
  const functions = Object.keys(equations);
  const operators = functions.map((name) => ({ l: equations[name].l ?? l, spin: equations[name].spin }));
  const sources = functions.map((_, index) => drivesOf(equations, l, held, index));
  const series: Series[] = [];
  const homogeneous = operators.map((operator) => {
    const known = series.findIndex((each) => each.l === operator.l && each.spin === operator.spin);
    return known >= 0 ? known : series.push({ ...operator, drives: [] }) - 1;
  });
  const solutions = functions.map((_, first) => {
    const own = homogeneous.map((own, index) => (index === first ? own : -1));
    for (let index = first + 1; index < own.length; index++) {
      const drives = sources[index].flatMap((each) =>
        own[each.driver] < 0 ? [] : { ...each, driver: own[each.driver] },
      );
      if (drives.length > 0) own[index] = series.push({ ...operators[index], drives }) - 1;
    }
    return own;
  });
  const depths: number[] = [];
  for (const { drives } of series)
    depths.push(Math.max(0, ...drives.map(({ driver, fall }) => depths[driver] + 1 - fall)));
  return { l, functions, held, series, solutions, depth: Math.max(...depths) };
}

/**
 * The equations of a {@link RadialSystem}, times $r^4$ and in the height $x = r - 2$, which keeps its precision at the
 * horizon: $x^2 r^2 u'' + 2 x r u' + [\omega^2 r^4 - x\,(l(l+1) r + 2 - 2k^2)]\,u = x r^3\,(\text{source}/f)$.
 */
export class RadialEquations extends QuarticCascade {
  private readonly system: RadialSystem;

  /** For each series, its drivers. */
  private readonly sources: number[][];
  private readonly sum = new Float64Array(5);

  constructor(system: RadialSystem) {
    const sources = system.series.map(({ drives }) => [...new Set(drives.map(({ driver }) => driver))]);
    super(sources);
    this.sources = sources;
    this.system = system;
    for (let i = 0; i < system.series.length; i++) {
      this.set(i, 0, 0, 0, 4, 4, 1);
      this.set(i, 1, 0, 4, 2, 0, 0);
    }
  }

  setFrequency(omega: number): void {
    const { sources, sum } = this;
    const { series } = this.system;
    const w = omega * omega;
    for (let i = 0; i < series.length; i++) {
      const { l, spin, drives } = series[i];
      const bigLambda = l * (l + 1);
      this.set(i, 2, 16 * w, 32 * w - 2 * (bigLambda + 1 - spin * spin), 24 * w - bigLambda, 8 * w, w);
      for (let d = 0; d < sources[i].length; d++) {
        sum.fill(0);
        for (const { driver, weight, power, fall } of drives) {
          const factor = driver === sources[i][d] ? weight * omega ** power : 0;
          for (let k = 0; k < 5; k++) sum[k] += factor * SOURCE_FACTORS[fall][k];
        }
        this.set(i, 3 + d, sum[0], sum[1], sum[2], sum[3], sum[4]);
      }
    }
  }
}
