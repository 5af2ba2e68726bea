import { ConvergenceError, InputError } from "@emri/math";
import type { Progress } from "../output/progress.ts";
import { describe, type Section, type Task } from "../report.ts";
import { heedSignals } from "../threads/signals.ts";

function requireFinite(section: Section): Section {
  for (const { name, kind, data } of section.columns) {
    const arrays = kind === "complex" ? [data.re, data.im] : kind === "real" ? [data] : [];
    for (const array of arrays) {
      for (let i = 0; i < array.length; i++) {
        if (!Number.isFinite(array[i])) {
          throw new ConvergenceError(`${name} at point ${i + 1} is beyond the range of double precision`);
        }
      }
    }
  }
  return section;
}

/**
 * Computes the sections in order, each when it is asked for. If the first one fails, the job is refused. A later
 * failure gives a section with a warning and no points, so that it does not cost the others.
 */
export async function* computeSections(tasks: readonly Task[], progress: Progress): AsyncGenerator<Section> {
  for (const [index, { keys, compute }] of tasks.entries()) {
    let section: Section;
    await heedSignals();
    if (tasks.length > 1) progress.show(index, tasks.length, describe(keys));
    try {
      section = requireFinite(await compute(progress.show));
    } catch (error) {
      if (index === 0 || !(error instanceof InputError || error instanceof ConvergenceError)) throw error;
      section = { keys, details: {}, count: 0, columns: [], converged: false, warning: `no result: ${error.message}` };
    } finally {
      progress.hide();
    }
    yield section;
  }
}
