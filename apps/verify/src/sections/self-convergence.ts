import { type LorenzMode, lorenzMode, type Method } from "@emri/gauge-odd";
import { tortoise } from "@emri/geodesic";
import type { Panel } from "@emri/plots";
import { ascending } from "d3-array";
import { atLeast, atMost } from "../check.ts";
import { MILD, MODE, orbitName } from "../paper/cases.ts";
import { axis, linspace, orbitRules, tortoiseAxis } from "../paper/drawing.ts";
import { slowestFall } from "../paper/slowest-fall.ts";
import type { Section } from "../section.ts";

const { orbit, t } = MILD;
const ORDERS = [2, 4, 6, 8, 12, 16, 20];
/** Twice the last of them, to measure the standard method's power law. */
const DOUBLED_ORDER = 40;
const REFERENCE_ORDER = 30;
const RANGE = [4, 16] as const;
const tolerance = 1e-14;

const [inner, particle, outer] = [orbit.rMin, orbit.at(t).r, orbit.rMax].map((r) => tortoise(r));
const rStar = [...linspace(...RANGE, 50), ...linspace(inner, outer, 150), particle].sort(ascending);

function generator(method: Method, order: number): ReturnType<LorenzMode["sample"]>["values"]["xi"] {
  const mode = lorenzMode(orbit, { ...MODE, method, tolerance, nRange: [-order, order], windows: "off" });
  return mode.sample({ t: [t], rStar }).values.xi;
}

const inLibration = (errors: number[]): number =>
  Math.max(...errors.filter((_, k) => rStar[k] >= inner && rStar[k] <= outer));
const elsewhere = (errors: number[]): number =>
  Math.max(...errors.filter((_, k) => rStar[k] < inner || rStar[k] > outer));

function panel(title: string, errors: number[][]): Panel {
  return {
    title,
    x: tortoiseAxis(RANGE),
    y: axis("|ξ_{$N$} − ξ|", { log: true, range: [1e-16, 1] }),
    curves: errors.map((y, k) => ({ x: rStar, y, label: { formula: `$N$ = ${ORDERS[k]}` } })),
    rules: orbitRules(orbit, t),
  };
}

/** The paper's eighth figure. */
export const selfConvergence: Section = {
  id: "self-convergence",
  title: "Figure 8: convergence at every radius",
  description:
    `Partial sums over −N ≤ n ≤ N are compared with that of extended particular solutions for N = ${REFERENCE_ORDER}. ` +
    "Exponential convergence gains digits at a steady rate until rounding stops it. Algebraic convergence follows a low power of 1/N.",
  run() {
    const exact = generator("eps", REFERENCE_ORDER);
    const errors = (method: Method) => (order: number) => {
      const { re, im } = generator(method, order);
      return rStar.map((_, k) => Math.hypot(re[k] - exact.re[k], im[k] - exact.im[k]));
    };
    const [standard, extended] = [ORDERS.map(errors("standard")), ORDERS.map(errors("eps"))];
    const last = ORDERS.length - 1;
    const worst = extended.map((values) => Math.max(...values));
    const fall = slowestFall(ORDERS.slice(0, last), worst);
    const power = Math.log2(inLibration(standard[last]) / inLibration(errors("standard")(DOUBLED_ORDER)));
    const stalled = standard.map(inLibration).find((error, k) => error > 10 * inLibration(extended[k])) ?? Number.NaN;
    const exponential = "extended solutions converge exponentially at every radius, the particle's included.";
    const algebraic = "the standard method converges only algebraically in the libration region.";
    const transition = "it starts out exponential, and turns algebraic at an error near 1e-4.";
    return {
      figure: {
        caption: `The error of partial sums of ξ for l = 2, m = 1 on the orbit ${orbitName(orbit)}, at t = ${t}. A plain Fourier series (left) stalls between the turning points. Extended particular solutions (right) gain digits everywhere alike.`,
        columns: 2,
        width: 410,
        height: 380,
        panels: [panel("standard method", standard), panel("extended particular solutions", extended)],
      },
      checks: [
        atMost("extended: largest error at N = 20", worst[last], 1e-11, exponential),
        atLeast("extended: fewest decades gained for a step in N, up to 16", fall, 0.5),
        atMost(
          "partial annihilators: largest error at N = 20",
          Math.max(...errors("pa")(ORDERS[last])),
          1e-11,
          "the two new methods are equivalent.",
        ),
        atLeast("standard: the power of 1/N in the libration region, from N = 20 to 40", power, 1, algebraic),
        atMost("standard: that power, from above", power, 4),
        atMost("standard: largest error outside the libration region at N = 20", elsewhere(standard[last]), 1e-11),
        atLeast(
          "standard: error at the first N where it is ten times that of the extended sum",
          stalled,
          1e-5,
          transition,
        ),
        atMost("standard: that error, from above", stalled, 1e-3),
      ],
      data: { orders: ORDERS, standard: standard.map(inLibration), extended: worst },
    };
  },
};
