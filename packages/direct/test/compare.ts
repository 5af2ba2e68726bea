import { readFileSync } from "node:fs";
import { abs, subtract } from "@emri/math";

/** The cases of a sibling package's fixture, which states their origin. */
export function storedCases(owner, name) {
  return JSON.parse(readFileSync(new URL(`../../${owner}/test/fixtures/${name}.json`, import.meta.url), "utf8")).cases;
}

/** The weights of the amplitudes that a mode's error refers to. */
export function weightsOf({ l, m }) {
  const odd = 1 / (2 * l * (l + 1));
  if ((l + m) % 2 !== 0) return { h8: odd, h9: odd, h10: odd };
  return { h1: 1, h2: 1, h3: 1, h4: 1 / (l + 1), h5: 1 / (l + 1), h6: 1, h7: 1 / (l + 1) ** 2 };
}

/** The largest weighted difference between two points of a mode, in the amplitudes or in one of their derivatives. */
export function difference(mode, a, b, prefix = "") {
  const weighted = Object.entries(weightsOf(mode));
  return Math.max(...weighted.map(([name, weight]) => weight * abs(subtract(a[prefix + name], b[prefix + name]))));
}
