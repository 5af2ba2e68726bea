/** The ratio $(n-1)!!/n!!$, for even $n$. */
function doubleFactorialRatio(n: number): number {
  let ratio = 1;
  for (let k = 2; k <= n; k += 2) ratio = (ratio * (k - 1)) / k;
  return ratio;
}

/** $\sqrt{\text{factor}}\, Y_{lm}(\pi/2, 0)$, for even $l + m$. */
function evenValue(l: number, m: number, factor: number): number {
  const square = (factor * (2 * l + 1) * doubleFactorialRatio(l + m) * doubleFactorialRatio(l - m)) / (4 * Math.PI);
  return (l + m) % 4 === 0 ? Math.sqrt(square) : -Math.sqrt(square);
}

/**
 * $Y_{lm}$ and $\partial_\theta Y_{lm}$ at $\theta = \pi/2$, $\phi = 0$, for integers $|m| \le l$ that the caller has
 * checked. The value is exactly zero for odd $l + m$, and the derivative for even $l + m$. Otherwise
 *
 * $$Y_{lm} = (-1)^{(l+m)/2} \sqrt{\frac{2l+1}{4\pi} \frac{(l+m-1)!!\,(l-m-1)!!}{(l+m)!!\,(l-m)!!}}, \qquad
 * \partial_\theta Y_{lm} = \sqrt{(l-m)(l+m+1)}\, Y_{l,m+1}.$$
 */
export function equatorialHarmonic(l: number, m: number): { value: number; dTheta: number } {
  if ((l + m) % 2 === 0) return { value: evenValue(l, m, 1), dTheta: 0 };
  return { value: 0, dTheta: evenValue(l, m + 1, (l - m) * (l + m + 1)) };
}
