import { failure, type Outcome } from "./outcome.ts";
import type { Routine } from "./routine.ts";

/** What a worker is sent. */
export interface Request {
  readonly name: string;
  readonly input: unknown;
}

/** Worker threads, which take up inputs in the order given. */
export interface Pool {
  readonly size: number;
  /** It never rejects: the death of a worker is an outcome too. */
  run<Input, Output>(routine: Routine<Input, Output>, input: Input): Promise<Outcome<Output>>;
  /** Stops the workers, whatever they are doing. */
  close(): Promise<void>;
}

/** Starts `size` workers, each running the bundle of worker.ts that is at `filename`. */
export async function startPool(filename: string, size: number): Promise<Pool> {
  const { Tinypool } = await import("tinypool");
  const pool = new Tinypool({ filename, minThreads: size, maxThreads: size });
  // A worker that dies while idle costs no result. One that dies at work fails its task.
  pool.on("error", () => {});
  return {
    size,
    run: ({ name }, input) => pool.run({ name, input } satisfies Request).catch(failure),
    close: () => pool.destroy(),
  };
}
