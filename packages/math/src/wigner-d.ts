/** Running products are kept between this power of two and its inverse, and the factors taken out are counted. */
const RESCALE = 2 ** 200;

/**
 * $\sqrt{\frac{k!\,(k+a+b)!}{(k+a)!\,(k+b)!}} \sin^a \alpha \cos^b \alpha \, P_k^{(a,b)}(\cos 2\alpha)$, for
 * $0 \le \alpha \le \pi/4$. The factors overflow and underflow at high degree, although the product is at most 1.
 */
function weightedJacobi(k: number, a: number, b: number, sine: number, cosine: number): number {
  let value = 1;
  let difference = 0;
  let rescalings = 0;
  const rescale = (): void => {
    const size = Math.abs(value) + Math.abs(difference);
    const shift = size > RESCALE ? 1 : size < 1 / RESCALE ? -1 : 0;
    if (shift === 0) return;
    value /= RESCALE ** shift;
    difference /= RESCALE ** shift;
    rescalings += shift;
  };

  for (let j = 1; j <= Math.max(a, b); j++) {
    if (j <= a) value *= (sine * Math.sqrt((k + j) * (k + b + j))) / j;
    if (j <= b) value *= cosine;
    rescale();
  }
  // The recurrence is for P_j(x)/P_j(1), in differences: the usual one in x loses a factor k² near the pole.
  const xMinusOne = -2 * sine * sine;
  for (let j = 0; j < k; j++) {
    const n = 2 * j + a + b;
    const carried = j === 0 ? 0 : (2 * j * (j + b) * difference) / n;
    difference = ((n + 2) * ((n + 1) * xMinusOne * value + carried)) / (2 * (j + a + 1) * (j + a + b + 1));
    value += difference;
    rescale();
  }
  const half = RESCALE ** (rescalings / 2);
  return value * half * half;
}

/** Wigner's $d^l_{mn}(\theta) = \langle l m | e^{-i\theta J_y} | l n \rangle$, for $0 \le \theta \le \pi$. */
export function wignerD(l: number, m: number, n: number, theta: number): number {
  const a = Math.abs(m - n);
  const b = Math.abs(m + n);
  const k = l - (a + b) / 2;
  const sine = Math.sin(theta / 2);
  const cosine = Math.cos(theta / 2);
  const sign = m > n ? (-1) ** a : 1;
  if (sine <= cosine) return sign * weightedJacobi(k, a, b, sine, cosine);
  return sign * (-1) ** k * weightedJacobi(k, b, a, cosine, sine);
}
