import type { BoundOrbit } from "@emri/geodesic";
import { periodicState, requireOrbit } from "@emri/geodesic/internal";
import { abs, add, type Complex, complex, expI, InputError, multiply } from "@emri/math";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "@emri/math/internal";
import { radialTerm } from "./radial-term.ts";
import { solveSpectrum, TAIL_LENGTH } from "./solve-spectrum.ts";
import type { Side } from "./source-windows.ts";

const MAX_L = 30;
const MAX_RADIUS = 1e8;
/** The intervals of anomaly, from periapsis to apoapsis, at whose ends the size of a mode is sampled. */
const SCALE_INTERVALS = 4;
/** A radius this close to the particle, relatively, may be given either side. */
const PARTICLE_SLACK = 1e-12;
const AMPLITUDES = ["h8", "h9", "h10"] as const;

type Amplitude = (typeof AMPLITUDES)[number];
type Quantities = Record<Amplitude | `dr_${Amplitude}` | `dt_${Amplitude}`, Complex>;

/** Which odd-parity mode to solve, and how well. */
export interface DirectOptions {
  /** The multipole, from 2 to 30. */
  readonly l: number;
  /** The azimuthal number, with $|m| \le l$ and $l + m$ odd. */
  readonly m: number;
  /** The error allowed, relative to the mode's `scale`. From 1e-15 to 1e-3; the default is 1e-11. */
  readonly tolerance?: number;
}

/** The Barack-Lousto-Sago amplitudes at one event, with their partial derivatives `dr_` and `dt_`. */
export interface DirectPoint extends Readonly<Quantities> {
  readonly t: number;
  readonly r: number;
  readonly side: Side;
  /** An estimate from above of the absolute error of $h_8$, $h_9$ and $h_{10}$. */
  readonly error: number;
  /** Whether `error` is within the tolerance times the mode's `scale`. */
  readonly converged: boolean;
}

/** A solved mode. */
export interface DirectMode {
  /** The first harmonic summed. */
  readonly nMin: number;
  /** The last harmonic summed. */
  readonly nMax: number;
  /** The largest of $|h_8|$, $|h_9|$ and $|h_{10}|$ at the particle, sampled from periapsis to apoapsis. */
  readonly scale: number;
  /**
   * The field at time `t` and radius $2 < r \le 10^8$. By default `side` is the side of the particle that `r` is on,
   * and `outer` at the particle. Giving it selects a limit at the particle, and must not contradict `r` elsewhere.
   */
  at(position: { readonly t: number; readonly r: number; readonly side?: Side }): DirectPoint;
  /** The limits from both sides of the particle at time `t`. */
  atParticle(t: number): Record<Side, DirectPoint>;
}

/**
 * Solves the odd-parity Lorenz-gauge field equations as they stand, with no master function and no gauge generator:
 * for each harmonic by variation of parameters, and then in time by extended homogeneous solutions of the coupled system.
 * In terms of the Martel-Poisson amplitudes, $h_8 = -2\Lambda h_t$, $h_9 = -2\Lambda f h_r$ and
 * $h_{10} = -\lambda\Lambda h_2/r$, with $\Lambda = l(l+1)$ and $\lambda = \Lambda - 2$.
 *
 * It is written to be read, not to be quick: the work grows steeply with $l$ and with the eccentricity.
 *
 * @throws InputError if the mode or an option is out of range.
 * @throws ConvergenceError if the orbit needs too many harmonics or nodes.
 */
export function directLorenz(orbit: BoundOrbit, options: DirectOptions): DirectMode {
  requireOrbit(orbit);
  requireOptions("the options", options, ["l", "m", "tolerance"]);
  const l = requireInteger("l", options.l, { min: 2, max: MAX_L });
  const m = requireInteger("m", options.m, { min: -l, max: l });
  if ((l + m) % 2 === 0) throw new InputError(`l + m must be odd, but l = ${l}, m = ${m} is an even-parity mode`);
  const tolerance = requireNumber("tolerance", options.tolerance ?? 1e-11, { min: 1e-15, max: 1e-3 });
  const harmonics = solveSpectrum(orbit, l, m, tolerance);

  function sum(t: number, r: number, side: Side): Quantities & { error: number } {
    const { meanAnomaly } = periodicState(orbit, t);
    const rotation = expI(-m * orbit.omegaPhi * t);
    const terms = harmonics.map((harmonic) => radialTerm(harmonic, r, side));
    const phases = harmonics.map(({ n }) => multiply(rotation, expI(-n * meanAnomaly)));
    const total = (part: (k: number) => Complex): Complex =>
      phases.reduce((result, phase, k) => add(result, multiply(phase, part(k))), complex(0));
    const quantities = {} as Quantities;
    AMPLITUDES.forEach((name, i) => {
      quantities[name] = total((k) => terms[k].value[i]);
      quantities[`dr_${name}`] = total((k) => terms[k].derivative[i]);
      quantities[`dt_${name}`] = total((k) => multiply(complex(0, -harmonics[k].omega), terms[k].value[i]));
    });

    const ends = orbit.e === 0 ? [] : [...terms.slice(0, TAIL_LENGTH), ...terms.slice(-TAIL_LENGTH)];
    const truncation = ends.reduce((result, { size }) => result + size, 0);
    // The errors of different harmonics are independent.
    const noise = 2 * Math.hypot(...terms.map((term) => term.noise));
    const phaseRounding = Number.EPSILON * Math.abs(m * orbit.omegaPhi * t) * largest(quantities);
    const delayRounding = Number.EPSILON * r * Math.hypot(...terms.map(({ size }, k) => size * harmonics[k].omega));
    return { ...quantities, error: truncation + noise + phaseRounding + 2 * delayRounding };
  }

  let scale = 0;
  for (let k = 0; k <= SCALE_INTERVALS; k++) {
    const { t, r } = orbit.atAnomaly((Math.PI * k) / SCALE_INTERVALS);
    scale = Math.max(scale, largest(sum(t, r, "outer")));
  }

  function at(position: { readonly t: number; readonly r: number; readonly side?: Side }): DirectPoint {
    requireOptions("the position", position, ["t", "r", "side"]);
    const t = requireNumber("t", position.t);
    const r = requireNumber("r", position.r, { above: 2, max: MAX_RADIUS });
    const particle = orbit.at(t).r;
    const natural = r < particle ? "inner" : "outer";
    const side = requireChoice("side", position.side ?? natural, ["inner", "outer"]);
    if (side !== natural && Math.abs(r - particle) > PARTICLE_SLACK * particle) {
      throw new InputError(
        `side must be "${natural}" at r = ${r}, since the particle is at r = ${particle} at t = ${t}`,
      );
    }
    const field = sum(t, r, side);
    return { t, r, side, ...field, converged: field.error <= tolerance * scale };
  }

  return {
    nMin: harmonics[0].n,
    nMax: harmonics[harmonics.length - 1].n,
    scale,
    at,
    atParticle(t) {
      const { r } = orbit.at(t);
      return { inner: at({ t, r, side: "inner" }), outer: at({ t, r, side: "outer" }) };
    },
  };
}

function largest(quantities: Quantities): number {
  return Math.max(...AMPLITUDES.map((name) => abs(quantities[name])));
}
