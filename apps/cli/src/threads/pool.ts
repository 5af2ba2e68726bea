import { addressLimit } from "./address-space.ts";
import { failure, type Outcome, type Task } from "./task.ts";

/** A worker outlasts the pause between two batches, since a new one would have to compile the solver again. */
const IDLE_MILLISECONDS = 3_600_000;

/** What a worker reserves for compiled code under a limit on address space. V8 would take up to 512 MB. */
const CODE_MEGABYTES = 32;

/** What a worker is sent. */
export interface Request {
  readonly name: string;
  readonly input: unknown;
}

/** Worker threads, which take up inputs in the order given. */
export interface Pool {
  /** The most workers that it starts. */
  readonly size: number;
  /** It never rejects: the death of a worker is an outcome too. */
  run<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Outcome<Output>>;
  /** Stops the workers, whatever they are doing. */
  close(): Promise<void>;
}

/** Starts a worker for each of the first `pieces` of work and more as they are needed, up to `size`. */
export async function startPool(filename: string, size: number, pieces: number): Promise<Pool> {
  const { Tinypool } = await import("tinypool");
  const minThreads = Math.min(size, pieces);
  const resourceLimits = Number.isFinite(addressLimit()) ? { codeRangeSizeMb: CODE_MEGABYTES } : {};
  const pool = new Tinypool({ filename, minThreads, maxThreads: size, idleTimeout: IDLE_MILLISECONDS, resourceLimits });
  let broken: Error | undefined;
  const close = (): Promise<void> => {
    // tinypool 2.2 lacks this method, without which a worker that fails while it is being stopped ends the process.
    for (const thread of pool.threads) Object.assign(thread, { removeListener() {} });
    return pool.destroy().catch(() => {});
  };
  // A worker that dies at work fails its input, and is replaced. One that cannot start would leave the queue waiting.
  pool.on("error", (error: Error) => {
    broken ??= error;
    void close();
  });
  const failed = (error: Error): Outcome<never> =>
    failure(`a worker thread failed (${(broken ?? error).message.split("\n")[0]}); try fewer --threads`);
  return {
    size,
    run: async ({ name }, input) =>
      broken ? failed(broken) : pool.run({ name, input } satisfies Request).catch(failed),
    close,
  };
}
