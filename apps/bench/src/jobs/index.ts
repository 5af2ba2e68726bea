import type { Job } from "../job.ts";
import { EVEN_MODES } from "./even-modes.ts";
import { FLUX } from "./flux.ts";
import { CIRCULAR_FORCE, FORCE, PAPER_FORCE } from "./force.ts";
import { FORCE_COST } from "./force-cost.ts";
import { LARGE_GRID } from "./large-grid.ts";
import { MANY_MODES } from "./many-modes.ts";
import { ONE_MODE } from "./one-mode.ts";
import { REDSHIFT } from "./redshift.ts";

/** The jobs, in the order in which they run. The short come first, while this process is small and so quick to fork. */
export const JOBS: readonly Job[] = [
  ONE_MODE,
  FLUX,
  EVEN_MODES,
  CIRCULAR_FORCE,
  REDSHIFT,
  FORCE,
  FORCE_COST,
  PAPER_FORCE,
  MANY_MODES,
  LARGE_GRID,
];
