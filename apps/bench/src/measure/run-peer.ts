import { fileURLToPath } from "node:url";
import { FLUX_ORBIT, TOLERANCE } from "../cases.ts";
import type { Peer } from "../job.ts";
import { runProgram } from "./run-program.ts";

/** What every driver of pybhpt prints. */
interface Report {
  readonly seconds: number;
  readonly peakBytes: number;
  readonly version: string;
}

/** The Python of the environment, if it can import pybhpt. */
export function pythonWithPeer(note: (message: string) => void): string | undefined {
  const python = process.env.PYTHON || "python3";
  try {
    runProgram(python, ["-c", "import pybhpt.flux"]);
    return python;
  } catch (error) {
    note(`pybhpt is left out; set PYTHON to a Python that can import it (${(error as Error).message})`);
    return undefined;
  }
}

/** Runs a script of the folder `peer`. */
export function runDriver<Result>(python: string, script: string, args: readonly number[]): Result & Report {
  const path = fileURLToPath(new URL(`../../peer/${script}`, import.meta.url));
  // -B leaves no compiled files in the checkout.
  return JSON.parse(runProgram(python, ["-B", path, ...args.map(String)]).stdout);
}

/** Times pybhpt on the flux job. */
export function runPeer(python: string, note: (message: string) => void): Peer {
  note("pybhpt's flux, which takes about a minute");
  const { p, e } = FLUX_ORBIT;
  const { seconds, peakBytes, energyFlux, version } = runDriver<{ energyFlux: number }>(python, "time_pybhpt.py", [
    p,
    e,
    TOLERANCE,
  ]);
  const job = `pybhpt, the flux at p = ${p}, e = ${e} on one thread`;
  return { row: { job, seconds, peakBytes, verdicts: [] }, energyFlux, version };
}
