import type { BoundOrbit } from "@emri/geodesic";
import type { Grid, ModeOptions } from "@emri/rwz-ehs";
import type { Section, Task } from "../report.ts";
import { unwrap } from "../threads/outcome.ts";
import type { Routine } from "../threads/routine.ts";
import type { Threads } from "../threads/threads.ts";
import { modeBytes, modeSeconds } from "./cost.ts";
import { type Elements, sharedOrbit } from "./shared-orbit.ts";

interface ModeJob {
  readonly grid: Grid;
}

/** The routine that gives the section of one mode of a job. */
export type ModeRoutine<Job> = Routine<{ orbit: Elements; options: ModeOptions; job: Job }, Section>;

/** Makes a function that solves and samples a mode into a routine. */
export function modeRoutine<Job extends ModeJob>(
  name: string,
  section: (orbit: BoundOrbit, options: ModeOptions, job: Job) => Section,
): ModeRoutine<Job> {
  return {
    name,
    run: ({ orbit, options, job }) => section(sharedOrbit(orbit), options, job),
    seconds: ({ orbit, options, job }) => modeSeconds(orbit, options, job.grid),
    bytes: ({ job }) => modeBytes(job.grid),
  };
}

/** A task for each mode. They have to be computed in order, and threads work ahead on those to come. */
export function modeTasks<Job>(
  routine: ModeRoutine<Job>,
  { p, e }: Elements,
  modes: readonly ModeOptions[],
  job: Job,
  threads: Threads,
): Task[] {
  const inputs = modes.map((options) => ({ orbit: { p, e }, options, job }));
  const outcomes = threads.stream(routine, inputs);
  const compute = async (): Promise<Section> => {
    const { value } = await outcomes.next();
    if (!value) throw new Error("a mode was asked for twice");
    return unwrap(value);
  };
  return modes.map(({ l, m }) => ({ keys: { l, m }, compute }));
}
