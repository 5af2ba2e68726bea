import type { BoundOrbit } from "@emri/geodesic";
import { gridShape } from "../output/file/grid-shape.ts";
import type { ShapeFlags } from "../output/file/subject.ts";
import type { Section } from "../report.ts";
import { AMPLITUDES, amplitudesOf, sizesOf } from "./amplitudes.ts";
import { type Chart, equals, formula, stacked, title } from "./chart.ts";
import { placeLabel } from "./mode-view.ts";
import { sizePanel } from "./size-panel.ts";

/** One for each place. They differ in size or shape, so that all show where the values agree. */
const STYLES = [
  { marker: "square", colour: 5 },
  { marker: "dot", colour: 6 },
  { marker: "cross", colour: 1 },
] as const;

/** The modulus of each mode against l, for one time at one radius or at the particle. */
export function pointChart(gauge: string, orbit: BoundOrbit, flags: ShapeFlags): Chart {
  const sections: Section[] = [];
  return {
    add: (section) => void sections.push(section),
    figure() {
      const shape = gridShape(sections[0], flags);
      const panels = AMPLITUDES.flatMap((amplitude) => {
        const modes = sections.filter((section) => amplitudesOf(section).includes(amplitude));
        const curves = STYLES.slice(0, shape.places).map((style, place) => ({
          x: modes.map(({ keys }) => Number(keys.l)),
          y: modes.map((section) => sizesOf(section, amplitude)(place)),
          label: formula(placeLabel(sections[0], shape, place)),
          line: "none" as const,
          ...style,
        }));
        return modes.length > 0
          ? [sizePanel({ label: formula("$l$"), whole: true }, `|${amplitude.label}|`, curves)]
          : [];
      });
      const which = sections.length > 1 ? "a mark for each $m$" : equals("$m$", Number(sections[0].keys.m));
      return {
        title: title(gauge, orbit, equals("$t$", flags.t?.[0] ?? 0), which),
        ...stacked(panels, panels.length > 3 ? 2 : 1),
      };
    },
  };
}
