import { type BoundOrbit, boundOrbit } from "@emri/geodesic";
import { orbitConstants } from "../../orbit.ts";
import { brief, toError } from "../../output/numbers.ts";
import { align } from "../../output/table-format.ts";
import { findColumn, type Section } from "../../section.ts";

const SHOWN = ["r", "phi", "tau", "chi"] as const;
const DIGITS = { constant: 15, position: 12 };
/** The relative error of the arithmetic. */
const ROUNDING = 4 * Number.EPSILON;

/** The orbits whose p or e is a double or two away, on a side where they exist and are as stable as this one. */
function neighbours({ p, e, chi0, phi0, stable }: BoundOrbit): BoundOrbit[] {
  const side = (stable ? p < 100 : p < 4) ? 1 : -1;
  return [
    boundOrbit({ p: p * (1 + side * Number.EPSILON), e, chi0, phi0 }),
    boundOrbit({ p, e: e * (1 - Number.EPSILON), chi0, phi0 }),
  ];
}

/** A value to the digits on which the `others`, which differ from it by the rounding of the input, agree. */
function agreed(value: number, others: readonly number[], most: number): string {
  const error = others.reduce((sum, other) => sum + Math.abs(other - value), ROUNDING * Math.abs(value));
  return toError(value, error, most, brief);
}

/**
 * An orbit's constants, then its position at each time. The rounding of p, e and t to doubles costs digits near the
 * separatrix, near e = 1 and at late times.
 */
export function* orbitTable(orbit: BoundOrbit, section: Section): Generator<string> {
  const near = neighbours(orbit);
  for (const [name, value] of Object.entries(section.keys)) {
    const others = near.map((other) => Number(orbitConstants(other)[name]));
    const derived = typeof value === "number" && !["p", "e", "chi0", "phi0"].includes(name);
    yield `${name.padEnd(17)}${derived ? agreed(value, others, DIGITS.constant) : value}`;
  }
  yield "";
  const t = findColumn(section, "t", "real").data;
  const nearby = (row: number) => [...near.map((other) => other.at(t[row])), orbit.at(t[row] * (1 - Number.EPSILON))];
  let last = { row: 0, states: nearby(0) };
  const columns = SHOWN.map((heading) => {
    const { data } = findColumn(section, heading, "real");
    const cell = (row: number): string => {
      if (last.row !== row) last = { row, states: nearby(row) };
      const others = last.states.map((state) => state[heading]);
      return agreed(data[row], others, DIGITS.position);
    };
    return { heading, cell };
  });
  yield* align([{ heading: "t", cell: (row) => brief(t[row], DIGITS.position) }, ...columns], section.count, "  ");
}
