import { readModes } from "../../args/shared-flags.ts";
import type { Job } from "../../command.ts";
import { modeChart } from "../../modes/plot/mode-chart.ts";
import type { FieldFlags } from "../../modes/solve-modes.ts";
import type { Chart } from "../../plot/chart.ts";

/** The modes of one orbit. */
export function chart(job: Job<FieldFlags>): Chart {
  return modeChart("Regge-Wheeler gauge", job, readModes(job.flags, "both").length);
}
