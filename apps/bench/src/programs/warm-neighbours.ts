// Solves an even mode and the odd one with m less by one, in turn, and prints their median times and the even one's
// error: warm-neighbours.js P E L M REPEATS
import { evenLorenzMode } from "@emri/gauge-even";
import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { max, median, range } from "d3-array";
import { TIGHTER } from "../measure/emri.ts";

/** By then V8 has compiled the solver. */
const WARM_UP_SECONDS = 2;
const TIMES = 64;

const [p, e, l, m, repeats] = process.argv.slice(2).map(Number);
const { radialPeriod } = boundOrbit({ p, e });
const grid = { t: range(TIMES).map((k) => (k * radialPeriod) / TIMES), atParticle: true };

// The orbit is new each time, since it keeps its quadrature nodes.
const solveOdd = (): unknown => lorenzMode(boundOrbit({ p, e }), { l, m: m - 1 }).sample(grid);
const solveEven = (): unknown => evenLorenzMode(boundOrbit({ p, e }), { l, m }).sample(grid);

/** Processor time, so that other work on the machine does not enter the ratio. */
function secondsOf(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The largest difference from a tighter run among the amplitudes that the tolerance bounds, over the mode's scale. */
function evenError(): number {
  const [mode, tighter] = [undefined, TIGHTER].map((tolerance) =>
    evenLorenzMode(boundOrbit({ p, e }), { l, m, tolerance }),
  );
  const [values, reference] = [mode, tighter].map(({ bls }) => bls.sample(grid).values);
  const factors = { h1: 1, h2: 1, h3: 1, h4: l + 1, h5: l + 1, h6: 1, h7: (l + 1) ** 2 };
  const errors = (Object.keys(factors) as (keyof typeof factors)[]).flatMap((name) => {
    const [a, b] = [values[name], reference[name]];
    return Array.from(a.re, (re, i) => Math.hypot(re - b.re[i], a.im[i] - b.im[i]) / factors[name]);
  });
  return (max(errors) ?? Number.NaN) / tighter.scale;
}

for (let spent = 0; spent < WARM_UP_SECONDS; ) spent += secondsOf(solveOdd) + secondsOf(solveEven);
const runs = range(repeats).map(() => [solveOdd, solveEven].map(secondsOf));
const [odd, even] = [0, 1].map((k) => median(runs, (run) => run[k]));
console.log(JSON.stringify({ odd, even, error: evenError() }));
