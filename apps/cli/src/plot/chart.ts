import type { Axis, Curve, Figure, Label, Panel } from "@emri/plots";
import type { Elements } from "../orbit.ts";
import { brief } from "../output/numbers.ts";
import type { Section } from "../section.ts";
import { extent } from "./envelope.ts";

/** Builds the figure of one result. It keeps of each section only what can be seen. */
export interface Chart {
  /** Takes a section that has points. */
  add(section: Section): void;
  figure(): Figure;
  /** If it needs other sections than those of the run: the flags with which the work is done again for it. */
  readonly flags?: object;
}

/** The colours of the palette, and so the most curves that a panel can tell apart by colour. */
export const COLOURS = 8;

/** A label with italics, subscripts and superscripts. It must hold no text of the user's. */
export function formula(text: string): Label {
  return { formula: text };
}

/** The axis of a spectrum. */
export const FREQUENCY_AXIS: Axis = { label: formula("$M$ω, where ω = $m$Ω_φ + $n$Ω_$r$") };

/** `name = value` for a formula, to six or seven digits. */
export function equals(name: string, value: number): string {
  return `${name} = ${brief(value).replaceAll("-", "−")}`;
}

/** A title: what is shown, those of the orbit's elements that are given, and any further parts. */
export function title(what: string, orbit: Partial<Elements>, ...more: readonly (string | false)[]): Label {
  const { p, e, chi0, phi0 } = orbit;
  const elements = p === undefined || e === undefined ? [] : [equals("$p$", p), equals("$e$", e)];
  const phases = [chi0 && equals("$χ$_0", chi0), phi0 && equals("$φ$_0", phi0)];
  return formula(`${what}: ${[...elements, ...phases, ...more].filter(Boolean).join(", ")}`);
}

/** The part of a title that says where a sum over l was cut, if it was. */
export function cutAt(lMax: number | undefined): string {
  return lMax === undefined ? "" : `$l$ ≤ ${lMax}`;
}

/** Panels that share their horizontal axis, which only the lowest of each column names. */
export function stacked(panels: readonly Panel[], columns: number): Pick<Figure, "panels" | "columns" | "height"> {
  const named = (k: number): boolean => k + columns >= panels.length;
  return {
    panels: panels.map((panel, k) => (named(k) ? panel : { ...panel, x: { ...panel.x, label: "" } })),
    columns,
    height: panels.length > 3 * columns ? 150 : 190,
  };
}

/** At most `count` evenly spaced entries of a list, with its first and last. */
export function spread<Entry>(list: readonly Entry[], count: number): Entry[] {
  if (list.length <= count) return [...list];
  return Array.from({ length: count }, (_, k) => list[Math.round((k * (list.length - 1)) / (count - 1))]);
}

/** The marker for a curve of so many points: a few are marked, since the lines between them are no results. */
export function markerFor(points: number): Curve["marker"] {
  return points <= 30 ? "circle" : undefined;
}

/** Far below the largest amplitude there is only rounding, such as that of one which vanishes by symmetry. */
const ROUNDING = 1e-13;
/** Values within this ratio are shown better by a linear axis, which starts at zero. */
const NARROW = 10;

/** A panel of values that are not negative. If they differ much, its axis is logarithmic, down to `depth` of the top. */
export function sizePanel(x: Axis, label: string, curves: readonly Curve[], depth: number = ROUNDING): Panel {
  const [least, most] = extent(curves.flatMap(({ y }) => Array.from(y).filter((value) => value > 0)));
  const y = { label: formula(label) };
  if (most < least) return { x, y, curves };
  if (most < NARROW * least) return { x, y: { ...y, range: [0, 1.1 * most] }, curves };
  return { x, y: { ...y, log: true, range: least < depth * most ? [depth * most, 3 * most] : undefined }, curves };
}
