import { directMode } from "@emri/direct";
import { lorenzMode } from "@emri/gauge-odd";
import { abs, subtract } from "@emri/math";
import { atMost, type Check } from "../check.ts";
import { type Case, ECCENTRIC, MILD, orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";

const AMPLITUDES = ["h8", "h9", "h10"] as const;

function compare({ orbit, t }: Case, l: number, m: number): Check[] {
  const [ours, direct] = [lorenzMode(orbit, { l, m }).bls, directMode(orbit, { l, m, tolerance: 1e-11 }).bls];
  const radii = [2.1, 4, orbit.p, (orbit.rMin + orbit.rMax) / 2, 1.5 * orbit.rMax, 500];
  const pairs = [0, t, orbit.radialPeriod / 2, -2.2 * orbit.radialPeriod].flatMap((time) => {
    const [a, b] = [ours.atParticle(time), direct.atParticle(time)];
    const elsewhere = radii.map((r) => [ours.at({ t: time, r }), direct.at({ t: time, r })] as const);
    return [[a.inner, b.inner] as const, [a.outer, b.outer] as const, ...elsewhere];
  });
  const difference = (prefix: "" | "dr_" | "dt_"): number => {
    const names = AMPLITUDES.map((name) => `${prefix}${name}` as const);
    // A derivative by r grows as 1/f at the horizon, so that by r* is compared.
    const weight = (r: number): number => (prefix === "dr_" ? 1 - 2 / r : 1);
    const errors = pairs.flatMap(([a, b]) => names.map((name) => weight(a.r) * abs(subtract(a[name], b[name]))));
    const sizes = pairs.flatMap(([a, b]) => (a.particle ? names.map((name) => weight(a.r) * abs(b[name])) : []));
    return Math.max(...errors) / Math.max(...sizes);
  };
  const which = `l = ${l}, m = ${m}, ${orbitName(orbit)}`;
  return [
    atMost(`${which}: amplitudes`, difference(""), 1e-10),
    atMost(`${which}: derivatives`, Math.max(difference("dr_"), difference("dt_")), 1e-9),
  ];
}

/** The gauge transformation against a solve that makes none. */
export const directSolve: Section = {
  id: "direct",
  title: "A direct solve of the Lorenz-gauge equations",
  description:
    "A second solver integrates the coupled field equations for h_8, h_9 and h_10, without using the gauge condition. " +
    "It has no master function and no gauge generator, and imports neither @emri/rwz-ehs nor @emri/gauge-odd. " +
    "Each check is the largest difference at four times, on both sides of the particle and at six radii from 2.1 to 500, " +
    "relative to the largest value at the particle.",
  run: ({ full }) => ({
    checks: [
      ...compare(ECCENTRIC, 2, 1),
      ...(full ? [...compare(ECCENTRIC, 3, 0), ...compare(ECCENTRIC, 5, 4)] : []),
      ...compare(MILD, 2, 1),
      ...compare(MILD, 3, 0),
      ...compare(MILD, 3, -2),
      ...compare(MILD, 6, 3),
    ],
  }),
};
