// The ways for a command to have its tasks solved. Each gives the same bits for any number of threads.

import { ConvergenceError } from "@emri/math";
import { Pace, type Progress } from "./output/progress.ts";
import { describe, type Scalars, type Section, sectionOf } from "./section.ts";
import { heedSignals } from "./threads/signals.ts";
import { isRefusal, type Outcome, type Task, unwrap } from "./threads/task.ts";
import { type Threads, totalSeconds } from "./threads/threads.ts";

/** What work is done with. */
export interface Means {
  readonly threads: Threads;
  readonly progress: Progress;
}

/** Gives the outcome for each input in order, while threads work ahead. The bar names the input by its keys. */
async function* outcomesOf<Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  { threads, progress }: Means,
  keysOf: (input: Input) => Scalars,
): AsyncGenerator<Outcome<Output>> {
  const pace = new Pace(totalSeconds(task, inputs));
  const show = (k: number): void => {
    if (inputs.length > 1 && k < inputs.length)
      progress.show(k, inputs.length, `${describe(keysOf(inputs[k]))}, ${pace.timeLeft()}`);
  };
  let done = 0;
  show(done);
  for await (const outcome of threads.stream(task, inputs)) {
    yield outcome;
    pace.done += task.seconds(inputs[done]);
    show(++done);
  }
}

/** Gives the output for each input in order, as for a sum. Any failure ends the job. */
export async function* solveInOrder<Input, Output>(
  ...args: Parameters<typeof outcomesOf<Input, Output>>
): AsyncGenerator<Output> {
  for await (const outcome of outcomesOf(...args)) yield unwrap(outcome);
}

/** If the first section fails, the job is refused. A later one has a warning and no points, and costs no other. */
function unlessFailed(index: number, keys: Scalars, section: () => Section): Section {
  try {
    return section();
  } catch (error) {
    if (index === 0 || !isRefusal(error)) throw error;
    return sectionOf([], { keys, warning: `no result: ${error.message}` });
  }
}

/** Gives a section for each input in order. */
export async function* solveSections<Input>(
  ...args: Parameters<typeof outcomesOf<Input, Section>>
): AsyncGenerator<Section> {
  const [, inputs, , keysOf] = args;
  let index = 0;
  for await (const outcome of outcomesOf(...args)) {
    yield unlessFailed(index, keysOf(inputs[index++]), () => unwrap(outcome));
  }
}

/** Where a plan stands at the start of a batch. */
export interface Forecast {
  /** The steps that are done and that are foreseen in all, and their name. Each input of the batch is one step. */
  readonly done: number;
  readonly total: number;
  readonly unit: string;
  /** A guess at the time of the batches after this one, in the measure of the task's own. */
  readonly laterSeconds: number;
}

/** Carries out a plan: a generator that yields batches of inputs in ascending cost, and is given their outputs in order. */
export async function solvePlan<Input, Output, Batch extends { readonly tasks: readonly Input[] }, Value>(
  task: Task<Input, Output>,
  plan: Generator<Batch, Value, readonly Output[]>,
  { threads, progress }: Means,
  forecast: (batch: Batch) => Forecast,
): Promise<Value> {
  const pace = new Pace(0);
  let failed = false;
  try {
    let step = plan.next();
    while (!step.done) {
      const { tasks } = step.value;
      let { done, total, unit, laterSeconds } = forecast(step.value);
      pace.total = pace.done + totalSeconds(task, tasks) + laterSeconds;
      const outputs = await threads.all(task, tasks, (input) => {
        pace.done += task.seconds(input);
        if (!failed) progress.show(++done, total, `${unit}, ${pace.timeLeft()}`);
      });
      step = plan.next(outputs);
    }
    return step.value;
  } catch (error) {
    // The rest of the batch is still at work, and must not draw over the message.
    failed = true;
    throw error;
  }
}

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

/** Passes on the sections of a command's work if their numbers are finite, with the bar hidden while each is written. */
export async function* checked(
  sections: Iterable<Section> | AsyncIterable<Section>,
  { progress }: Means,
): AsyncGenerator<Section> {
  let index = 0;
  try {
    await heedSignals();
    for await (const section of sections) {
      progress.hide();
      yield unlessFailed(index++, section.keys, () => requireFinite(section));
      await heedSignals();
    }
  } finally {
    progress.hide();
  }
}
