import type { TopLevelSpec } from "vega-lite";
import { FONT_SIZE, FONT_STACK, INK } from "./style.ts";
import { textWidth, typeset } from "./typeset.ts";

/** A part of a figure. */
export interface Drawing {
  /** The SVG elements. */
  readonly body: string;
  /** The size of all of it, labels included. */
  readonly width: number;
  readonly height: number;
  /** Where the top left corner of its frame lies. */
  readonly left: number;
  readonly top: number;
}

/** Draws a Vega-Lite specification. Vega is loaded on the first call. */
export async function draw(spec: object, labelFontSize: number = FONT_SIZE - 1): Promise<Drawing> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  // With no canvas to measure text on, Vega's own guess is a third too wide.
  const { textMetrics } = vega as unknown as { textMetrics: { width: unknown } };
  textMetrics.width = (item: { fontSize: number }, text: unknown) => textWidth(String(text ?? ""), item.fontSize);
  const config = {
    font: FONT_STACK,
    aria: false,
    view: { stroke: INK, fill: "white" },
    title: { color: INK },
    axis: {
      ...{ grid: false, domain: false, tickColor: INK, tickSize: 4 },
      ...{ labelColor: INK, labelFontSize, labelPadding: 5, labelFlush: false, labelSeparation: 6 },
      ...{ titleColor: INK, titleFontSize: FONT_SIZE + 1, titleFontWeight: "normal", titlePadding: 8 },
    },
  };
  const compiled = compile({ ...spec, config, padding: 0, background: "transparent" } as TopLevelSpec).spec;
  const view = new vega.View(vega.parse(compiled), { renderer: "none" });
  // Vega repeats a title in an attribute, where a formula's markup cannot stand.
  const svg = (await view.toSVG()).replace(/(<g [^<>]*?) aria-label="[^"]*"/g, "$1");
  const [left, top] = view.origin();
  view.finalize();
  const [width, height] = ["width", "height"].map((size) => Number(svg.match(`${size}="([\\d.]+)"`)?.[1]));
  return { body: typeset(svg.slice(svg.indexOf(">") + 1, svg.lastIndexOf("</svg>"))), width, height, left, top };
}

/** A drawing, moved so that the top left corner of its frame is at `(x, y)`. */
export function placed({ body, left, top }: Drawing, x: number, y: number): string {
  return `<g transform="translate(${Math.round(x - left)},${Math.round(y - top)})">${body}</g>`;
}
