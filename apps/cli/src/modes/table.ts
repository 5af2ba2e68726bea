import type { GridFlags } from "../args/grid-flags.ts";
import type { Job } from "../command.ts";
import { brief, scientific, toError } from "../output/numbers.ts";
import { align, type TextColumn } from "../output/table-format.ts";
import { describe, findColumn, type Section } from "../section.ts";

const DIGITS = 10;
const RADIUS_DIGITS = 7;

function title({ keys, details, converged }: Section): string {
  const { method, parity, nMin, nMax, windowed, tolerance } = details;
  const parts = [
    describe(keys),
    method,
    parity && `${parity} parity`,
    `n from ${nMin} to ${nMax}`,
    windowed && "windowed",
  ];
  return [...parts, `tolerance ${brief(Number(tolerance))} ${converged ? "met" : "NOT met"}`]
    .filter(Boolean)
    .join(", ");
}

/** A column about the point itself, which fills only the first of the point's two rows. */
function aboutPoint(heading: string, text: (point: number) => string): TextColumn {
  return { heading, cell: (row) => (row % 2 === 0 ? text(row / 2) : "") };
}

function amplitude(section: Section, heading: string): TextColumn {
  const { re, im } = findColumn(section, heading, "complex").data;
  const error = findColumn(section, heading === "psi" ? "error" : `${heading}_error`, "real").data;
  const cell = (row: number): string => toError((row % 2 === 0 ? re : im)[row >> 1], error[row >> 1], DIGITS);
  return { heading, width: DIGITS + 6, cell };
}

/** A mode's `amplitudes` against its radii. A point takes two rows, real and imaginary, so that ten digits fit. */
export function* modeTable(
  section: Section,
  { orbit, flags }: Job<GridFlags>,
  amplitudes: readonly string[],
): Generator<string> {
  if (section.count === 0) {
    yield `${describe(section.keys)}: no result`;
    return;
  }
  const radius = flags.rStar ? "rStar" : "r";
  const [t, r, error] = ["t", radius, "error"].map((name) => findColumn(section, name, "real").data);
  const [side, particle, converged] = ["side", "particle", "converged"].map((name) =>
    findColumn(section, name, "coded"),
  );
  const oneTime = t.every((time) => time === t[0]);
  const legend = [oneTime && `t = ${t[0]}`, particle.data.includes(1) && "@ marks the limits at the particle"];
  yield title(section);
  if (legend.some(Boolean)) yield legend.filter(Boolean).join("; ");
  if (amplitudes.includes("h8")) {
    const l = Number(section.keys.l);
    yield `multiply error by 2l(l+1) = ${2 * l * (l + 1)} for the error of h8, h9 and h10`;
  }
  // The rounding of a late time moves the particle, at a speed below e.
  const place = (i: number): string =>
    toError(r[i], particle.data[i] * orbit.e * Number.EPSILON * Math.abs(t[i]), RADIUS_DIGITS, brief);
  const columns = [
    ...(oneTime ? [] : [aboutPoint("t", (i) => brief(t[i]))]),
    aboutPoint(radius === "r" ? "r" : "r*", place),
    aboutPoint("side", (i) => `${particle.data[i] ? "@" : " "}${side.labels[side.data[i]]}`),
    { heading: "", width: 2, cell: (row: number) => (row % 2 === 0 ? "Re" : "Im") },
    ...amplitudes.map((name) => amplitude(section, name)),
    aboutPoint("error", (i) => scientific(error[i], 2)),
    aboutPoint("", (i) => (converged.data[i] ? "" : "!")),
  ];
  yield* align(columns, 2 * section.count, " ");
}
