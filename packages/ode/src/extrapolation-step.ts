/** The right-hand side of $y' = F(x, y)$. It writes $F$ into `slope`, and must neither change nor keep its arrays. */
export type Derivative = (x: number, y: Float64Array, slope: Float64Array) => void;

/** Bulirsch's numbers of substeps. They cost more than 2, 4, 6, 8, 10, ... but amplify rounding less than tenfold. */
export const SUBSTEPS: readonly number[] = [2, 4, 6, 8, 12, 16, 24, 32];

/**
 * One step of the Gragg-Bulirsch-Stoer method: the explicit midpoint rule with more and more substeps, extrapolated to
 * zero width. It works with the increment of $y$, whose rounding errors shrink with the step.
 */
export class ExtrapolationStep {
  /** The number of calls of the derivative so far. */
  evaluations = 0;
  /** The latest row of Neville's table. After `refine(k)`, entry `k` is the increment to order $2k + 2$. */
  readonly row: readonly Float64Array[];
  /** How much the last `refine` changed the best increment: the error of the level before, so a cautious estimate. */
  readonly change: Float64Array;
  private readonly derivative: Derivative;
  private readonly y: Float64Array;
  private readonly startSlope: Float64Array;
  private readonly slope: Float64Array;
  private readonly trial: Float64Array;
  private readonly previous: Float64Array;
  private readonly current: Float64Array;
  private x = 0;

  /** Prepares to step the state `y`, which the caller advances. */
  constructor(derivative: Derivative, y: Float64Array) {
    const vector = (): Float64Array => new Float64Array(y.length);
    this.derivative = derivative;
    this.y = y;
    this.row = SUBSTEPS.map(vector);
    this.change = vector();
    this.startSlope = vector();
    this.slope = vector();
    this.trial = vector();
    this.previous = vector();
    this.current = vector();
  }

  /** Starts a step from `x` and the present state. */
  begin(x: number): void {
    this.x = x;
    this.derivative(x, this.y, this.startSlope);
    this.evaluations++;
  }

  /** Adds level `level` to the table for a step of signed size `width`. Levels must come in order from 0. */
  refine(level: number, width: number): void {
    const { y, slope, trial, previous, current, row } = this;
    const substeps = SUBSTEPS[level];
    const h = width / substeps;
    for (let i = 0; i < y.length; i++) {
      previous[i] = 0;
      current[i] = h * this.startSlope[i];
    }
    for (let k = 1; k <= substeps; k++) {
      for (let i = 0; i < y.length; i++) trial[i] = y[i] + current[i];
      this.derivative(this.x + width * (k / substeps), trial, slope);
      for (let i = 0; i < y.length; i++) {
        // Gragg's smoothing at the end samples the far edge of the step, so that a sudden change there is seen.
        const next = k < substeps ? previous[i] + 2 * h * slope[i] : (previous[i] + current[i] + h * slope[i]) / 2;
        previous[i] = current[i];
        current[i] = next;
      }
    }
    this.evaluations += substeps;
    for (let i = 0; i < y.length; i++) {
      let value = current[i];
      let older = 0;
      for (let k = 0; k < level; k++) {
        older = row[k][i];
        row[k][i] = value;
        value += (value - older) / ((substeps / SUBSTEPS[level - k - 1]) ** 2 - 1);
      }
      row[level][i] = value;
      this.change[i] = Math.abs(value - older);
    }
  }
}
