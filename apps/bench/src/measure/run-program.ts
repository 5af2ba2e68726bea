import { spawnSync } from "node:child_process";

const LIMITS = { timeout: 3_600_000, maxBuffer: 2 ** 29 };

/** A process that has ended. */
export interface Run {
  /** From its start to its end. */
  readonly seconds: number;
  readonly stdout: string;
  /** What it wrote to descriptor 3. */
  readonly report: string;
}

/** Runs a program to its end, and throws unless it exits with one of the `codes`. */
export function runProgram(program: string, args: readonly string[], codes: readonly number[] = [0]): Run {
  const start = performance.now();
  const { error, status, signal, output } = spawnSync(program, args, {
    ...LIMITS,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw new Error(`cannot run ${program}: ${error.message}`);
  const [stdout, stderr, report] = output.slice(1).map(String);
  if (status !== null && codes.includes(status)) return { seconds, stdout, report };
  throw new Error(`${program} ended with ${signal ?? `code ${status}`}: ${stderr.trim().split("\n").at(-1)}`);
}
