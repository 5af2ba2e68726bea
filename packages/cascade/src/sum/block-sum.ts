import type { ModeMap } from "../kind.ts";
import { type Station, type Stretch, TermReader } from "../map/term-reader.ts";
import { viewOf } from "../map/view.ts";
import { memoiseRecent } from "../memoise.ts";
import { RadialReader } from "../radial/radial-reader.ts";
import type { RadialSystem } from "../radial/radial-system.ts";
import type { RadialTrack } from "../radial/radial-track.ts";
import type { Column } from "./blocks-of.ts";
import type { ModeProblem } from "./mode-problem.ts";
import type { Points } from "./points.ts";
import type { Spectrum } from "./spectrum.ts";
import type { SpectrumEnd } from "./spectrum-end.ts";
import { STATIC_ROUNDING, staticValues } from "./static-part.ts";
import { signalOf, tailBeyond } from "./tail.ts";

/** A solved mode, and the range of its harmonics that is summed. */
export interface Solution {
  readonly problem: ModeProblem;
  readonly spectrum: Spectrum;
  /** An error that one term can have without mattering. */
  readonly negligible: number;
  readonly nMin: number;
  readonly nMax: number;
}

const readersOf = memoiseRecent((system: RadialSystem) => [
  new RadialReader(system, "in"),
  new RadialReader(system, "up"),
]);

/** A station of a block, with the points that it serves and the sizes of its terms. */
export class Account implements Station {
  readonly index: number;
  readonly window: number;
  /** Its points, as a range of {@link BlockSum.points}. */
  readonly first: number;
  readonly end: number;
  /** The harmonics that were left out. */
  truncation = 0;
  /** The sum of the terms' mean square errors. */
  variance = 0;
  /** The sum of the terms' sizes, and the same with each multiplied by the frequencies that make up its own. */
  total = 0;
  totalRate = 0;
  /** The last two blocks of the end of the sum that is under way. */
  last = 0;
  before = 0;

  constructor(index: number, window: number, first: number, end: number) {
    this.index = index;
    this.window = window;
    this.first = first;
    this.end = end;
  }
}

/** The sums over n, without their common factor $e^{-im\Omega_\phi t}$, for a block of points. */
export class BlockSum {
  /** The indices of the points, station by station. */
  readonly points: number[] = [];
  readonly accounts: Account[] = [];
  /** The complex quantities of each point. */
  readonly sums: Float64Array;
  readonly term: TermReader;
  private readonly solution: Solution;
  private readonly heights: Float64Array;
  private readonly inReader: RadialReader;
  private readonly upReader: RadialReader;
  /** For each point, $e^{-in\Omega_r t}$ and then $e^{-i\Omega_r t}$. */
  private readonly phases: Float64Array;

  constructor(solution: Solution, map: ModeMap, layout: Points, columns: readonly Column[]) {
    const { system } = solution.problem;
    const view = viewOf(solution.problem, map);
    this.solution = solution;
    this.heights = Float64Array.from(columns, ({ height }) => height);
    [this.inReader, this.upReader] = readersOf(system);
    columns.forEach((column, index) => {
      this.open(column, index, layout, 0);
      this.open(column, index, layout, 1);
    });
    this.term = new TermReader(solution.problem, view, this.heights, this.accounts, solution.negligible);
    this.sums = new Float64Array(2 * view.names.length * this.points.length);
    this.phases = new Float64Array(4 * this.points.length);
    this.points.forEach((point, k) => {
      const { meanAnomaly } = layout.states[Math.floor(point / layout.perTime)];
      this.phases[4 * k + 2] = Math.cos(meanAnomaly);
      this.phases[4 * k + 3] = -Math.sin(meanAnomaly);
    });
    this.addStaticPart(map, layout);
    this.addEnd(solution.spectrum.upper, 1);
    this.addEnd(solution.spectrum.lower, -1);
  }

  /** Opens an account for the points of a column that lie on one side, if there are any. */
  private open({ height, first, step, count }: Column, index: number, layout: Points, outer: number): void {
    const start = this.points.length;
    for (let k = 0, point = first; k < count; k++, point += step) {
      if (layout.outer[point] === outer) this.points.push(point);
    }
    if (this.points.length === start) return;
    const { windows } = this.solution.spectrum;
    this.accounts.push(new Account(index, windows.select(height + 2, outer === 1), start, this.points.length));
  }

  private addStaticPart(map: ModeMap, layout: Points): void {
    const { problem, nMin, nMax } = this.solution;
    if (problem.kind.atRest === undefined) return;
    const sides = staticValues(problem.kind.atRest, problem, map, this.heights);
    this.accounts.forEach((account, station) => {
      const rows = sides[layout.outer[this.points[account.first]]];
      const values = Float64Array.from(rows.flatMap((row) => [row[account.index], 0]));
      const size = this.term.measure(station, values, 0);
      account.total += (STATIC_ROUNDING / Number.EPSILON) * size;
      if (nMin > 0 || nMax < 0) account.truncation += size;
      else for (let point = account.first; point < account.end; point++) this.sums.set(values, point * values.length);
    });
  }

  /** Adds the harmonics of one sign. Going outward keeps the phases of the large terms the most accurate. */
  private addEnd(end: SpectrumEnd, sign: number): void {
    const { phases } = this;
    const fromZero = end.harmonics[0]?.n === 0;
    for (let at = 0; at < phases.length; at += 4) {
      phases[at + 3] *= sign;
      phases[at] = fromZero ? 1 : phases[at + 2];
      phases[at + 1] = fromZero ? 0 : phases[at + 3];
    }
    for (let k = 0; k < end.harmonics.length; k++) {
      this.readTerms(end, k);
      this.addHarmonic(end, k);
    }
    for (const account of this.accounts) {
      const [height, window] = [this.heights[account.index], account.window];
      account.truncation += end.leftOut(height + 2, window, tailBeyond(account.last, account.before, end));
      account.last = 0;
      account.before = 0;
    }
  }

  /** Evaluates a harmonic, with each radial solution on the stretch of stations at which it is needed. */
  private readTerms({ harmonics, counts }: SpectrumEnd, index: number): void {
    const { accounts, heights, term } = this;
    const harmonic = harmonics[index];
    // The first window has no C⁺, and the last no C⁻.
    const [inward, upward] = [this.stretch(counts, index, counts.length - 1), this.stretch(counts, index, 0)];
    const read = (reader: RadialReader, track: RadialTrack, [first, end]: Stretch, out: Float64Array): void => {
      if (first < end) reader.evaluate(track, heights, accounts[first].index, accounts[end - 1].index + 1, out);
    };
    read(this.inReader, harmonic.inward, inward, term.inward);
    read(this.upReader, harmonic.upward, upward, term.upward);
    term.read(harmonic, inward, upward);
  }

  /** The stretch of the stations whose sums reach harmonic number `index`, apart from those of one window. */
  private stretch(counts: readonly number[], index: number, without: number): Stretch {
    const { accounts } = this;
    let first = 0;
    let end = accounts.length;
    while (first < end && (index >= counts[accounts[first].window] || accounts[first].window === without)) first++;
    while (first < end && (index >= counts[accounts[end - 1].window] || accounts[end - 1].window === without)) end--;
    return [first, end];
  }

  private addHarmonic({ harmonics, counts, block }: SpectrumEnd, index: number): void {
    const harmonic = harmonics[index];
    const { accounts, term, sums, phases } = this;
    const { values } = term;
    const { problem, nMin, nMax } = this.solution;
    const summed = harmonic.n >= nMin && harmonic.n <= nMax;
    const rate = Math.abs(problem.m * problem.orbit.omegaPhi) + Math.abs(harmonic.n * problem.orbit.omegaR);
    const low = problem.orbit.rMin - 2;
    const high = problem.orbit.rMax - 2;
    const stride = (values.length / accounts.length) | 0;
    const width = summed ? stride : 0;
    for (let a = 0; a < accounts.length; a++) {
      const account = accounts[a];
      const remaining = counts[account.window] - index;
      if (remaining <= 0) continue;
      const size = term.measure(a, values, a * stride);
      const variance = term.variances[a];
      const height = this.heights[account.index];
      const drifted =
        height < low ? Math.min(size, harmonic.size) : height > high || low === high ? size : harmonic.size;
      const drift = harmonic.drift * drifted;
      account.variance += variance + drift * drift;
      account.total += size;
      account.totalRate += size * rate;
      if (!summed) account.truncation += size;
      if (remaining <= block) account.last += signalOf(size, variance);
      else if (remaining <= 2 * block) account.before += signalOf(size, variance);
      for (let point = account.first; point < account.end; point++) {
        const cos = phases[4 * point];
        const sin = phases[4 * point + 1];
        for (let k = a * stride, at = point * width, end = at + width; at < end; k += 2, at += 2) {
          sums[at] += cos * values[k] - sin * values[k + 1];
          sums[at + 1] += cos * values[k + 1] + sin * values[k];
        }
        phases[4 * point] = cos * phases[4 * point + 2] - sin * phases[4 * point + 3];
        phases[4 * point + 1] = sin * phases[4 * point + 2] + cos * phases[4 * point + 3];
      }
    }
  }
}
