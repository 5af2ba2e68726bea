import { heightFromTortoise } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import type { Grid } from "@emri/rwz-ehs";
import { DERIVATIVE_SAFETY, type Estimate, estimate } from "./estimate.ts";
import type { Sampler, Subject } from "./mode.ts";

/** A sampled point. */
export interface Reading {
  readonly t: number;
  readonly r: number;
  /** $1 - 2/r$, to full precision near the horizon. */
  readonly f: number;
  /** Whether it lies outside the particle. */
  readonly outer: boolean;
  /** A quantity, with the error that it is allowed. */
  get(name: string): Estimate;
}

/** Which field of a mode to read, and what error to allow it. */
export interface ReadOptions {
  /** The mode itself by default. */
  readonly field?: Sampler;
  /** Whether to allow a point all the error that it admits to, even beyond the tolerance. */
  readonly lenient?: boolean;
}

/** The {@link gain} of an even-parity amplitude in Lorenz gauge. What $l = 0$ or 1 lacks must be exactly 0. */
function evenLorenzGain(subject: Subject, name: string, r: number, f: number): number {
  const { l } = subject.mode;
  const on = (other: string): number => gain(subject, other, r, f);
  const vector = l < 1 ? 0 : 1 / (2 * l);
  const tensor = l < 2 ? 0 : (l + 1) / ((l - 1) * l * (l + 2) * r);
  if (name === "xi_t") return on("j_t") + on("dt_xi_e");
  if (name === "xi_r") return on("j_r") + on("dr_xi_e");
  const gains: Record<string, number> = {
    h_tt: (1 + f) / (2 * r),
    h_tr: 1 / (2 * r * f),
    h_rr: (1 + f) / (2 * r * f * f),
    j_t: vector,
    j_r: vector / f,
    K: 1 / (2 * r),
    G: tensor,
    xi_e: (r * r * tensor) / 2,
  };
  return gains[name];
}

/** The most that an error of 1 in the quantities that `error` refers to can change the quantity `name`. */
function gain(subject: Subject, name: string, r: number, f: number): number {
  const { omega, kind, mode } = subject;
  const lambda = (mode.l - 1) * (mode.l + 2);
  const wavenumber = omega + (mode.l + 2) / r;
  if (name.startsWith("dt_")) return DERIVATIVE_SAFETY * omega * gain(subject, name.slice(3), r, f);
  if (name.startsWith("dr_")) return ((DERIVATIVE_SAFETY * wavenumber) / f) * gain(subject, name.slice(3), r, f);
  if (kind === "evenLorenz") return evenLorenzGain(subject, name, r, f);
  // The dipole has no h_2, and its generator enters h_r as 2ξ/r.
  if (kind === "oddLorenz") return { h_t: 1, h_r: 1 / f, h_2: lambda && (2 * r) / lambda }[name] ?? r / (lambda || 2);
  if (name === "psi") return 1;
  // In Regge-Wheeler gauge the metric is made of derivatives of the master function.
  const onK = wavenumber + (lambda / 2 + 1) / r;
  const onHtt = r * wavenumber ** 2 + (lambda + 3) * onK;
  const gains: Record<string, number> = {
    h_t: (r * wavenumber) / 2,
    h_r: (r * omega) / (2 * f),
    K: onK,
    h_tt: onHtt,
    h_tr: (omega * r * wavenumber) / f,
    h_rr: onHtt / (f * f),
  };
  return DERIVATIVE_SAFETY * (gains[name] ?? 1);
}

/**
 * Samples a mode. A point is held to its own `error` and to the mode's tolerance, whichever is less: so an error estimate
 * that is too small fails a check, and so does a sum that admits to having been cut short.
 */
export function read(subject: Subject, grid: Grid, { field = subject.mode, lenient }: ReadOptions = {}): Reading[] {
  const { tolerance, scale } = subject.mode;
  const { t, r, rStar, outer, error, allowed: grown, values } = field.sample(grid);
  return Array.from(t, (time, k) => {
    const f = heightFromTortoise(rStar[k]) / r[k];
    const allowed = lenient ? error[k] : Math.min(error[k], grown?.[k] ?? tolerance * scale);
    const get = (name: string): Estimate => {
      if (values[name] === undefined) throw new InputError(`the mode's samples must have ${name}, but do not`);
      return estimate({ re: values[name].re[k], im: values[name].im[k] }, allowed * gain(subject, name, r[k], f));
    };
    return { t: time, r: r[k], f, outer: outer[k] === 1, get };
  });
}
