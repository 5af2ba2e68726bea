/** The step $h$ of the midpoint rule, whose relative error is about $e^{-\pi^2/h^2} = 4 \times 10^{-23}$. */
const STEP = 7 / 16;
const TERMS = 15;
/** Beyond this, erfc is below the smallest double. */
const UNDERFLOW = 28;

const SQUARES = Float64Array.from({ length: TERMS }, (_, k) => ((k + 0.5) * STEP) ** 2);
const GAUSSIANS = SQUARES.map((square) => Math.exp(-square));

/**
 * The complementary error function, to a few ulps of its own value down to underflow.
 *
 * It is the midpoint rule for $\frac{2x}{\pi} e^{-x^2} \int_0^\infty \frac{e^{-t^2} dt}{t^2 + x^2}$, plus the
 * residue $2/(1 + e^{2\pi x/h})$ while the pole $t = ix$ is within $\pi/h$ of the real axis. Every term is positive.
 */
export function erfc(x: number): number {
  if (x < 0) return 2 - erfc(-x);
  if (x > UNDERFLOW) return 0;
  let sum = 0;
  for (let k = TERMS - 1; k >= 0; k--) sum += GAUSSIANS[k] / (SQUARES[k] + x * x);
  // The square of a single-precision number is exact, so the rounding of x² is not amplified by the exponential.
  const head = Math.fround(x);
  const gaussian = Math.exp(-head * head) * Math.exp((head - x) * (head + x));
  const residue = x < Math.PI / STEP ? 2 / (1 + Math.exp((2 * Math.PI * x) / STEP)) : 0;
  return ((2 * STEP * x) / Math.PI) * sum * gaussian + residue;
}
