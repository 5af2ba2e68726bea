import type { Axis } from "./figure.ts";
import { bracket, CLOSE, RAISE } from "./typeset.ts";

const NUMBER =
  "format(datum.value, datum.value != 0 && (abs(datum.value) < 1e-4 || abs(datum.value) >= 1e6) ? '.11~e' : '.12~g')";
const LINEAR_LABEL = `replace(replace(${NUMBER}, '-', '−'), /e[+]?(.+)/, '×10${RAISE}$1${CLOSE}')`;
const WHOLE_LABEL = "datum.value % 1 ? '' : format(datum.value, 'd')";
const POWER_LABEL = `'10${RAISE}' + format(round(log(datum.value) / LN10), 'd') + '${CLOSE}'`;
/** The least distance between ticks, in pixels. */
const SPACING = { x: 60, y: 36 };
/** The room that a label needs on a logarithmic axis, whose ticks are uneven. */
const ROOM = { x: 56, y: 18 };
/** The ticks within a decade, from the most to the fewest. */
const MANTISSAS = [
  [1, 2, 3, 4, 5, 6, 7, 8, 9],
  [1, 2, 3, 5],
  [1, 2, 5],
  [1, 3],
];
/** The part of the data's range that is left free at each end. */
const MARGIN = 0.05;

/** Whether a value has a place on an axis. */
export function isShown(axis: Axis, value: number): boolean {
  return Number.isFinite(value) && (!axis.log || value > 0);
}

/** The range of an axis: the one given, or else one that holds the values, with or without a margin. */
export function axisRange(axis: Axis, values: readonly number[], padded: boolean): readonly [number, number] {
  if (axis.range) return axis.range;
  if (values.length === 0) return axis.log ? [0.1, 10] : [-1, 1];
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  if (axis.log) {
    const factor = low === high ? 10 : padded ? Math.exp(MARGIN * (Math.log(high) - Math.log(low))) : 1;
    return [low / factor || low, high * factor];
  }
  const margin = low === high ? Math.abs(low) / 10 || 1 : padded ? MARGIN * (high - low) : 0;
  return [low - margin, high + margin];
}

/** At most `count` evenly spaced powers of ten within a range. */
function powersOfTen([low, high]: readonly [number, number], count: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(low)), Math.floor(Math.log10(high))];
  const powers = Array.from({ length: last - first + 1 }, (_, k) => first + k);
  const step = Math.ceil(powers.length / count);
  return powers.filter((power) => power % step === 0).map((power) => Number(`1e${power}`));
}

/** Round numbers for a logarithmic axis that holds few powers of ten. They include those, and are `gap` decades apart. */
function roundTicks([low, high]: readonly [number, number], gap: number): number[] {
  const within = (values: number[]): number[] => values.filter((value) => value >= low && value <= high);
  const fits = (ticks: number[]): boolean =>
    ticks.every((tick, k) => k === 0 || Math.log10(tick / ticks[k - 1]) >= gap);
  const first = Math.floor(Math.log10(low));
  if (high < 3 * low) {
    // This is nearly a linear axis, whose ticks crowd at the top.
    const least = high * (1 - 10 ** -gap);
    const unit = 10 ** Math.floor(Math.log10(least));
    const step = unit * ([1, 2, 5].find((size) => size * unit >= least) ?? 10);
    const multiple = (k: number): number => Number(((Math.floor(low / step) + k) * step).toPrecision(14));
    return within(Array.from({ length: Math.ceil(1 + (high - low) / step) + 1 }, (_, k) => multiple(k)));
  }
  const ticksOf = (mantissas: number[]): number[] =>
    within([0, 1, 2, 3].flatMap((k) => mantissas.map((mantissa) => Number(`${mantissa}e${first + k}`))));
  return MANTISSAS.map(ticksOf).find(fits) ?? ticksOf([1]);
}

/** The ticks of a logarithmic axis. Vega would hide crowded labels at will, those of powers of ten among them. */
function logTicks(direction: "x" | "y", range: readonly [number, number], length: number, count: number): object {
  const decades = Math.log10(range[1]) - Math.log10(range[0]);
  const powers = powersOfTen(range, count + 1);
  if (decades >= 3 || powers.length > 2) return { values: powers, labelExpr: POWER_LABEL, labelOverlap: false };
  const values = roundTicks(range, (decades * ROOM[direction]) / length);
  return { values, labelExpr: LINEAR_LABEL, labelOverlap: false };
}

/** The Vega-Lite scale and axis of one direction, which is `length` pixels long. */
export function axisSpec(direction: "x" | "y", axis: Axis, range: readonly [number, number], length: number): object {
  const tickCount = Math.max(3, Math.round(length / SPACING[direction]));
  const ticks = axis.log ? logTicks(direction, range, length, tickCount) : { tickCount, labelExpr: LINEAR_LABEL };
  return {
    type: "quantitative",
    scale: { ...(axis.log ? { type: "log" } : { zero: false }), domain: range, nice: false },
    axis: {
      title: bracket(axis.label) || null,
      ...ticks,
      ...(axis.whole && { tickMinStep: 1, labelExpr: WHOLE_LABEL }),
    },
  };
}
