import type { Job } from "../job.ts";
import { EVEN_MODES } from "./even-modes.ts";
import { FLUX } from "./flux.ts";
import { LARGE_GRID } from "./large-grid.ts";
import { MANY_MODES } from "./many-modes.ts";
import { ONE_MODE } from "./one-mode.ts";

/** The jobs, in the order in which they run. The short come first, while this process is small and so quick to fork. */
export const JOBS: readonly Job[] = [ONE_MODE, FLUX, EVEN_MODES, MANY_MODES, LARGE_GRID];
