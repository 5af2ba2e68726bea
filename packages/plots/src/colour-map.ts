import { axisSpec } from "./axis-spec.ts";
import { type Drawing, draw, placed } from "./draw.ts";
import type { ColourMap } from "./figure.ts";
import { indexedPng } from "./png-file.ts";
import { CLEAR } from "./style.ts";

/** The shades on either side of zero. With zero itself and the colour of a gap, they fill a palette of 256. */
const SHADES = 127;
const GAP = { index: 2 * SHADES + 1, colour: [90, 90, 90] };
const BAR = { width: 14, distance: 14 };

/** Cynthia Brewer's scheme from blue to red, as Vega has it. */
async function paletteOf(): Promise<number[][]> {
  const scheme: (place: number) => string = (await import("vega")).scheme("redblue");
  const shade = (k: number): number[] => (scheme(1 - k / (2 * SHADES)).match(/\d+/g) ?? []).map(Number);
  return [...Array.from({ length: GAP.index }, (_, k) => shade(k)), GAP.colour];
}

/** The least and the greatest finite value. Zero is always between them, and they always differ. */
function rangeOf(values: Float64Array): readonly [number, number] {
  const finite = values.filter(Number.isFinite);
  const [low, high] = [Math.min, Math.max].map((pick) => finite.reduce((a, b) => pick(a, b), 0));
  return low === high ? [-1, 1] : [low, high];
}

/** A panel's drawing, whose frame is `width` by `height`, with a map beneath it and the map's bar on its right. */
export async function withMap(panel: Drawing, map: ColourMap, width: number, height: number): Promise<Drawing> {
  const { limit = Infinity } = map;
  const values = Float64Array.from(map.values, (value) => Math.max(-limit, Math.min(value, limit)));
  const [low, high] = rangeOf(values);
  const palette = await paletteOf();
  const indexOf = (value: number): number =>
    Number.isFinite(value) ? Math.round(SHADES * (1 + value / Math.max(-low, high))) : GAP.index;
  const picture = (cells: Float64Array, columns: number, left: number, wide: number): string => {
    const rows = Array.from({ length: cells.length / columns }, (_, k) =>
      Uint8Array.from(cells.subarray(k * columns, (k + 1) * columns), indexOf),
    );
    const data = indexedPng(rows.reverse(), palette).toString("base64");
    const frame = `x="${left}" y="${panel.top}" width="${wide}" height="${height}"`;
    return `<image ${frame} preserveAspectRatio="none" href="data:image/png;base64,${data}"/>`;
  };

  const scale = axisSpec("y", { label: map.label }, [low, high], height) as { axis: object };
  const encoding = { y: { field: "y", ...scale, axis: { ...scale.axis, orient: "right" } } };
  const bar = await draw({ width: BAR.width, height, ...CLEAR, data: { values: [] }, mark: "point", encoding });
  const levels = new Float64Array(GAP.index).map((_, k) => low + ((high - low) * (k + 0.5)) / GAP.index);
  const left = panel.left + width + BAR.distance;
  const pictures = picture(values, map.columns, panel.left, width) + picture(levels, 1, left, BAR.width);
  return { ...panel, body: pictures + panel.body + placed(bar, left, panel.top), width: left + bar.width - bar.left };
}
