import { withMap } from "./colour-map.ts";
import { type Drawing, draw, placed } from "./draw.ts";
import type { Figure, Inset, Panel } from "./figure.ts";
import { headingSpec } from "./heading-spec.ts";
import { panelSpec } from "./panel-spec.ts";
import { requireFigure } from "./require-figure.ts";
import { bracket } from "./typeset.ts";

const MARGIN = 12;
const INSET_FONT_SIZE = 10;

function descriptionElement({ description }: Figure): string {
  const text = description?.split("\n").map(bracket).join("\n");
  return text ? `<desc>${text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)}</desc>` : "";
}

async function drawInset(panel: Panel, inset: Inset, width: number, height: number): Promise<string> {
  const view: Panel = {
    x: { label: "", log: panel.x.log, range: inset.x },
    y: { label: "", log: panel.y.log, range: inset.y },
    curves: panel.curves,
    rules: panel.rules,
  };
  const [left, top, wide, high] = inset.frame;
  const drawing = await draw(panelSpec(view, Math.round(wide * width), Math.round(high * height)), INSET_FONT_SIZE);
  return placed(drawing, left * width, top * height);
}

/**
 * Draws a figure as a standalone SVG document, which may also be put inside an HTML page.
 *
 * @throws InputError for a figure that is malformed, or has more than 100 panels, 1000 curves or $10^6$ points.
 */
export async function renderSvg(figure: Figure): Promise<string> {
  requireFigure(figure);
  const columns = Math.min(figure.columns ?? 1, figure.panels.length);
  const { width = Math.max(240, Math.round(720 / columns)), height = 260 } = figure;
  const panels: Drawing[] = [];
  for (const panel of figure.panels) {
    const plain = await draw(panelSpec(panel, width, height));
    const drawing = panel.map ? await withMap(plain, panel.map, width, height) : plain;
    let insets = "";
    for (const inset of panel.insets ?? []) insets += await drawInset(panel, inset, width, height);
    panels.push({
      ...drawing,
      body: `${drawing.body}<g transform="translate(${drawing.left},${drawing.top})">${insets}</g>`,
    });
  }

  // Every cell of the grid has room for the widest labels, so that the frames line up.
  const most = (size: (drawing: Drawing) => number): number => Math.max(...panels.map(size));
  const [left, top] = [2 * MARGIN + most((d) => d.left), MARGIN + most((d) => d.top)];
  const [cellWidth, cellHeight] = [left + most((d) => d.width - d.left), top + most((d) => d.height - d.top)];
  const spec = headingSpec(figure, (columns - 1) * cellWidth + width);
  const heading = spec && (await draw(spec));
  const start = heading ? heading.height + MARGIN / 2 : 0;
  const parts = panels.map((panel, k) =>
    placed(panel, left + (k % columns) * cellWidth, start + top + Math.floor(k / columns) * cellHeight),
  );
  if (heading) parts.unshift(placed(heading, left, MARGIN));
  const wide = Math.ceil(MARGIN + Math.max(columns * cellWidth, left + (heading?.width ?? 0)));
  const high = Math.ceil(MARGIN + start + Math.ceil(panels.length / columns) * cellHeight);
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${wide}" height="${high}" viewBox="0 0 ${wide} ${high}">` +
    `${descriptionElement(figure)}<rect width="${wide}" height="${high}" fill="white"/>${parts.join("")}</svg>\n`
  );
}
