import { add, type Complex, complex, multiply, scale, subtract } from "@emri/math";

/** A radial function at one radius. */
export interface RadialValue {
  readonly value: Complex;
  /** The derivative by $r$. */
  readonly slope: Complex;
}

/** The function whose four numbers start at `at` in an array of radial states. */
export function radialValue(states: Float64Array, at: number): RadialValue {
  return { value: complex(states[at], states[at + 1]), slope: complex(states[at + 2], states[at + 3]) };
}

/** $c\,u$. */
export function times(c: Complex, u: RadialValue): RadialValue {
  return { value: multiply(c, u.value), slope: multiply(c, u.slope) };
}

/** $u + c\,v$. */
export function plusTimes(u: RadialValue, c: Complex, v: RadialValue): RadialValue {
  return { value: add(u.value, multiply(c, v.value)), slope: add(u.slope, multiply(c, v.slope)) };
}

/** $|\mathrm{Re}\,z| + |\mathrm{Im}\,z|$, a quick bound on the modulus. */
export function sizeOf(z: Complex): number {
  return Math.abs(z.re) + Math.abs(z.im);
}

/** The Wronskian $f\,(u v' - v u')$ at a height $r - 2$. */
export function cross(height: number, u: RadialValue, v: RadialValue): Complex {
  return scale(subtract(multiply(u.value, v.slope), multiply(v.value, u.slope)), height / (height + 2));
}

/** The size that {@link cross} would have without cancellation. */
export function crossSize(height: number, u: RadialValue, v: RadialValue): number {
  return ((sizeOf(u.value) * sizeOf(v.slope) + sizeOf(v.value) * sizeOf(u.slope)) * height) / (height + 2);
}
