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

/** The most that an error of 1 in the quantities that `error` refers to can change the quantity `name`. */
function gain(subject: Subject, name: string, r: number, f: number): number {
  const { omega, kind, mode } = subject;
  const lambda = (mode.l - 1) * (mode.l + 2);
  const wavenumber = omega + (mode.l + 2) / r;
  if (name.startsWith("dt_")) return DERIVATIVE_SAFETY * omega * gain(subject, name.slice(3), r, f);
  if (name.startsWith("dr_")) return ((DERIVATIVE_SAFETY * wavenumber) / f) * gain(subject, name.slice(3), r, f);
  if (kind === "lorenz") return { h_t: 1, h_r: 1 / f, h_2: (2 * r) / lambda }[name] ?? r / lambda;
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
  const { t, r, rStar, error, values } = field.sample(grid);
  return Array.from(t, (time, k) => {
    const f = heightFromTortoise(rStar[k]) / r[k];
    const allowed = lenient ? error[k] : Math.min(error[k], tolerance * scale);
    const get = (name: string): Estimate => {
      if (values[name] === undefined) throw new InputError(`the mode's samples must have ${name}, but do not`);
      return estimate({ re: values[name].re[k], im: values[name].im[k] }, allowed * gain(subject, name, r[k], f));
    };
    return { t: time, r: r[k], f, get };
  });
}
