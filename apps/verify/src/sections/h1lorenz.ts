import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import { abs, complex, subtract } from "@emri/math";
import { atMost } from "../check.ts";
import { h1LorenzModes } from "../reference.ts";
import type { Section } from "../section.ts";

const reference = h1LorenzModes();

/** Another group's code, on a circular orbit. */
export const h1Lorenz: Section = {
  id: "h1lorenz",
  title: "Comparison with h1Lorenz",
  description: `h1Lorenz solves the Lorenz-gauge equations on circular orbits. ${reference.origin} Each check is the largest difference in h_8, h_9 and h_10 at r = 3, 5, 20 and 200, relative to the largest of the three at that radius.`,
  run: () => ({
    checks: reference.cases.map(({ p, e, l, m, points }) => {
      const mode = lorenzMode(boundOrbit({ p, e }), { l, m });
      const differences = points.map(({ t, r, ...theirs }) => {
        const ours = mode.bls.at({ t, r });
        const pairs = (["h8", "h9", "h10"] as const).map((name) => [
          ours[name],
          complex(theirs[name][0], theirs[name][1]),
        ]);
        return Math.max(...pairs.map(([a, b]) => abs(subtract(a, b)))) / Math.max(...pairs.map(([, b]) => abs(b)));
      });
      return atMost(`l = ${l}, m = ${m} on the circular orbit r = ${p}`, Math.max(...differences), 1e-10);
    }),
  }),
};
