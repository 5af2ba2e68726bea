import { fileURLToPath } from "node:url";
import { FLUX_ORBIT, TOLERANCE } from "../cases.ts";
import type { Peer } from "../job.ts";
import { runProgram } from "./run-program.ts";

const DRIVER = fileURLToPath(new URL("../../peer/time_pybhpt.py", import.meta.url));

/** Times pybhpt on the flux job, if Python can import it. */
export function runPeer(note: (message: string) => void): Peer | undefined {
  const python = process.env.PYTHON || "python3";
  try {
    runProgram(python, ["-c", "import pybhpt.flux"]);
  } catch (error) {
    note(`pybhpt is left out; set PYTHON to a Python that can import it (${(error as Error).message})`);
    return undefined;
  }
  note("pybhpt's flux, which takes about a minute");
  const { p, e } = FLUX_ORBIT;
  const { stdout } = runProgram(python, [DRIVER, ...[p, e, TOLERANCE].map(String)]);
  const { seconds, peakBytes, energyFlux, version } = JSON.parse(stdout);
  const job = `pybhpt, the flux at p = ${p}, e = ${e} on one thread`;
  return { row: { job, seconds, peakBytes, verdicts: [] }, energyFlux, version };
}
