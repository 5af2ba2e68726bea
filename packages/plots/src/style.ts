import type { Curve, Rule } from "./figure.ts";

/** The font that PNG files are drawn in. An SVG file asks for it, and then for others of like width. */
export const FONT = "DejaVu Sans";
export const FONT_STACK = "DejaVu Sans, Verdana, sans-serif";
export const FONT_SIZE = 13;
export const INK = "#222222";
export const WARNING_INK = "#b00020";

/** The part of a specification that lets a picture beneath its frame show. */
export const CLEAR: object = { view: { fill: null } };

/** The colours of Okabe and Ito's Color Universal Design, with grey for their yellow, which is faint on white. */
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#888888"];
const DASHES = { solid: [1, 0], dashed: [6, 3], dotted: [1.5, 3] };

/** How a curve or a rule is drawn, in a panel and in the legend alike. */
export interface Style {
  readonly colour: string;
  readonly thickness: number;
  /** Without it there is no line. */
  readonly dash?: number[] | undefined;
  readonly shape?: string | undefined;
}

/** The style of the curve at `index` in its panel. */
export function curveStyle(curve: Curve, index: number): Style {
  const { colour = index, line = "solid" } = curve;
  const marker = curve.marker ?? (line === "none" || curve.x.length === 1 ? "circle" : undefined);
  return {
    colour: PALETTE[colour % PALETTE.length],
    thickness: 1.5,
    dash: line === "none" ? undefined : DASHES[line],
    shape: marker,
  };
}

/** The style of a rule. */
export function ruleStyle({ line = "dotted" }: Rule): Style {
  return { colour: "#555555", thickness: line === "dotted" ? 1.2 : 0.8, dash: DASHES[line] };
}

/** The Vega-Lite marks that draw a style: its line, its symbol, or both. */
export function marks({ colour, thickness, dash, shape }: Style, type: "line" | "rule", clip: boolean): object[] {
  const line = { type, clip, color: colour, strokeWidth: thickness, strokeDash: dash, strokeJoin: "round" };
  const symbol = shape === "dot" ? { shape: "circle", size: 14 } : { shape, size: 40 };
  const point = { type: "point", clip, color: colour, filled: true, opacity: 1, ...symbol };
  return [...(dash ? [line] : []), ...(shape ? [point] : [])];
}
