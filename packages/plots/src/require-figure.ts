import { InputError } from "@emri/math";
import { requireChoice, requireInteger, requireNumber, requireOptions } from "@emri/math/internal";
import type { Curve, Figure } from "./figure.ts";

const MAX_PANELS = 100;
const MAX_CURVES = 1000;
const MAX_POINTS = 1e6;
const SIZE = { min: 50, max: 4000 };
const LINES = [undefined, "solid", "dashed", "dotted"];

function requireRange(name: string, range: readonly [number, number] | undefined, log: boolean | undefined): void {
  if (range === undefined) return;
  requireNumber(`the start of ${name}`, range[0], log ? { above: 0 } : {});
  requireNumber(`the end of ${name}`, range[1], { above: range[0] });
}

function requireCurve(curve: Curve): void {
  requireOptions("a curve", curve, ["x", "y", "label", "colour", "line", "marker"]);
  if (curve.x.length !== curve.y.length) {
    throw new InputError(`a curve needs as many y as x, but has ${curve.y.length} y and ${curve.x.length} x`);
  }
  requireInteger("colour", curve.colour ?? 0, { min: 0 });
  requireChoice("line", curve.line, [...LINES, "none"]);
  requireChoice("marker", curve.marker ?? "circle", ["dot", "circle", "square", "triangle", "diamond", "cross"]);
}

/** Throws an {@link InputError} unless the figure can be drawn. */
export function requireFigure(figure: Figure): void {
  requireOptions("the figure", figure, ["title", "note", "description", "panels", "columns", "width", "height"]);
  requireInteger("the number of panels", figure.panels?.length, { min: 1, max: MAX_PANELS });
  requireInteger("columns", figure.columns ?? 1, { min: 1, max: MAX_PANELS });
  for (const size of ["width", "height"] as const) requireNumber(size, figure[size] ?? SIZE.min, SIZE);
  for (const panel of figure.panels) {
    requireOptions("a panel", panel, ["title", "x", "y", "curves", "rules", "insets"]);
    for (const name of ["x", "y"] as const) {
      requireOptions(`the ${name} axis`, panel[name], ["label", "log", "whole", "range"]);
      requireRange(`the ${name} range`, panel[name].range, panel[name].log);
      for (const inset of panel.insets ?? []) requireRange(`an inset's ${name} range`, inset[name], panel[name].log);
    }
    for (const { frame } of panel.insets ?? []) {
      for (let k = 0; k < 4; k++) requireNumber("each part of an inset's frame", frame[k], { min: 0, max: 1 });
    }
    for (const rule of panel.rules ?? []) {
      requireChoice("a rule's axis", rule.axis, ["x", "y"]);
      requireChoice("line", rule.line, LINES);
    }
    panel.curves.forEach(requireCurve);
  }
  const curves = figure.panels.flatMap((panel) => panel.curves);
  const points = curves.reduce((count, { x }) => count + x.length, 0);
  requireInteger("the number of curves", curves.length, { max: MAX_CURVES });
  requireInteger("the number of points", points, { max: MAX_POINTS });
}
