/** The rounding error of `sum = a + b`: adding it to `sum` would give the exact result. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** A running sum that keeps its rounding errors, so that its accuracy does not fall with the number of terms. */
export class CompensatedSum {
  private sum = 0;
  private error = 0;

  /** Adds one term. */
  add(term: number): void {
    const sum = this.sum + term;
    this.error += sumError(this.sum, term, sum);
    this.sum = sum;
  }

  /** The sum so far. */
  get value(): number {
    return this.sum + this.error;
  }
}
