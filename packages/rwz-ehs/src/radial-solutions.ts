import type { Boundary, RadialSystem, RadialTrack } from "@emri/cascade/internal";
import { RADIUS, RadialMarch, RadialReader, radialSystem, requireMultipole, TORTOISE } from "@emri/cascade/internal";
import { heightFromTortoise, tortoiseFromHeight } from "@emri/geodesic/internal";
import { type Complex, complex, InputError } from "@emri/math";
import { requireChoice, requireNumber, requireOptions } from "@emri/math/internal";

/** The range of $|\omega|$, zero apart. */
const LEAST_FREQUENCY = 1e-40;
const MAX_FREQUENCY = 1000;
/** A solution within this many octaves of 1 is given as it is, so that the product of two still fits a double. */
const PLAIN_OCTAVES = 400;

/** The numbers in a checkpoint of one function: the height, a binary exponent and the state. */
const CHECKPOINT = 6;

/** Which radial equation to solve. */
export interface RadialOptions {
  /** The multipole, from 2 to 100. */
  readonly l: number;
  /** The frequency: 0, or from 1e-40 to 1000 in size. */
  readonly omega: number;
  /**
   * The spin $s$: 2 for the Regge-Wheeler equation, and 1 for the gauge generator's.
   * @defaultValue 2
   */
  readonly spin?: 1 | 2 | undefined;
}

/** A radial solution at one radius. */
export interface RadialValue {
  /** $u$, divided by $2^\text{exponent}$. */
  readonly value: Complex;
  /** $du/dr$, divided by $2^\text{exponent}$. */
  readonly derivative: Complex;
  /** 0, unless $u$ is beyond $10^{\pm 120}$ or so, as it can be at high $l$ and small $\omega$. */
  readonly exponent: number;
  /** An estimate of the error of `value`, relative to the local amplitude of the solution. */
  readonly error: number;
}

/** A radius, as `r` or as the tortoise coordinate. */
export type Radius = { readonly r: number } | { readonly rStar: number };

/** The two causal solutions of a radial equation. */
export interface RadialSolutions {
  /** The multipole. */
  readonly l: number;
  /** The frequency. */
  readonly omega: number;
  /** The spin. */
  readonly spin: 1 | 2;
  /** The solution that tends to $e^{-i\omega r_*}$ at the horizon. */
  in(radius: Radius): RadialValue;
  /** The solution that tends to $e^{i\omega r_*}$ at infinity, or to $r^{-l}$ if $\omega = 0$. */
  up(radius: Radius): RadialValue;
}

function heightOf(radius: Radius): number {
  requireOptions("the radius", radius, ["r", "rStar"]);
  if (!("rStar" in radius)) return requireNumber("r", radius.r, RADIUS) - 2;
  if ("r" in radius) throw new InputError("give r or rStar, but not both");
  return heightFromTortoise(requireNumber("rStar", radius.rStar, TORTOISE));
}

/** One solution, which marches further whenever a radius is out of its reach. */
function solution(system: RadialSystem, boundary: Boundary, omega: number): (radius: Radius) => RadialValue {
  const sign = boundary === "in" ? 1 : -1;
  const march = new RadialMarch(system, boundary, { dense: false });
  const reader = new RadialReader(system, boundary);
  const state = new Float64Array(4);
  let reach = 0;
  let track: RadialTrack | undefined;
  return (radius) => {
    const height = heightOf(radius);
    if (track === undefined || sign * (height - reach) > 0) {
      // Every march starts from the same place, so a value does not depend on the calls before it.
      const goal = sign > 0 ? Math.max(1.25 * height, 8) : Math.min(height / 1.25, 4);
      march.solve(omega, Math.min(goal, 4), Math.max(goal, 8));
      // Only now, so that a march that fails leaves the last one in use.
      [reach, track] = [goal, march.track()];
    }
    const { checkpoints } = track;
    let at = 0;
    while (sign * (height - checkpoints[at + CHECKPOINT]) > 0) at += CHECKPOINT;
    const steps = at / CHECKPOINT;
    // Far out, a static solution falls as r^-l from the start of its march.
    const fall = omega === 0 && sign < 0 ? Math.max(0, system.l * Math.log2((height + 2) / (checkpoints[0] + 2))) : 0;
    const exponent = checkpoints[at + 1] - Math.round(fall);
    reader.evaluate({ ...track, exponent }, Float64Array.of(height), 0, 1, state);
    const factor = Math.abs(exponent) <= PLAIN_OCTAVES ? 2 ** exponent : 1;
    const phases =
      Math.abs(omega) * (Math.abs(tortoiseFromHeight(checkpoints[0])) + Math.abs(tortoiseFromHeight(height)));
    return {
      value: complex(factor * state[0], factor * state[1]),
      derivative: complex(factor * state[2], factor * state[3]),
      exponent: factor === 1 ? exponent : 0,
      error: Number.EPSILON * (32 + 2 * system.l + 2 * phases + 2 * steps),
    };
  };
}

/**
 * The causal solutions of $d^2u/dr_*^2 + [\omega^2 - f\,(l(l+1)/r^2 + 2(1 - s^2)/r^3)]\,u = 0$, by series.
 * They go with the time dependence $e^{-i\omega t}$, and can be evaluated at any $r > 2$.
 */
export function radialSolutions(options: RadialOptions): RadialSolutions {
  requireOptions("the radial options", options, ["l", "omega", "spin"]);
  const l = requireMultipole("l", options.l);
  const spin = requireChoice("spin", options.spin ?? 2, [1, 2]);
  const omega = requireNumber("omega", options.omega, { min: -MAX_FREQUENCY, max: MAX_FREQUENCY }) + 0;
  if (omega !== 0 && Math.abs(omega) < LEAST_FREQUENCY) {
    throw new InputError(`omega must be 0 or at least ${LEAST_FREQUENCY} in size, but is ${omega}`);
  }
  const system = radialSystem({ u: { spin } }, l, [0]);
  return { l, omega, spin, in: solution(system, "in", omega), up: solution(system, "up", omega) };
}
