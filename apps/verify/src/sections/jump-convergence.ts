import { type LorenzMode, lorenzJumps, lorenzMode, type Method } from "@emri/gauge-odd";
import { abs, subtract } from "@emri/math";
import type { Curve } from "@emri/plots";
import { range } from "d3-array";
import { atLeast, atMost, formatNumber } from "../check.ts";
import { ECCENTRIC, MODE, orbitName } from "../paper/cases.ts";
import { axis } from "../paper/drawing.ts";
import { crossing, orbitTimes } from "../paper/jumps.ts";
import { slowestFall } from "../paper/slowest-fall.ts";
import type { Section } from "../section.ts";

const { orbit } = ECCENTRIC;
const ORDERS = range(10, 141, 10);
/** Orders between the peak of the spectrum and the floor of rounding. */
const FALLING = [20, 40, 60, 80, 100];
const COMPARED = [-85, 106] as const;
const AMPLITUDES = ["h_t", "h_r", "h_2"] as const;
const NAMES = [...AMPLITUDES, ...AMPLITUDES.map((name) => `dr_${name}` as const)];
const MARKERS = ["circle", "square", "triangle"] as const;

const solve = (method: Method, nRange: readonly [number, number]): LorenzMode =>
  lorenzMode(orbit, { ...MODE, method, nRange, tolerance: 1e-13, windows: "off" });

/** One curve for each jump. `rows` has the six values for each `x`. */
function curves(x: number[], rows: number[][]): Curve[] {
  return NAMES.map((name, k) => ({
    x,
    y: rows.map((row) => row[k]),
    label: { formula: `[$${name.replace("dr_", "∂_r ")}$]` },
    colour: k,
    marker: MARKERS[k % 3],
    line: k < 3 ? "solid" : "dashed",
  }));
}

/** The paper's ninth figure. */
export const jumpConvergence: Section = {
  id: "jump-convergence",
  title: "Figure 9: convergence of the jumps",
  description:
    "The jumps at the particle are known analytically, so this measures true errors. They are absolute for the " +
    "amplitudes, whose jumps vanish, and for a derivative are relative to its largest jump round the orbit, " +
    "since that of h_r passes through zero at the turning points. The sums have no windows, as in the paper.",
  run() {
    const times = orbitTimes(orbit, 20);
    const exact = times.map((t) => lorenzJumps(orbit, { ...MODE, t }));
    const largestJumps = NAMES.map((name) => Math.max(...exact.map((jumps) => abs(jumps[name]))));
    /** The absolute error of each jump at each time. */
    const misses = (order: number): number[][] => {
      const mode = solve("pa", [-order, order]);
      const crossings = times.map((t) => crossing(mode, t));
      return NAMES.map((name) => crossings.map(({ jump }, j) => abs(subtract(jump(name), exact[j][name]))));
    };
    const absolute = ORDERS.map(misses);
    const errors = absolute.map((row) => row.map((miss, k) => Math.max(...miss) / (largestJumps[k] || 1)));
    const falls = NAMES.map((_, k) =>
      slowestFall(
        FALLING,
        FALLING.map((order) => errors[ORDERS.indexOf(order)][k]),
      ),
    );
    const floor = errors[ORDERS.length - 1];
    const pointwise = absolute[ORDERS.length - 1].flatMap((miss, k) =>
      k < 3 ? [] : miss.map((x, j) => x / abs(exact[j][NAMES[k]])),
    );

    const [pa, eps] = [solve("pa", COMPARED), solve("eps", COMPARED)];
    const units = NAMES.map((name, k) => largestJumps[k] || Math.max(...times.map((t) => crossing(pa, t).size(name))));
    const moments = range(20).map((k) => ((k + 0.5) / 20) * orbit.radialPeriod);
    const gaps = moments.map((t) => {
      const [a, b] = [crossing(pa, t), crossing(eps, t)];
      return NAMES.map((name, k) => abs(subtract(a.jump(name), b.jump(name))) / units[k]);
    });
    const pointwiseGaps = moments.flatMap((t, j) => {
      const jumps = lorenzJumps(orbit, { ...MODE, t });
      return NAMES.flatMap((name, k) => (k < 3 ? [] : [(gaps[j][k] * units[k]) / abs(jumps[name])]));
    });
    const [left, right] = [pointwise, pointwiseGaps].map((values) => formatNumber(Math.max(...values)));
    const bottom = "the errors level off at about 1e-12 to 1e-11.";
    return {
      figure: {
        caption: `The mode l = 2, m = 1 on the orbit ${orbitName(orbit)}. Left: the largest error of each jump among 20 times round the orbit, for partial annihilators summed over −N ≤ n ≤ N. Right: the difference between the jumps by that method and by extended particular solutions, both summed over −85 ≤ n ≤ 106, relative to the largest value of the amplitude, or of the derivative's jump, round the orbit. Divided instead by the jump at each time, however small, the derivatives reach ${left} at N = 140 on the left, and ${right} on the right.`,
        columns: 2,
        height: 340,
        panels: [
          { x: axis("$N$"), y: axis("error of the jump", { log: true }), curves: curves(ORDERS, errors) },
          {
            x: axis("$t$ / $M$", { range: [0, orbit.radialPeriod] }),
            y: axis("relative difference of the methods", { log: true }),
            curves: curves(moments, gaps),
          },
        ],
      },
      checks: [
        atLeast(
          "fewest decades that any jump gains in twenty steps of N, from 20 to 100",
          20 * Math.min(...falls),
          1,
          "the jumps converge exponentially to their analytic values.",
        ),
        atMost("largest jump of an amplitude at N = 140", Math.max(...floor.slice(0, 3)), 1e-11, bottom),
        atMost(
          "largest relative error in the jump of a derivative at N = 140",
          Math.max(...floor.slice(3)),
          1e-11,
          bottom,
        ),
        atMost(
          "largest relative difference of the two methods",
          Math.max(...gaps.flat()),
          1e-10,
          "the methods agree to between 1e-12 and 1e-10.",
        ),
      ],
      data: { names: NAMES, orders: ORDERS, errors, times: moments, differences: gaps },
    };
  },
};
