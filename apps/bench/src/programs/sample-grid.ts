// Solves one mode and samples it on a square grid: sample-grid.js SIDE
import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { PAPER_MODE, PAPER_ORBIT, squareGrid } from "../cases.ts";

const { converged } = lorenzMode(boundOrbit(PAPER_ORBIT), PAPER_MODE).sample(squareGrid(Number(process.argv[2])));
if (!converged) throw new Error("the samples miss the tolerance");
