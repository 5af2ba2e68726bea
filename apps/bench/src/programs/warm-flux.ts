// Solves the flux job again and again in one process, and prints the median time and the result: warm-flux.js REPEATS
import { boundOrbit } from "@emri/geodesic";
import { fluxes } from "@emri/rwz-ehs";
import { median } from "d3-array";
import { FLUX_ORBIT } from "../cases.ts";

/** By then V8 has compiled the solver. */
const WARM_UP_RUNS = 10;

const runs = Array.from({ length: WARM_UP_RUNS + Number(process.argv[2]) }, () => {
  const start = performance.now();
  // The orbit is new each time, since it keeps its quadrature nodes.
  const { energy, angularMomentum } = fluxes(boundOrbit(FLUX_ORBIT));
  return { seconds: (performance.now() - start) / 1000, energy, angularMomentum };
}).slice(WARM_UP_RUNS);

console.log(JSON.stringify({ ...runs.at(-1), seconds: median(runs, ({ seconds }) => seconds) }));
