import { abs } from "@emri/math";
import type { Estimate } from "./estimate.ts";

/** Where a {@link Check} came closest to its limit, or went furthest past it. It has the keys that apply. */
export interface Place {
  /** The time. */
  readonly t?: number;
  /** The radius. */
  readonly r?: number;
  /** The frequency. */
  readonly omega?: number;
  /** The multipole, for a check of many modes. */
  readonly l?: number;
  /** The azimuthal number, for a check of many modes. */
  readonly m?: number;
}

/** The outcome of one check, as plain data. */
export interface Check {
  /** What was checked, as `group: subject`. */
  readonly name: string;
  /** The misfit at the place `where`, relative to the largest term that the relation has at any place tried. */
  readonly value: number;
  /** The largest `value` that the errors of the inputs can explain. */
  readonly limit: number;
  /** Whether `value` is within `limit`. NaN never is. */
  readonly passed: boolean;
  /** The place with the largest ratio of `value` to `limit`. */
  readonly where: Place;
}

/** Quantities that should vanish at one place, by the names of their checks. */
export interface Misfits {
  readonly where: Place;
  readonly misfits: Readonly<Record<string, Estimate>>;
}

/** Judges a value against its limit. */
export function check(name: string, value: number, limit: number, where: Place): Check {
  return { name, value, limit, passed: value <= limit && Number.isFinite(limit), where };
}

function severity(misfit: Estimate): number {
  if (!Number.isFinite(abs(misfit) + misfit.bound)) return Infinity;
  // Among exact zeros, a place where the terms do not all vanish says more.
  return abs(misfit) === 0 ? Math.sign(misfit.bound) - 1 : abs(misfit) / misfit.bound;
}

/** One check for each name among the misfits, at the place where it does worst. */
export function worstOf(places: readonly Misfits[]): Check[] {
  return Object.keys(places[0].misfits).map((name) => {
    const worst = places.reduce((a, b) => (severity(b.misfits[name]) > severity(a.misfits[name]) ? b : a));
    const size = places.reduce((largest, { misfits }) => Math.max(largest, misfits[name].size), 0) || 1;
    return check(name, abs(worst.misfits[name]) / size, worst.misfits[name].bound / size, worst.where);
  });
}

/** The same entries, with names of the form `group: subject`. */
export function inGroup(group: string, misfits: Readonly<Record<string, Estimate>>): Record<string, Estimate> {
  return Object.fromEntries(Object.entries(misfits).map(([subject, misfit]) => [`${group}: ${subject}`, misfit]));
}
