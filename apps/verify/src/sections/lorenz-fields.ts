import { boundOrbit } from "@emri/geodesic";
import { atMost } from "../check.ts";
import { blsWeights, solveLorenz } from "../lorenz-modes.ts";
import { orbitName } from "../paper/cases.ts";
import { lorenzFields } from "../reference.ts";
import type { Section } from "../section.ts";

/** Even parity and the lowest multipoles in Lorenz gauge, against stored figures of a separate program. */
export const lorenzFieldComparison: Section = {
  id: "lorenz-fields",
  title: "Lorenz gauge fields against a solve in extended precision",
  description:
    "The reference is stored output of a separate program, good to 1e-13. It solves the field equations directly, but " +
    "for static harmonics and l > 5, where it uses the same cascade. Each check is the largest difference in the " +
    "amplitudes of Barack, Lousto and Sago, or in their derivatives by t and r*, relative to the largest of these at the " +
    "particle. Where the monopole has grown beyond that, it is judged against its own size.",
  run: () => ({
    checks: lorenzFields().cases.flatMap(({ p, e, l, m, points }) => {
      const mode = solveLorenz(boundOrbit({ p, e }), { l, m });
      const sampled = points.map((point) => {
        const { t, r, particle, side } = point;
        const { values, allowed } = mode.bls.sample(particle ? { t: [t], atParticle: true } : { t: [t], r: [r] });
        const k = particle && side === "outer" ? 1 : 0;
        return { point, values, k, growth: allowed ? allowed[k] / (mode.tolerance * mode.scale) : 1 };
      });
      const miss = (...prefixes: string[]): number => {
        const all = sampled.flatMap(({ point, values, k, growth }) =>
          prefixes.flatMap((prefix) =>
            Object.entries(blsWeights(l, m)).map(([name, weight]) => {
              const key = `${prefix}${name}` as `${string}h${number}`;
              const [re, im] = point[key];
              const factor = (weight / growth) * (prefix === "dr_" ? 1 - 2 / point.r : 1);
              const error = factor * Math.hypot(values[key].re[k] - re, values[key].im[k] - im);
              return { error, size: point.particle ? factor * Math.hypot(re, im) : 0 };
            }),
          ),
        );
        return Math.max(...all.map(({ error }) => error)) / Math.max(...all.map(({ size }) => size));
      };
      const which = `l = ${l}, m = ${m}, ${orbitName({ p, e })}`;
      return [
        atMost(`${which}: amplitudes`, miss(""), 1e-10),
        atMost(`${which}: derivatives`, miss("dr_", "dt_"), 2e-9),
      ];
    }),
  }),
};
