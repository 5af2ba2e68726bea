import { complex } from "@emri/math";
import type { CoupledEquation } from "@emri/ode";

/**
 * The odd-parity Lorenz-gauge equations for $(h_8, h_9, h_{10})$ at frequency $\omega$, off the particle. With
 * $\Lambda = l(l+1)$, $\lambda = \Lambda - 2$ and $\Box = \omega^2 + \partial_{r_*}^2 - f(\Lambda/r^2 + 2/r^3)$,
 *
 * $$\Box h_8 = \frac{2}{r^2}\left(f h_8' - \frac{3f}{r} h_8 + i\omega h_9\right), \quad
 * \Box h_9 = \frac{4f}{r^2}\left(1 - \frac{9}{2r}\right) h_9 - \frac{2f}{r^2}\left(1 - \frac3r\right) h_{10}, \quad
 * \Box h_{10} = -\frac{2f}{r^2}\left(h_{10} + \lambda h_9\right).$$
 *
 * They are multiplied by $r^4$ and written in $x = r - 2$. The gauge condition would also give $h_8$, but only on
 * dividing by $\omega$; it is not used, so it remains a check.
 */
export function fieldEquations(l: number, omega: number): CoupledEquation[] {
  const Lambda = l * (l + 1);
  const lambda = Lambda - 2;
  const w = omega * omega;
  /** $\omega^2 r^4 - x\,(\text{slope}\; r + \text{offset})$ */
  const potential = (slope: number, offset: number): number[] => [
    16 * w,
    32 * w - (2 * slope + offset),
    24 * w - slope,
    8 * w,
    w,
  ];
  const r2x2 = [0, 0, 4, 4, 1];
  const twoRx = [0, 4, 2];
  const h9InH8 = [4, 4, 1].map((r2) => complex(0, -2 * omega * r2));
  const h10InH9 = [0, -2, 2];
  const h9InH10 = twoRx.map((coefficient) => lambda * coefficient);
  return [
    { a: r2x2, c: [potential(Lambda, -4), h9InH8, []] },
    { a: r2x2, b: [[], twoRx, []], c: [[], potential(Lambda + 4, -16), h10InH9] },
    { a: r2x2, b: [[], [], twoRx], c: [[], h9InH10, potential(Lambda - 2, 2)] },
  ];
}
