/** The least time between two notes of progress in a log. */
const NOTE_INTERVAL_MS = 30_000;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Follows the orbits that a run has to compute, and foresees the time left from their mean cost. */
export class Pace {
  readonly total: number;
  done = 0;
  readonly #start = performance.now();
  #lastNote = this.#start;

  constructor(total: number) {
    this.total = total;
  }

  /** The time left in words, once an orbit has been timed. */
  timeLeft(): string {
    if (this.done === 0) return "time left not yet known";
    const secondsEach = (performance.now() - this.#start) / 1000 / this.done;
    return `about ${duration(secondsEach * (this.total - this.done))} left`;
  }

  /** A line for a log, if one is due. */
  note(): string | undefined {
    if (performance.now() - this.#lastNote < NOTE_INTERVAL_MS) return undefined;
    this.#lastNote = performance.now();
    return `${this.done} of ${this.total} orbits computed, ${this.timeLeft()}`;
  }
}
