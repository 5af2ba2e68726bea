import { pairs, zip } from "d3-array";
import { atMost, type Check, formatNumber } from "./check.ts";

/** The values of p at which the weak-field limit is approached. */
export const WIDE: readonly number[] = [1e5, 1e6, 1e7];

/** How far a measured power of p may be from the expected one. The next order moves it by a multiple of 1/√p. */
const POWER_SLACK = 0.05;

/** The checks that departures from a limit, one for each of {@link WIDE}, stay below `most`/p^`power` and fall as that. */
export function approach(name: string, departures: readonly number[], power: number, most: number): Check[] {
  const last = WIDE.length - 1;
  const powers = pairs(zip(WIDE, departures), (a, b) => Math.log(a[1] / b[1]) / Math.log(b[0] / a[0]));
  return [
    atMost(
      `${name}: departure at p = ${formatNumber(WIDE[last])}`,
      Math.abs(departures[last]),
      most / WIDE[last] ** power,
    ),
    atMost(
      `${name}: power of 1/p, as a distance from ${power}`,
      Math.max(...powers.map((each) => Math.abs(each - power))),
      POWER_SLACK,
    ),
  ];
}
