import { type Complex, complex, spinWeightedHarmonic } from "@emri/math";

/** The components $\theta$ and $\phi$ of a vector, in an orthonormal frame of the unit sphere. */
export interface Vector {
  readonly theta: Complex;
  readonly phi: Complex;
}

/** The components $\theta\theta = -\phi\phi$ and $\theta\phi$ of a trace-free tensor, in that frame. */
export interface Tensor {
  readonly plus: Complex;
  readonly cross: Complex;
}

/** The harmonics of one mode. Its parity decides whether they are $Y_A$ and $Y_{AB}$, or $X_A$ and $X_{AB}$. */
export interface TensorHarmonics {
  readonly scalar: Complex;
  readonly vector: Vector;
  readonly tensor: Tensor;
}

/**
 * The harmonics of Martel and Poisson at $\phi = 0$, as in eqs. (2.4) and (2.5) of Hopper and Evans, arXiv:1210.7969:
 *
 * $$Y_A = D_A Y, \quad Y_{AB} = D_A D_B Y + \tfrac12 l(l+1)\,\Omega_{AB} Y, \quad X_A = -\epsilon_A{}^B Y_B, \quad
 * X_{AB} = D_{(A} X_{B)}.$$
 *
 * They are formed from spin-weighted harmonics, so nothing is divided by $\sin\theta$.
 */
export function tensorHarmonics(l: number, m: number, theta: number): TensorHarmonics {
  const Y = (s: number): number => (Math.abs(s) > l ? 0 : spinWeightedHarmonic({ s, l, m, theta, phi: 0 }).re);
  const [down2, down, level, up, up2] = [-2, -1, 0, 1, 2].map(Y);
  const Λ = l * (l + 1);
  const λ = (l - 1) * (l + 2);
  // These are ∂_θ Y, m Y/sin θ, Y_θθ and Y_θφ/(i sin θ).
  const slope = (Math.sqrt(Λ) * (down - up)) / 2;
  const twist = (Math.sqrt(Λ) * (down + up)) / 2;
  const stretch = (Math.sqrt(λ * Λ) * (down2 + up2)) / 4;
  const shear = (Math.sqrt(λ * Λ) * (down2 - up2)) / 4;
  const scalar = complex(level, 0);
  if ((l + m) % 2 === 0) {
    const vector = { theta: complex(slope, 0), phi: complex(0, twist) };
    return { scalar, vector, tensor: { plus: complex(stretch, 0), cross: complex(0, shear) } };
  }
  const vector = { theta: complex(0, -twist), phi: complex(slope, 0) };
  return { scalar, vector, tensor: { plus: complex(0, -shear), cross: complex(stretch, 0) } };
}
