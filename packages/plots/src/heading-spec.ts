import type { Figure, Label } from "./figure.ts";
import { type Layer, mergeLayers } from "./merge-layers.ts";
import { curveStyle, FONT_SIZE, INK, marks, ruleStyle, type Style, WARNING_INK } from "./style.ts";
import { bracket, textWidth } from "./typeset.ts";

const ROW = 21;
const SAMPLE = 26;
const GAP = 6;
const SEPARATION = 20;

/** The distinct pairs of label and style in a figure: the curves in the order of their colours, and then the rules. */
function legendEntries({ panels }: Figure): { text: string; style: Style }[] {
  const entry = (label: Label | undefined, style: Style) => (label ? [{ text: bracket(label), style }] : []);
  const curves = panels.flatMap((panel) => panel.curves.map((curve, k) => ({ ...curve, colour: curve.colour ?? k })));
  const entries = [
    ...curves.sort((a, b) => a.colour - b.colour).flatMap((curve) => entry(curve.label, curveStyle(curve, 0))),
    ...panels.flatMap(({ rules = [] }) => rules.flatMap((rule) => entry(rule.label, ruleStyle(rule)))),
  ];
  return [...new Map(entries.map((item) => [JSON.stringify(item), item])).values()];
}

/** The Vega-Lite specification of a figure's title, note and legend, in rows of the given width, if it has any. */
export function headingSpec(figure: Figure, width: number): object | undefined {
  const layers: Layer[] = [];
  const place = (mark: object, row: object): void => {
    const channel = (field: string) => [
      field,
      field === "x" || field === "y" ? { field, type: "quantitative", scale: null } : { field },
    ];
    layers.push({ mark, values: [row], encoding: Object.fromEntries(Object.keys(row).map(channel)) });
  };
  const write = (text: string, x: number, y: number, fontSize: number, color = INK): void =>
    place({ type: "text", align: "left", baseline: "middle", color, fontSize }, { x, y, text });

  let [x, y] = [0, ROW / 2];
  const entries = legendEntries(figure);
  if (figure.title) {
    write(bracket(figure.title), x, y, FONT_SIZE + 2);
    if (figure.note || entries.length > 0) y += ROW + GAP;
  }
  if (figure.note) {
    write(bracket(figure.note), x, y, FONT_SIZE, WARNING_INK);
    if (entries.length > 0) y += ROW;
  }
  for (const { text, style } of entries) {
    const length = SAMPLE + GAP + textWidth(text, FONT_SIZE);
    if (x > 0 && x + length > width) [x, y] = [0, y + ROW];
    for (const mark of marks({ ...style, shape: undefined }, "rule", false)) {
      place(mark, { x, y, x2: x + SAMPLE });
    }
    for (const mark of marks({ ...style, dash: undefined }, "rule", false)) place(mark, { x: x + SAMPLE / 2, y });
    write(text, x + SAMPLE + GAP, y, FONT_SIZE);
    x += length + SEPARATION;
  }
  const layer = mergeLayers(layers);
  return layer.length > 0 ? { width, height: y + ROW / 2, view: { stroke: null }, layer } : undefined;
}
