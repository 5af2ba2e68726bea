/** More than a panel has pixels across, so that a line through what is kept covers the pixels that the whole would. */
const BINS = 1000;

/** The least and the greatest of some values. */
export function extent(values: Iterable<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** A series of any length and order in bounded memory: the lowest and the highest point in each narrow bin of x. */
export class Envelope {
  readonly #scale: (x: number) => number;
  readonly #start: number;
  readonly #width: number;
  /** For each bin: x and y of its lowest point, then of its highest. */
  readonly #bins = new Float64Array(4 * BINS).fill(NaN);

  /** The bins divide the `range` of x evenly, on a linear axis or a logarithmic one. */
  constructor(range: readonly [number, number], log = false) {
    this.#scale = log ? Math.log : (x) => x;
    this.#start = this.#scale(range[0]);
    this.#width = (this.#scale(range[1]) - this.#start) / BINS || 1;
  }

  /** Takes a point whose x is in the range. */
  add(x: number, y: number): void {
    const bins = this.#bins;
    const k = 4 * Math.min(Math.floor((this.#scale(x) - this.#start) / this.#width), BINS - 1);
    if (!(y >= bins[k + 1])) [bins[k], bins[k + 1]] = [x, y];
    if (!(y < bins[k + 3])) [bins[k + 2], bins[k + 3]] = [x, y];
  }

  /** The points that were kept, in ascending x. */
  points(): { x: number[]; y: number[] } {
    const bins = this.#bins;
    const kept: number[] = [];
    for (let low = 0, high = 2; low < bins.length; low += 4, high += 4) {
      if (Number.isNaN(bins[low])) continue;
      if (bins[low] === bins[high] && bins[low + 1] === bins[high + 1]) kept.push(low);
      else kept.push(...(bins[low] <= bins[high] ? [low, high] : [high, low]));
    }
    return { x: kept.map((k) => bins[k]), y: kept.map((k) => bins[k + 1]) };
  }
}
