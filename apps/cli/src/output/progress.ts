import type { Io } from "../io.ts";

/** A progress bar. It is hidden while anything else is written, since stdout may be the same terminal. */
export interface Progress {
  /** Draws the bar, with the number of steps done and the name of the one under way. */
  show(done: number, total: number, label: string): void;
  /** Erases it. */
  hide(): void;
}

/** A bar that draws nothing. */
export const NO_PROGRESS: Progress = { show() {}, hide() {} };

/** A bar that draws nothing in a quiet run, or off a terminal. */
export async function createProgress(quiet: boolean, { stderr }: Io): Promise<Progress> {
  if (quiet || !stderr.isTTY) return NO_PROGRESS;
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    stream: stderr,
    format: "[{bar}] {value}/{total}  {label}",
    barsize: 30,
    clearOnComplete: true,
    // Leaves the terminal's settings and the signals alone, so that Ctrl-C acts at once and needs no cleaning up.
    linewrap: true,
    gracefulExit: false,
  });
  return {
    show(done, total, label) {
      bar.stop();
      bar.start(total, done, { label });
    },
    hide: () => bar.stop(),
  };
}

/** The least time between two notes of progress in a log. */
const NOTE_INTERVAL_MS = 30_000;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Follows an amount of work, such as a number of orbits, and foresees the time left from the pace so far. */
export class Pace {
  total: number;
  done = 0;
  readonly #start = performance.now();
  #lastNote = this.#start;

  constructor(total: number) {
    this.total = total;
  }

  /** The time left in words, once some work has been timed. */
  timeLeft(): string {
    if (this.done === 0) return "time left not yet known";
    const secondsEach = (performance.now() - this.#start) / 1000 / this.done;
    return `about ${duration(secondsEach * (this.total - this.done))} left`;
  }

  /** A line for a sweep's log, if one is due. */
  note(): string | undefined {
    if (performance.now() - this.#lastNote < NOTE_INTERVAL_MS) return undefined;
    this.#lastNote = performance.now();
    return `${this.done} of ${this.total} orbits computed, ${this.timeLeft()}`;
  }
}
