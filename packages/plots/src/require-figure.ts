import { InputError } from "@emri/math";
import { quote, requireChoice, requireInteger, requireNumber, requireOptions } from "@emri/math/internal";
import type { ColourMap, Curve, Figure, Label, Panel } from "./figure.ts";

const MAX_PANELS = 100;
const MAX_CURVES = 1000;
const MAX_POINTS = 1e6;
const MAX_CELLS = 4e6;
const SIZE = { min: 50, max: 4000 };
const LINES = ["solid", "dashed", "dotted"];

function requireArray<List extends ArrayLike<unknown>>(name: string, list: List): List {
  if (typeof list === "object" && Number.isInteger(list?.length)) return list;
  throw new InputError(`${name} must be an array, but is ${quote(list)}`);
}

function requireLabel(name: string, label: Label | undefined): void {
  if (typeof label === "string" || typeof label?.formula === "string") return;
  throw new InputError(`${name} must be a string or { formula }, but is ${quote(label)}`);
}

function requireRange(name: string, range: readonly [number, number] | undefined, log: boolean | undefined): void {
  if (range === undefined) return;
  requireArray(name, range);
  requireNumber(`the start of ${name}`, range[0], log ? { above: 0 } : {});
  requireNumber(`the end of ${name}`, range[1], { above: range[0] });
}

function requireCurve(curve: Curve): void {
  requireOptions("a curve", curve, ["x", "y", "label", "colour", "line", "marker"]);
  if (requireArray("a curve's x", curve.x).length !== requireArray("a curve's y", curve.y).length) {
    throw new InputError(`a curve needs as many y as x, but has ${curve.y.length} y and ${curve.x.length} x`);
  }
  requireLabel("a curve's label", curve.label ?? "");
  requireInteger("colour", curve.colour ?? 0, { min: 0 });
  requireChoice("line", curve.line ?? "solid", [...LINES, "none"]);
  requireChoice("marker", curve.marker ?? "circle", ["dot", "circle", "square", "triangle", "diamond", "cross"]);
}

function requireMap(map: ColourMap, { x, y }: Panel): void {
  requireOptions("a map", map, ["values", "columns", "limit", "label"]);
  requireNumber("a map's limit", map.limit ?? 1, { above: 0 });
  requireLabel("a map's label", map.label);
  const { length } = requireArray("a map's values", map.values);
  requireInteger("the number of cells", length, { min: 1, max: MAX_CELLS });
  if (length % requireInteger("a map's columns", map.columns, { min: 1 }) !== 0) {
    throw new InputError(`a map needs whole rows, but has ${length} values in ${map.columns} columns`);
  }
  if (x.log || y.log || !x.range || !y.range) throw new InputError("a map needs linear axes with their ranges given");
}

function requirePanel(panel: Panel): void {
  requireOptions("a panel", panel, ["title", "x", "y", "curves", "rules", "map", "insets"]);
  requireLabel("a panel's title", panel.title ?? "");
  for (const name of ["x", "y"] as const) {
    requireOptions(`the ${name} axis`, panel[name], ["label", "log", "whole", "range"]);
    requireLabel(`the label of the ${name} axis`, panel[name].label);
    requireRange(`the ${name} range`, panel[name].range, panel[name].log);
  }
  if (panel.map !== undefined) requireMap(panel.map, panel);
  for (const inset of requireArray("insets", panel.insets ?? [])) {
    requireOptions("an inset", inset, ["x", "y", "frame"]);
    for (const name of ["x", "y"] as const) requireRange(`an inset's ${name} range`, inset[name], panel[name].log);
    const frame = requireArray("an inset's frame", inset.frame);
    for (let k = 0; k < 4; k++) requireNumber("each part of an inset's frame", frame[k], { min: 0, max: 1 });
  }
  for (const rule of requireArray("rules", panel.rules ?? [])) {
    requireOptions("a rule", rule, ["axis", "at", "label", "line"]);
    requireLabel("a rule's label", rule.label ?? "");
    requireChoice("a rule's axis", rule.axis, ["x", "y"]);
    requireChoice("line", rule.line ?? "dotted", LINES);
  }
  for (const curve of requireArray("curves", panel.curves)) requireCurve(curve);
}

/** Throws an {@link InputError} unless the figure can be drawn. */
export function requireFigure(figure: Figure): void {
  requireOptions("the figure", figure, ["title", "note", "description", "panels", "columns", "width", "height"]);
  for (const name of ["title", "note"] as const) requireLabel(`the figure's ${name}`, figure[name] ?? "");
  requireInteger("the number of panels", requireArray("panels", figure.panels).length, { min: 1, max: MAX_PANELS });
  requireInteger("columns", figure.columns ?? 1, { min: 1, max: MAX_PANELS });
  for (const size of ["width", "height"] as const) requireNumber(size, figure[size] ?? SIZE.min, SIZE);
  for (const panel of figure.panels) requirePanel(panel);
  const curves = figure.panels.flatMap((panel) => panel.curves);
  const points = curves.reduce((count, { x }) => count + x.length, 0);
  requireInteger("the number of curves", curves.length, { max: MAX_CURVES });
  requireInteger("the number of points", points, { max: MAX_POINTS });
}
