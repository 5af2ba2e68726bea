import { inputsAt, type Problem, type SolvedHarmonic } from "../problem.ts";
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

/** The stations from `first` to before `end`. */
export type Stretch = readonly [first: number, end: number];

/**
 * Applies a map to a harmonic at stations of ascending heights, which gives the terms of the sum over n and their
 * errors. Every inner loop runs over the heights or the stations.
 */
export class TermReader {
  /** The states of the `in` and the `up` solutions at each height. The caller fills those that it needs. */
  readonly inward: Float64Array;
  readonly upward: Float64Array;
  /** For each station: the complex quantities, and the mean square error of the measured ones. */
  readonly values: Float64Array;
  readonly variances: Float64Array;
  private readonly problem: Problem;
  private readonly view: View;
  private readonly heights: Float64Array;
  private readonly indices: Int32Array;
  private readonly windows: Int32Array;
  private readonly negligible: number;
  private readonly spectral: Float64Array;
  /** For each term, each entry and each measured row: its factor, or squared weight, at all heights. */
  private readonly radial: Float64Array;
  private readonly entries: Float64Array;
  private readonly weights: Float64Array;
  /** For each function: its state at all stations, summed over the solutions. */
  private readonly summed: Float64Array;
  /** For each height, the largest square of a measured quantity of one solution. */
  private readonly gains: Float64Array;
  /** For each station, the largest sum of the squares of the products in a measured quantity. */
  private readonly squares: Float64Array;
  private readonly scratch: Float64Array;
  private far: FarMap | undefined;

  /** Far from the orbit, more care is taken over a term whose rounding is not `negligible`. */
  constructor(problem: Problem, view: View, heights: Float64Array, stations: readonly Station[], negligible: number) {
    const { series, solutions } = problem.system;
    const inputs = inputsAt(problem, heights);
    this.problem = problem;
    this.view = view;
    this.heights = heights;
    this.indices = Int32Array.from(stations, ({ index }) => index);
    this.windows = Int32Array.from(stations, ({ window }) => window);
    this.negligible = negligible;
    this.inward = new Float64Array(4 * series.length * heights.length);
    this.upward = new Float64Array(this.inward.length);
    this.values = new Float64Array(2 * view.names.length * stations.length);
    this.variances = new Float64Array(stations.length);
    this.spectral = new Float64Array(view.table.terms.length);
    this.radial = view.table.radial.run(inputs, heights.length);
    this.entries = new Float64Array(view.unknowns.length * heights.length);
    this.weights = view.weights.run(inputs, heights.length).map((weight) => weight * weight);
    this.summed = new Float64Array(4 * solutions.length * stations.length);
    this.gains = new Float64Array(heights.length);
    this.squares = new Float64Array(stations.length);
    this.scratch = new Float64Array(3 * Math.max(heights.length, stations.length));
  }

  /** Sets {@link values} and {@link variances}, given the stations at which the `in` and `up` solutions are needed. */
  read(harmonic: SolvedHarmonic, inward: Stretch, upward: Stretch): void {
    const { view, variances, squares, windows } = this;
    const half = 3 * this.problem.system.functions.length;
    view.table.spectral.run({ l: this.problem.system.l, ω: harmonic.omega }, 1, this.spectral);
    this.sumEntries();
    this.summed.fill(0);
    variances.fill(0);
    squares.fill(0);
    for (let i = 0; 3 * i < half; i++) {
      this.addSolution(i, this.upward, harmonic.amplitudes, 3 * i, upward[0], upward[1]);
      this.addSolution(i, this.inward, harmonic.amplitudes, half + 3 * i, inward[0], inward[1]);
    }
    for (let row = 0; row < view.places.length; row++) this.applyRow(row, harmonic.omega);
    const noise = MAP_NOISE + harmonic.upward.tolerance ** 2;
    for (let k = 0; k < variances.length; k++) variances[k] += noise * squares[k];
    const last = harmonic.amplitudes.length / (2 * half) - 1;
    for (let k = upward[1] - 1; k >= upward[0] && FarMap.serves(harmonic, this.heights[this.indices[k]]); k--) {
      if (windows[k] === last && noise * squares[k] > this.negligible ** 2) this.readFar(harmonic, k, 2 * half * last);
    }
  }

  /** The largest weighted modulus of the measured quantities at a station, or of their `rates`, among `values` from `at`. */
  measure(station: number, values: Float64Array, at: number, rates = false): number {
    const { measured } = this.view;
    const places = rates ? this.view.ratePlaces : this.view.places;
    let largest = 0;
    for (let k = 0, from = this.indices[station]; k < measured.length; k++, from += this.heights.length) {
      const square = this.weights[from] * squareAt(values, at + 2 * places[measured[k]]);
      if (square > largest) largest = square;
    }
    return Math.sqrt(largest);
  }

  private sumEntries(): void {
    const { entries, radial, spectral } = this;
    const { entryStarts } = this.view;
    const count = this.heights.length;
    for (let entry = 0, to = 0; entry + 1 < entryStarts.length; entry++, to += count) {
      for (let k = entryStarts[entry]; k < entryStarts[entry + 1]; k++) {
        const factor = spectral[k];
        const from = k * count;
        if (k === entryStarts[entry]) for (let j = 0; j < count; j++) entries[to + j] = factor * radial[from + j];
        else for (let j = 0; j < count; j++) entries[to + j] += factor * radial[from + j];
      }
    }
  }

  /** Adds a solution times its amplitude, which is at `at` in each window's part of `c`, at a stretch of stations. */
  private addSolution(
    solution: number,
    u: Float64Array,
    c: Float64Array,
    at: number,
    first: number,
    end: number,
  ): void {
    if (first >= end) return;
    const { summed, indices, windows, variances, gains } = this;
    const { solutions, series } = this.problem.system;
    const own = solutions[solution];
    const stride = 4 * series.length;
    const perWindow = 6 * own.length;
    for (let target = solution; target < own.length; target++) {
      const offset = 4 * own[target];
      if (offset < 0) continue;
      for (let k = first, to = 4 * (target * indices.length + first); k < end; k++, to += 4) {
        const re = c[perWindow * windows[k] + at];
        const im = c[perWindow * windows[k] + at + 1];
        const from = stride * indices[k] + offset;
        const uRe = u[from];
        const uIm = u[from + 1];
        const slopeRe = u[from + 2];
        const slopeIm = u[from + 3];
        summed[to] += re * uRe - im * uIm;
        summed[to + 1] += re * uIm + im * uRe;
        summed[to + 2] += re * slopeRe - im * slopeIm;
        summed[to + 3] += re * slopeIm + im * slopeRe;
      }
    }
    this.findGains(own, u, indices[first], indices[end - 1] + 1);
    for (let k = first; k < end; k++) {
      const error = c[perWindow * windows[k] + at + 2];
      variances[k] += error * error * gains[indices[k]];
    }
  }

  private findGains(own: readonly number[], u: Float64Array, first: number, end: number): void {
    const { entries, gains, weights, scratch } = this;
    const { measured, rowStarts, unknowns } = this.view;
    const count = this.heights.length;
    const stride = 4 * this.problem.system.series.length;
    gains.fill(0, first, end);
    for (let q = 0; q < measured.length; q++) {
      scratch.fill(0, 2 * first, 2 * end);
      for (let entry = rowStarts[measured[q]]; entry < rowStarts[measured[q] + 1]; entry++) {
        const series = own[unknowns[entry] >> 1];
        if (series < 0) continue;
        for (
          let j = first, from = stride * first + 4 * series + 2 * (unknowns[entry] & 1);
          j < end;
          j++, from += stride
        ) {
          const factor = entries[entry * count + j];
          scratch[2 * j] += factor * u[from];
          scratch[2 * j + 1] += factor * u[from + 1];
        }
      }
      for (let j = first; j < end; j++) {
        const square = weights[q * count + j] * squareAt(scratch, 2 * j);
        if (square > gains[j]) gains[j] = square;
      }
    }
  }

  private applyRow(row: number, omega: number): void {
    const { entries, summed, indices, scratch, squares, weights } = this;
    const { rowStarts, unknowns, measured } = this.view;
    const count = this.heights.length;
    const stations = indices.length;
    scratch.fill(0);
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const first = 4 * (unknowns[entry] >> 1) * stations + 2 * (unknowns[entry] & 1);
      for (let k = 0, from = first, to = 0; k < stations; k++, from += 4, to += 3) {
        const factor = entries[entry * count + indices[k]];
        const re = factor * summed[from];
        const im = factor * summed[from + 1];
        scratch[to] += re;
        scratch[to + 1] += im;
        scratch[to + 2] += re * re + im * im;
      }
    }
    this.store(row, omega, scratch, 0, stations);
    const q = measured.indexOf(row);
    for (let k = 0; q >= 0 && k < stations; k++) {
      const square = weights[q * count + indices[k]] * scratch[3 * k + 2];
      if (square > squares[k]) squares[k] = square;
    }
  }

  /** Gives a row its factor $i$, if it has one, and stores it with its time derivative. `sums` has three numbers a station. */
  private store(row: number, omega: number, sums: Float64Array, first: number, end: number): void {
    const { values } = this;
    const { places, ratePlaces, table, names } = this.view;
    const turned = table.turns[row] === 1;
    const rate = ratePlaces[row] < 0 ? 0 : 2 * (ratePlaces[row] - places[row]);
    const width = 2 * names.length;
    for (let k = first, from = 0, to = width * first + 2 * places[row]; k < end; k++, from += 3, to += width) {
      const re = turned ? -sums[from + 1] : sums[from];
      const im = turned ? sums[from] : sums[from + 1];
      values[to + rate] = omega * im;
      values[to + rate + 1] = -omega * re;
      values[to] = re;
      values[to + 1] = im;
    }
  }

  private readFar(harmonic: SolvedHarmonic, station: number, at: number): void {
    const index = this.indices[station];
    const weights = Array.from(this.view.measured, (_, q) => this.weights[q * this.heights.length + index]);
    this.far ??= new FarMap(this.problem, this.view);
    const { rows, variance } = this.far.evaluate(harmonic, this.spectral, this.heights[index], at, weights);
    this.variances[station] = variance;
    rows.forEach(({ re, im }, row) => {
      this.scratch.set([re, im]);
      this.store(row, harmonic.omega, this.scratch, station, station + 1);
    });
  }
}
