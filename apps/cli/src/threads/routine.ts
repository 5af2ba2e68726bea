/** A computation that any thread can do. Its input and output are plain data, and the input alone decides the output. */
export interface Routine<Input, Output> {
  /** What the workers know it by. */
  readonly name: string;
  run(input: Input): Output | Promise<Output>;
  /** A guess at its time, good to a factor of a few. It decides only where the work is done. */
  seconds(input: Input): number;
  /** The size of its output, if that can be large. */
  bytes?(input: Input): number;
}
