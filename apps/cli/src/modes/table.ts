import type { GridFlags } from "../args/grid-flags.ts";
import type { Job } from "../command.ts";
import { brief, scientific, toError } from "../output/numbers.ts";
import { align, type TextColumn } from "../output/table-format.ts";
import { describe, findColumn, type Section } from "../section.ts";
import { hasAmplitude } from "./amplitude-errors.ts";

const DIGITS = 10;
const RADIUS_DIGITS = 7;
/** The amplitudes that fit side by side in 80 columns. */
const PER_BLOCK = 3;

/** The line that heads a mode. */
export function title({ keys, details, converged }: Section): string {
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
export function aboutPoint(heading: string, text: (point: number) => string): TextColumn {
  return { heading, cell: (row) => (row % 2 === 0 ? text(row / 2) : "") };
}

/** The column that tells a point's two rows apart. */
export const PARTS: TextColumn = { heading: "", width: 2, cell: (row) => (row % 2 === 0 ? "Re" : "Im") };

/** A complex column, to the digits that its error supports. */
export function amplitude(section: Section, heading: string): TextColumn {
  const { re, im } = findColumn(section, heading, "complex").data;
  const error = findColumn(section, heading === "psi" ? "error" : `${heading}_error`, "real").data;
  const cell = (row: number): string => toError((row % 2 === 0 ? re : im)[row >> 1], error[row >> 1], DIGITS);
  return { heading, width: DIGITS + 6, cell };
}

/**
 * Those of the `amplitudes` that a mode has, against its radii. So that ten digits fit, a point takes two rows, real and
 * imaginary, and further amplitudes take further blocks.
 */
export function* modeTable(
  section: Section,
  { orbit, flags }: Job<GridFlags>,
  amplitudes: readonly string[],
  note?: string,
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
  if (note) yield note;
  // The rounding of a late time moves the particle, at a speed below e.
  const place = (i: number): string =>
    toError(r[i], particle.data[i] * orbit.e * Number.EPSILON * Math.abs(t[i]), RADIUS_DIGITS, brief);
  const columns = (block: readonly string[]): TextColumn[] => [
    ...(oneTime ? [] : [aboutPoint("t", (i) => brief(t[i]))]),
    aboutPoint(radius === "r" ? "r" : "r*", place),
    aboutPoint("side", (i) => `${particle.data[i] ? "@" : " "}${side.labels[side.data[i]]}`),
    PARTS,
    ...block.map((name) => amplitude(section, name)),
    aboutPoint("error", (i) => scientific(error[i], 2)),
    aboutPoint("", (i) => (converged.data[i] ? "" : "!")),
  ];
  const shown = amplitudes.filter((name) => hasAmplitude(section, name));
  for (let first = 0; first < shown.length; first += PER_BLOCK) {
    if (first > 0) yield "";
    yield* align(columns(shown.slice(first, first + PER_BLOCK)), 2 * section.count, " ");
  }
}
