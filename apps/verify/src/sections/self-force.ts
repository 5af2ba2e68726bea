import { boundOrbit } from "@emri/geodesic";
import { redshift, selfForce } from "@emri/self-force";
import { atMost, formatNumber } from "../check.ts";
import { forceFigure } from "../force/force-figure.ts";
import { entriesFor, forceChecks, redshiftChecks } from "../force/judge-orbit.ts";
import { distanceAt, misfit, pointsOf } from "../force/measures.ts";
import { orbitName } from "../paper/cases.ts";
import { extendedForces, fittedForces, publishedRedshifts } from "../reference.ts";
import type { Section } from "../section.ts";
import { approach, WIDE } from "../weak-field.ts";

const CIRCULAR = boundOrbit({ p: 10, e: 0 });
const ECCENTRIC = boundOrbit({ p: 7, e: 0.2 });

const force: Section = {
  id: "force",
  title: "The self-force against references and the fluxes",
  description:
    "Both parts of each component, and h_uu, are compared with a solve in extended precision, and the r component with " +
    "the fit of Warburton, Akcay, Barack, Gair and Sago (arXiv:1111.6908), which is good to about 1e-4. The mean force " +
    "must balance the fluxes, which play no part in computing it, and the force must be orthogonal to the four-velocity. " +
    "The orbit at r = 5 is unstable.",
  run() {
    const eccentric = selfForce(ECCENTRIC, { tolerance: 1e-6 });
    const unstable = boundOrbit({ p: 5, e: 0 });
    const fromFit = entriesFor(ECCENTRIC, fittedForces()).flatMap((theirs) =>
      (["conservative", "dissipative"] as const).map((part) =>
        Math.abs(eccentric.atAnomaly(theirs.chi)[part].r - theirs[part]),
      ),
    );
    return {
      figure: forceFigure(ECCENTRIC, eccentric, entriesFor(ECCENTRIC, extendedForces())[0].points),
      checks: [
        ...forceChecks(CIRCULAR, selfForce(CIRCULAR, { tolerance: 1e-10 })),
        ...forceChecks(unstable, selfForce(unstable, { tolerance: 1e-7 })),
        ...forceChecks(ECCENTRIC, eccentric),
        atMost(
          `${orbitName(ECCENTRIC)}: distance from the published fit, over the peak`,
          Math.max(...fromFit) / eccentric.peak,
          2e-4,
        ),
      ],
      data: { origins: [extendedForces().origin, fittedForces().origin] },
    };
  },
};

const redshifts: Section = {
  id: "redshift",
  title: "The redshift against published values",
  description:
    "U1 is gauge invariant. Circular orbits are compared with Dolan, Nolan, Ottewill, Warburton and Wardell " +
    "(arXiv:1406.4890), wide eccentric ones with the post-Newtonian series of Munna and Evans (arXiv:2203.13832), and " +
    "p = 7 with a solve in extended precision. The limit of each difference is the sum of the two errors.",
  run: () => ({
    checks: [...publishedRedshifts().cases.filter(({ e }) => e <= 0.3), ECCENTRIC].flatMap(({ p, e }) =>
      redshiftChecks(boundOrbit({ p, e }), e > 0 ? 1e-7 : p < 6 ? 1e-8 : 1e-10),
    ),
    data: { origin: publishedRedshifts().origin },
  }),
};

const sides: Section = {
  id: "force-sides",
  title: "The force from either side of the particle",
  description:
    "Each mode is solved on one side alone, and moved by half its analytic jump. Both sides must give the same sum.",
  run: () => ({
    checks: [
      { orbit: CIRCULAR, tolerance: 1e-9 },
      { orbit: ECCENTRIC, tolerance: 1e-4 },
    ].flatMap(({ orbit, tolerance }) => {
      const [inner, outer] = (["inner", "outer"] as const).map((side) => selfForce(orbit, { tolerance, side }));
      return [
        atMost(
          `${orbitName(orbit)}: larger error, over the peak`,
          Math.max(inner.error, outer.error) / inner.peak,
          tolerance,
        ),
        atMost(`${orbitName(orbit)}: distance of the sides, over the errors`, misfit(inner, pointsOf(outer)), 1),
      ];
    }),
  }),
};

/** The eccentricities from which the circular orbit is approached, and that of the wide orbits. */
const [SMALL, WIDE_E] = [[1e-3, 1e-5], 0.1] as const;

const limits: Section = {
  id: "force-limits",
  title: "The circular and Newtonian limits of the force",
  description:
    "At p = 10 the force must join that of the circular orbit in proportion to e, and U1 to e². On a wide orbit the black " +
    "hole's recoil gives a radial force of 2μ²/r², and U1 = −(1 − e²)/p. The relative departure from those must be " +
    `small, and fall as 1/p between each two of p = ${WIDE.map(formatNumber).join(", ")}.`,
  run() {
    const circular = selfForce(CIRCULAR, { tolerance: 1e-9 });
    const slopes = SMALL.map((e) => {
      const near = selfForce(boundOrbit({ p: 10, e }), { tolerance: 1e-7 });
      return Math.max(...pointsOf(near).map((point) => distanceAt(circular, point))) / (e * circular.peak);
    });
    const [flat, near] = [0, SMALL[0]].map((e) => redshift(boundOrbit({ p: 10, e }), { tolerance: 1e-8 }).U1);
    const newtonian = [0, WIDE_E].flatMap((e) => {
      const orbits = WIDE.map((p) => boundOrbit({ p, e }));
      const forces = orbits.map((orbit) => {
        const points = pointsOf(selfForce(orbit, { tolerance: 1e-9 }));
        return Math.max(...points.map(({ r, force }) => Math.abs((force.r * r * r) / 2 - 1)));
      });
      const U1 = orbits.map((orbit) => (redshift(orbit, { tolerance: 1e-9 }).U1 * orbit.p) / (1 - e * e) + 1);
      return [...approach(`e = ${e}, force`, forces, 1, 10), ...approach(`e = ${e}, U1`, U1, 1, 10)];
    });
    return {
      checks: [
        atMost(`e = ${formatNumber(SMALL[1])}: distance from the circular force, over e times its peak`, slopes[1], 10),
        atMost(
          `the relative change in that at e = ${formatNumber(SMALL[0])}`,
          Math.abs(slopes[0] / slopes[1] - 1),
          0.01,
        ),
        atMost(
          `e = ${formatNumber(SMALL[0])}: relative change in U1, over e²`,
          Math.abs(near / flat - 1) / SMALL[0] ** 2,
          2,
        ),
        ...newtonian,
      ],
    };
  },
};

/** The force and the redshift, on orbits that are quick to solve. */
export const selfForceSections: readonly Section[] = [force, redshifts, sides, limits];
