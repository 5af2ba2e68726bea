import { availableParallelism } from "node:os";
import type { BoundOrbit } from "@emri/geodesic";
import { requireInteger, requireOptions } from "@emri/math/internal";
import { Tinypool } from "tinypool";
import type { Plan, SumOptions } from "../force/plan.ts";
import { type ForceMode, solveForceMode } from "../force/solve-force-mode.ts";

const MOST_THREADS = 1024;
/** A worker outlasts the pause between two batches, since a new one would have to compile the solver again. */
const IDLE_MILLISECONDS = 3_600_000;

/** How well to sum the modes, and on how many threads. */
export interface ThreadOptions extends SumOptions {
  /**
   * The most worker threads to start, from 1 to 1024. Each takes about 100 MB.
   * @defaultValue `os.availableParallelism()`
   */
  readonly threads?: number | undefined;
}

/** Carries out a plan on workers that last as long as it does. Progress and errors come in the order of the tasks. */
export async function runOnThreads<Result>(
  orbit: BoundOrbit,
  planOf: (orbit: BoundOrbit, options: SumOptions) => Plan<Result>,
  options: ThreadOptions,
): Promise<Result> {
  requireOptions("the options", options, ["tolerance", "lMax", "side", "onProgress", "threads"]);
  const { threads = availableParallelism(), ...sumOptions } = options;
  const maxThreads = requireInteger("threads", threads, { min: 1, max: MOST_THREADS });
  const plan = planOf(orbit, sumOptions);
  // The first step checks the input, so a job that is refused starts no worker.
  let step = plan.next();
  const filename = new URL("./worker.js", import.meta.url).href;
  // Some flags of the caller's Node, such as --input-type, would keep a worker from starting.
  const pool = new Tinypool({ filename, minThreads: 1, maxThreads, idleTimeout: IDLE_MILLISECONDS, execArgv: [] });
  // A worker that cannot start would leave its tasks waiting.
  const broken = new Promise<never>((_, reject) => pool.on("error", reject));
  broken.catch(() => {});
  try {
    while (!step.done) {
      const { tasks, lMax } = step.value;
      const pending = tasks.map((task): Promise<ForceMode | undefined> => pool.run(task));
      // After a failure, nothing waits for the later tasks.
      void Promise.allSettled(pending);
      const modes: ForceMode[] = [];
      for (const [k, task] of tasks.entries()) {
        modes.push((await Promise.race([pending[k], broken])) ?? solveForceMode(task, orbit));
        options.onProgress?.({ l: task.l, m: task.m, lMax });
      }
      step = plan.next(modes);
    }
    return step.value;
  } finally {
    // tinypool 2.2 lacks this method, without which a worker that fails while it is being stopped ends the process.
    for (const thread of pool.threads) Object.assign(thread, { removeListener() {} });
    await pool.destroy().catch(() => {});
  }
}
