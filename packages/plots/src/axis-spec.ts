import type { Axis } from "./figure.ts";
import { bracket, CLOSE, RAISE } from "./typeset.ts";

const NUMBER =
  "format(datum.value, datum.value != 0 && (abs(datum.value) < 1e-4 || abs(datum.value) >= 1e6) ? '.11~e' : '.12~g')";
const LINEAR_LABEL = `replace(replace(${NUMBER}, '-', '−'), /e[+]?(.+)/, '×10${RAISE}$1${CLOSE}')`;
const WHOLE_LABEL = "datum.value % 1 ? '' : format(datum.value, 'd')";
const POWER_LABEL = `'10${RAISE}' + format(round(log(datum.value) / LN10), 'd') + '${CLOSE}'`;
/** The least distance between ticks, in pixels. */
const SPACING = { x: 60, y: 36 };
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

/** The Vega-Lite scale and axis of one direction, which is `length` pixels long. */
export function axisSpec(direction: "x" | "y", axis: Axis, range: readonly [number, number], length: number): object {
  const tickCount = Math.max(3, Math.round(length / SPACING[direction]));
  const powers = axis.log ? powersOfTen(range, tickCount + 1) : [];
  const ticks = powers.length > 1 ? { values: powers, labelExpr: POWER_LABEL } : { tickCount, labelExpr: LINEAR_LABEL };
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
