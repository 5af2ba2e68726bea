import { type BoundOrbit, tortoise } from "@emri/geodesic";
import type { Complex } from "@emri/math";
import type { Axis, Curve, Rule } from "@emri/plots";
import { range } from "d3-array";

/** An axis whose label is a formula. */
export function axis(formula: string, options: Omit<Axis, "label"> = {}): Axis {
  return { label: { formula }, ...options };
}

/** The axis of the tortoise coordinate. */
export function tortoiseAxis(limits?: readonly [number, number]): Axis {
  return axis("$r$_∗ / $M$", { range: limits });
}

/** `count` evenly spaced numbers, ends included. */
export function linspace(first: number, last: number, count: number): number[] {
  return range(count).map((k) => first + ((last - first) * k) / (count - 1));
}

/** The real part as a solid blue line, and the imaginary part as a dashed orange one. */
export function complexCurves(x: readonly number[], values: readonly Complex[]): Curve[] {
  return [
    { x, y: values.map(({ re }) => re), label: "real part", colour: 0 },
    { x, y: values.map(({ im }) => im), label: "imaginary part", colour: 1, line: "dashed" },
  ];
}

/** Vertical lines at the turning points and, if a time is given, at the particle. */
export function orbitRules(orbit: BoundOrbit, t?: number): Rule[] {
  const limits = [orbit.rMin, orbit.rMax].map((r): Rule => ({ axis: "x", at: tortoise(r), label: "libration limits" }));
  if (t === undefined) return limits;
  return [...limits, { axis: "x", at: tortoise(orbit.at(t).r), label: "particle", line: "solid" }];
}
