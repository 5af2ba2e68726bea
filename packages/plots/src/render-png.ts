import { createRequire } from "node:module";
import { requireNumber, requireOptions } from "@emri/math/internal";
import type { Figure } from "./figure.ts";
import { withDescription } from "./png-file.ts";
import { renderSvg } from "./render-svg.ts";
import { FONT } from "./style.ts";

const FONT_FILES = ["DejaVuSans.ttf", "DejaVuSans-Oblique.ttf"];

/** How to turn a figure into pixels. */
export interface PngOptions {
  /**
   * The pixels of the image for each pixel of the figure, from 0.1 to 8.
   * @defaultValue 2
   */
  readonly scale?: number | undefined;
}

/**
 * Draws a figure as the bytes of a PNG file. The font comes with the package, so the system needs none.
 *
 * @throws InputError as {@link renderSvg} does, or for a scale out of range.
 */
export async function renderPng(figure: Figure, options: PngOptions = {}): Promise<Uint8Array> {
  requireOptions("the options", options, ["scale"]);
  const value = requireNumber("scale", options.scale ?? 2, { min: 0.1, max: 8 });
  const [svg, { Resvg }] = await Promise.all([renderSvg(figure), import("@resvg/resvg-js")]);
  const { resolve } = createRequire(import.meta.url);
  const fontFiles = FONT_FILES.map((name) => resolve(`dejavu-fonts-ttf/ttf/${name}`));
  const font = { fontFiles, loadSystemFonts: false, defaultFontFamily: FONT };
  const png = new Resvg(svg, { font, fitTo: { mode: "zoom", value } }).render().asPng();
  return figure.description ? withDescription(png, figure.description) : png;
}
