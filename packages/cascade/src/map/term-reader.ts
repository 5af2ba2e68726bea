import type { Problem, SolvedHarmonic } from "../problem.ts";
import { squareAt } from "../radial/radial-track.ts";
import { FarMap } from "./far-map.ts";
import type { View } from "./view.ts";

/** The mean square rounding of a product in the map, with its factors', over its square: that of about three ulps. */
const MAP_NOISE = 8 * Number.EPSILON ** 2;

/** A radius on one side of the particle. All times at a station share the terms of the sum over n. */
export interface Station {
  /** The place of its height in the reader's list. */
  readonly index: number;
  readonly window: number;
}

/** Applies a map to harmonics at a list of heights, which gives the terms of the sum over n and their errors. */
export class TermReader {
  /** The states of the `in` and the `up` solutions at each height. The caller fills those that it needs. */
  readonly inward: Float64Array;
  readonly upward: Float64Array;
  /** The complex quantities of the last term, and the mean square error of the measured ones. */
  readonly values: Float64Array;
  // Here and in other hot objects, 0.5 is a placeholder that has V8 store the field as a double from the outset.
  variance = 0.5;
  private readonly problem: Problem;
  private readonly view: View;
  private readonly heights: Float64Array;
  private readonly negligible: number;
  private readonly radial: Float64Array;
  private readonly weights: Float64Array;
  private readonly spectral: Float64Array;
  /** The entries of the map at height number `index`. */
  private readonly entries: Float64Array;
  private index = -1;
  /** The functions and their derivatives, summed over the solutions. */
  private readonly summed: Float64Array;
  /** For each solution and measured row: pairs of an entry and the place in a state that it multiplies. */
  private readonly pairs: Int32Array[];
  /** For each side and solution: the largest square of a measured quantity, and of the terms in one. -1 until needed. */
  private readonly gains: Float64Array;
  private harmonic!: SolvedHarmonic;
  private far: FarMap | undefined;

  /** Far from the orbit, more care is taken over a term whose rounding is not `negligible`. */
  constructor(problem: Problem, view: View, heights: Float64Array, negligible: number = Infinity) {
    const { series, solutions } = problem.system;
    const inputs = { ...problem.constants, x: heights, r: heights.map((height) => height + 2) };
    this.problem = problem;
    this.view = view;
    this.heights = heights;
    this.negligible = negligible;
    this.inward = new Float64Array(4 * series.length * heights.length);
    this.upward = new Float64Array(this.inward.length);
    this.values = new Float64Array(2 * view.names.length);
    this.radial = view.table.radial.run(inputs, heights.length);
    this.weights = view.weights.run(inputs, heights.length).map((weight) => weight * weight);
    this.spectral = new Float64Array(view.table.terms.length);
    this.entries = new Float64Array(view.unknowns.length);
    this.summed = new Float64Array(4 * solutions.length);
    this.gains = new Float64Array(4 * solutions.length);
    this.pairs = solutions.flatMap((own) =>
      Array.from(view.measured, (row) => {
        const pairs: number[] = [];
        for (let entry = view.rowStarts[row]; entry < view.rowStarts[row + 1]; entry++) {
          const unknown = view.unknowns[entry];
          if (own[unknown >> 1] >= 0) pairs.push(entry, 4 * own[unknown >> 1] + 2 * (unknown & 1));
        }
        return Int32Array.from(pairs);
      }),
    );
  }

  setHarmonic(harmonic: SolvedHarmonic): void {
    this.harmonic = harmonic;
    this.index = -1;
    this.view.table.spectral.run({ l: this.problem.system.l, ω: harmonic.omega }, 1, this.spectral);
  }

  /** Sets {@link values} and {@link variance} to those of the harmonic at a station. */
  load({ index, window }: Station): void {
    const { summed, harmonic, view, values } = this;
    const half = 3 * this.problem.system.functions.length;
    const at = 2 * half * window;
    if (index !== this.index) this.moveTo(index);
    for (let k = 0; k < summed.length; k++) summed[k] = 0;
    this.variance = 0;
    // The first window has no C⁺, and the last no C⁻.
    const rounding = window > 0 ? this.addSide(0, this.upward, at) : 0;
    const hasIn = at + 2 * half < harmonic.amplitudes.length;
    if (hasIn) this.addSide(1, this.inward, at + half);
    if (!hasIn && rounding > this.negligible ** 2 && FarMap.serves(harmonic, this.heights[index])) {
      this.far ??= new FarMap(this.problem, view);
      const weights = this.weights.subarray(index * view.measured.length);
      this.variance = this.far.evaluate(harmonic, this.spectral, this.heights[index], at, weights, values);
    } else this.applyEntries();
    const { places, ratePlaces, table } = view;
    for (let row = 0; row < places.length; row++) {
      const to = 2 * places[row];
      const re = table.turns[row] ? -values[to + 1] : values[to];
      const im = table.turns[row] ? values[to] : values[to + 1];
      values[to] = re;
      values[to + 1] = im;
      if (ratePlaces[row] < 0) continue;
      values[2 * ratePlaces[row]] = harmonic.omega * im;
      values[2 * ratePlaces[row] + 1] = -harmonic.omega * re;
    }
  }

  /** The largest weighted modulus of the measured quantities, or of their `rates`, among the `values` from `at`. */
  measure({ index }: Station, values: Float64Array, at: number, rates = false): number {
    const { measured } = this.view;
    const places = rates ? this.view.ratePlaces : this.view.places;
    let largest = 0;
    for (let k = 0; k < measured.length; k++) {
      const square = this.weights[index * measured.length + k] * squareAt(values, at + 2 * places[measured[k]]);
      if (!(square <= largest)) largest = square;
    }
    return Math.sqrt(largest);
  }

  private moveTo(index: number): void {
    const { entries, radial, spectral, gains } = this;
    const { entryStarts } = this.view;
    for (let entry = 0, k = 0, from = index * spectral.length; entry < entries.length; entry++) {
      let sum = 0;
      for (const end = entryStarts[entry + 1]; k < end; k++) sum += spectral[k] * radial[from + k];
      entries[entry] = sum;
    }
    this.index = index;
    gains[0] = -1;
    gains[gains.length >> 1] = -1;
  }

  /** Adds the solutions of one side, times their amplitudes from `at`. Returns the variance that the map itself adds. */
  private addSide(side: number, u: Float64Array, at: number): number {
    const { summed, gains, harmonic } = this;
    const { amplitudes: c } = harmonic;
    const { solutions, series } = this.problem.system;
    const state = 4 * series.length * this.index;
    const first = 2 * solutions.length * side;
    if (gains[first] < 0) this.findGains(u, state, first);
    let terms = 0;
    for (let i = 0, from = at; i < solutions.length; i++, from += 3) {
      const own = solutions[i];
      const re = c[from];
      const im = c[from + 1];
      for (let j = i, to = 4 * i; j < own.length; j++, to += 4) {
        if (own[j] < 0) continue;
        const k = state + 4 * own[j];
        summed[to] += re * u[k] - im * u[k + 1];
        summed[to + 1] += re * u[k + 1] + im * u[k];
        summed[to + 2] += re * u[k + 2] - im * u[k + 3];
        summed[to + 3] += re * u[k + 3] + im * u[k + 2];
      }
      this.variance += c[from + 2] * c[from + 2] * gains[first + 2 * i];
      terms += (re * re + im * im) * gains[first + 2 * i + 1];
    }
    const { tolerance } = harmonic.upward;
    const rounding = (MAP_NOISE + tolerance * tolerance) * terms;
    this.variance += rounding;
    return rounding;
  }

  private findGains(u: Float64Array, state: number, first: number): void {
    const { entries, gains, weights } = this;
    const count = this.view.measured.length;
    for (let list = 0, to = first; list < this.pairs.length; to += 2) {
      let gain = 0;
      let terms = 0;
      for (let q = 0; q < count; q++, list++) {
        const pairs = this.pairs[list];
        let re = 0;
        let im = 0;
        let squares = 0;
        for (let k = 0; k < pairs.length; k += 2) {
          const a = entries[pairs[k]] * u[state + pairs[k + 1]];
          const b = entries[pairs[k]] * u[state + pairs[k + 1] + 1];
          re += a;
          im += b;
          squares += a * a + b * b;
        }
        const weight = weights[this.index * count + q];
        const square = weight * (re * re + im * im);
        if (square > gain) gain = square;
        if (weight * squares > terms) terms = weight * squares;
      }
      gains[to] = gain;
      gains[to + 1] = terms;
    }
  }

  private applyEntries(): void {
    const { entries, summed, values } = this;
    const { places, rowStarts, unknowns } = this.view;
    for (let row = 0, entry = 0; row < places.length; row++) {
      let re = 0;
      let im = 0;
      for (const end = rowStarts[row + 1]; entry < end; entry++) {
        re += entries[entry] * summed[2 * unknowns[entry]];
        im += entries[entry] * summed[2 * unknowns[entry] + 1];
      }
      values[2 * places[row]] = re;
      values[2 * places[row] + 1] = im;
    }
  }
}
