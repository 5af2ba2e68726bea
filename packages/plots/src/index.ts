export type { Axis, ColourMap, Curve, Figure, Inset, Label, Panel, Rule } from "./figure.ts";
export { type PngOptions, renderPng } from "./render-png.ts";
export { renderSvg } from "./render-svg.ts";
