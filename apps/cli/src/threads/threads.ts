import { tuneCompiler } from "./compiler.ts";
import { type Pool, startPool } from "./pool.ts";
import { heedSignals, signalsWait } from "./signals.ts";
import { attempt, type Outcome, type Task, unwrap } from "./task.ts";

/** Shorter work stays in the main thread, since each worker has to start and to compile the solver anew. */
const LARGE_SECONDS = 2;
/** The least work for which one more worker is started. */
const SECONDS_PER_WORKER = 0.25;
/** Once the process has computed for this long, the job counts as large, whatever was guessed. */
const PATIENCE_SECONDS = 4;
/** The results for each worker that may wait for their turn. With few, one slow input would idle the other workers. */
const AHEAD_PER_WORKER = { results: 32, bytes: 32e6 };
/** The part of the memory that all results under way may fill, even if that leaves workers idle. */
const MEMORY_SHARE = 1 / 4;

/** Loaded late, so that a small job does not wait for Node's module `os`. */
const resources = () => import("./resources.ts");

/** The guessed time of all the inputs. */
export function totalSeconds<Input>(task: Task<Input, unknown>, inputs: readonly Input[]): number {
  return inputs.reduce((sum, input) => sum + task.seconds(input), 0);
}

/** How many results of this size may be under way or waiting at once. */
export function resultsAhead(workers: number, bytes: number, memory: number): number {
  const perWorker = Math.min(AHEAD_PER_WORKER.results, Math.ceil(AHEAD_PER_WORKER.bytes / bytes));
  // One more than the workers hold is the one that is being written.
  return Math.max(1, Math.min(workers * perWorker + 1, Math.floor((MEMORY_SHARE * memory) / bytes)));
}

/** Decides where work is done: in the main thread, or in a pool of workers that starts when a job proves large. */
export class Threads {
  /** The most threads that compute at once. By default, all the cores that are available. */
  limit: number | undefined;
  readonly #workerFile: string | undefined;
  #pool: Pool | undefined;
  #count: number | undefined;

  /** Without the path of the workers' bundle, all is computed in the calling thread. */
  constructor(workerFile?: string) {
    this.#workerFile = workerFile;
  }

  /** The threads that a large job gets. */
  async count(): Promise<number> {
    if (this.#workerFile === undefined) return 1;
    const { availableCores, threadsThatFit } = await resources();
    // Found once, since the workers themselves take up the room.
    this.#count ??= Math.min(this.limit ?? availableCores(), threadsThatFit());
    return this.#count;
  }

  /** The pool, if work of `seconds` in all is to go there. Only `pieces` of it can be done at once for now. */
  async poolFor(seconds: number, pieces: number): Promise<Pool | undefined> {
    if (this.#pool || this.#workerFile === undefined) return this.#pool;
    const misjudged = process.cpuUsage().user / 1e6 > PATIENCE_SECONDS;
    const small = seconds < LARGE_SECONDS && !misjudged;
    tuneCompiler(small);
    if (small) return undefined;
    const count = await this.count();
    const size = misjudged ? count : Math.min(count, Math.ceil(seconds / SECONDS_PER_WORKER));
    // A lone worker gains no time, but it leaves the main thread free to answer a signal.
    if (Math.min(size, pieces) > 1 || signalsWait()) this.#pool = await startPool(this.#workerFile, size, pieces);
    return this.#pool;
  }

  /**
   * Gives the outcome for each input in order, and works only a bounded way ahead of its reader. `onDone` sees each as
   * soon as it exists, which may be out of turn. What that throws reaches the reader in turn.
   */
  async *stream<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onDone: (outcome: Outcome<Output>, input: Input) => void = () => {},
  ): AsyncGenerator<Outcome<Output>, void> {
    const seconds = totalSeconds(task, inputs);
    for (const [index, input] of inputs.entries()) {
      const pool = await this.poolFor(seconds, inputs.length - index);
      if (pool) return yield* streamFrom(pool, task, inputs.slice(index), onDone);
      const outcome = await runHere(task, input);
      onDone(outcome, input);
      yield outcome;
    }
  }

  /** The outputs for inputs that ascend in cost. If several fail, the error is that of the first. */
  async all<Input, Output>(
    task: Task<Input, Output>,
    inputs: readonly Input[],
    onDone: (input: Input) => void,
  ): Promise<Output[]> {
    const pool = await this.poolFor(totalSeconds(task, inputs), inputs.length);
    // The longest start first, so that the workers finish together.
    const started = pool && inputs.toReversed().map((input) => pool.run(task, input).finally(() => onDone(input)));
    const outputs: Output[] = [];
    for (const input of inputs) {
      outputs.push(unwrap(await (started?.pop() ?? runHere(task, input).finally(() => onDone(input)))));
    }
    return outputs;
  }

  /** Stops the workers, if there are any. */
  async close(): Promise<void> {
    await this.#pool?.close();
  }
}

async function runHere<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Outcome<Output>> {
  await heedSignals();
  return attempt(() => task.run(input));
}

async function* streamFrom<Input, Output>(
  pool: Pool,
  task: Task<Input, Output>,
  inputs: readonly Input[],
  onDone: (outcome: Outcome<Output>, input: Input) => void,
): AsyncGenerator<Outcome<Output>, void> {
  const ahead = resultsAhead(pool.size, task.bytes?.(inputs[0]) ?? 0, (await resources()).availableMemory());
  const waiting: Promise<Outcome<Output>>[] = [];
  const start = async (input: Input): Promise<Outcome<Output>> => {
    const outcome = await pool.run(task, input);
    onDone(outcome, input);
    return outcome;
  };
  for (const input of inputs) {
    const outcome = start(input);
    // Otherwise a rejection before its turn would count as unhandled.
    outcome.catch(() => {});
    if (waiting.push(outcome) === ahead) yield* waiting.splice(0, 1);
  }
  while (waiting.length > 0) yield* waiting.splice(0, 1);
}
