import { type Complex, complex, divide, multiply } from "@emri/math";
import type { Parity } from "../parity.ts";

/**
 * The factors from $C^\pm$ to the amplitudes of $\psi_4$. With $D = (l+2)!/(l-2)!$, and $c = 1$ and the upper sign for
 * even parity, or $c = -i$ and the lower sign for odd,
 *
 * $$Z^\text{up} = \frac{c\sqrt D}{4}\,\omega^2\,C^+, \qquad
 * Z^\text{in} = -\frac{c\sqrt D}{256}\,\frac{D \pm 12i\omega}{(1 - 4i\omega)(1 - 2i\omega)}\,C^-.$$
 *
 * The first follows from the strain at infinity. The second is the limit at the horizon of Chandrasekhar's map
 * $R \propto r^2 f^2\,(\partial_r + i\omega/f)^2\,(rX)$ from a Regge-Wheeler function $X$ to a Teukolsky function $R$.
 */
export function teukolskyFactors(l: number, parity: Parity, omega: number): { up: Complex; in: Complex } {
  const D = (l - 1) * l * (l + 1) * (l + 2);
  const [c, sign] = parity === "even" ? [complex(Math.sqrt(D)), 1] : [complex(0, -Math.sqrt(D)), -1];
  const horizon = divide(complex(D, 12 * sign * omega), multiply(complex(1, -4 * omega), complex(1, -2 * omega)));
  return {
    up: multiply(c, complex((omega * omega) / 4)),
    in: multiply(c, divide(horizon, complex(-256))),
  };
}
