// Times `selfForce` once the solver is compiled, and prints JSON. Its arguments: the orbit and options as JSON; the repeats.
import { boundOrbit } from "@emri/geodesic";
import { selfForce } from "@emri/self-force";
import { median, range } from "d3-array";

const { p, e, ...options } = JSON.parse(process.argv[2]);

// Another orbit, so that nothing is left to reuse but the compiled code.
selfForce(boundOrbit({ p: p + 1, e: Math.min(e, 0.2) }), { tolerance: 1e-5 });
const runs = range(Number(process.argv[3])).map(() => {
  const start = performance.now();
  const { lMax } = selfForce(boundOrbit({ p, e }), options);
  return { lMax, seconds: (performance.now() - start) / 1000 };
});
console.log(JSON.stringify({ lMax: runs[0].lMax, seconds: median(runs, ({ seconds }) => seconds) }));
