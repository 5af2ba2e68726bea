import { checkLorenzCondition } from "@emri/diagnostics";
import { boundOrbit } from "@emri/geodesic";
import { lorenzMetric } from "@emri/self-force";
import { atMost, type Check } from "../check.ts";
import { closestOf } from "../diagnosed.ts";
import { orbitName } from "../paper/cases.ts";
import type { Section } from "../section.ts";

const CASES = [
  { orbit: boundOrbit({ p: 10, e: 0.3 }), lMax: 4 },
  { orbit: boundOrbit({ p: 7, e: 0 }), lMax: 10 },
];
const POINTS = [
  { t: 37, r: 2.5, theta: 0.4, phi: 0.7 },
  { t: 37, r: 11, theta: 1.3, phi: 2 },
  { t: -80, r: 60, theta: 2.2, phi: -1 },
];
/** The corrections to Newton's field are a few times 1/p. */
const WIDE = { p: 1e6, lMax: 14, limit: 3e-5 };

function weakField(): Check {
  const { p, lMax, limit } = WIDE;
  const [r, theta, phi] = [3 * p, 1.1, 0.6];
  const h = lorenzMetric(boundOrbit({ p, e: 0 }), { lMax }).at({ t: 0, r, theta, phi });
  const along = Math.sin(theta) * Math.cos(phi);
  const distance = Math.sqrt(r * r + p * p - 2 * r * p * along);
  // The second term is the black hole's, which lies opposite the particle about the centre of mass.
  const newton = 2 / distance - (2 * p * along) / r ** 2;
  const α = 1 / Math.sqrt(p * (p - 3));
  return atMost("weak field: h_tt + 2α against Newton's", Math.abs((h.h_tt + 2 * α) / newton - 1), limit);
}

/** The sum over l and m. */
export const summedMetric: Section = {
  id: "summed-metric",
  title: "The metric summed over l and m",
  description:
    "The ten components must meet the Lorenz condition, by finite differences in all four coordinates, for " +
    `${CASES.map(({ orbit, lMax }) => `${orbitName(orbit)} up to l = ${lMax}`).join(" and ")}. Each row shows the ` +
    `orbit that comes closest to its limit, and any that fails. On a circular orbit of radius ${WIDE.p}, the sum must ` +
    "give Newton's 2/distance and the dipole of the displaced black hole, apart from the monopole's constant -2α.",
  run() {
    const data = Object.fromEntries(
      CASES.map(({ orbit, lMax }) => [
        orbitName(orbit),
        checkLorenzCondition(orbit, lorenzMetric(orbit, { lMax }), POINTS),
      ]),
    );
    return { checks: [...closestOf(data), weakField()], data };
  },
};
