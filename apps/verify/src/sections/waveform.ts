import { boundOrbit } from "@emri/geodesic";
import { waveform } from "@emri/rwz-ehs";
import { atMost } from "../check.ts";
import { orbitName } from "../paper/cases.ts";
import { pybhpt } from "../reference.ts";
import type { Section } from "../section.ts";

const { origin, waveform: reference } = pybhpt();
const { p, e, lMax, theta, phi, points } = reference;

/** The signed strain against another code's. */
export const waveformComparison: Section = {
  id: "waveform",
  title: "The waveform against pybhpt",
  description:
    `The strain of the orbit ${orbitName({ p, e })}, summed up to l = ${lMax} and seen from θ = ${theta}, φ = ${phi}, ` +
    "against the sum of the Teukolsky amplitudes of pybhpt (Z. Nasipak). Each check is the largest difference of the " +
    `signed values at u = ${points.map(({ u }) => u).join(", ")}, relative to the largest strain among them.`,
  run() {
    const strain = waveform(boundOrbit({ p, e }), { lMax }).strain({ theta, phi });
    const size = Math.max(...points.map(({ plus, cross }) => Math.hypot(plus, cross)));
    const miss = (name: "plus" | "cross"): number =>
      Math.max(...points.map((point) => Math.abs(strain.at(point.u)[name] - point[name]))) / size;
    return { checks: [atMost("h+", miss("plus"), 1e-10), atMost("h×", miss("cross"), 1e-10)], data: { origin } };
  },
};
