import type { BoundOrbit } from "@emri/geodesic";
import type { Figure, Panel } from "@emri/plots";
import type { ShapeFlags } from "../output/file/subject.ts";
import type { Section } from "../report.ts";
import { amplitudesOf, valuesOf } from "./amplitudes.ts";
import { type Chart, equals, formula, stacked, title } from "./chart.ts";
import { modeView, type Trace } from "./mode-view.ts";

const PARTS = [
  ["re", "Re"],
  ["im", "Im"],
] as const;

function modeFigure(section: Section, gauge: string, orbit: BoundOrbit, flags: ShapeFlags): Figure {
  const { axis: x, traces, rules, curve } = modeView(section, flags, orbit);
  const [only] = traces.length === 1 ? traces : [];
  const panels = amplitudesOf(section).flatMap((amplitude): Panel[] => {
    const values = valuesOf(section, amplitude);
    const draw = (trace: Trace, part: "re" | "im") => curve(trace, (k) => values(trace.first + k * trace.step)[part]);
    if (only) {
      const curves = PARTS.map(([part, label]) => ({ ...draw(only, part), label }));
      return [
        {
          x,
          y: { label: formula(amplitude.label) },
          curves: [curves[0], { ...curves[1], line: "dashed" }],
          rules: rules(only),
        },
      ];
    }
    return PARTS.map(([part, name]) => ({
      x,
      y: { label: formula(`${name} ${amplitude.label}`) },
      curves: traces.map((trace) => ({ ...draw(trace, part), label: formula(trace.label) })),
    }));
  });
  const mode = ["l", "m"].map((name) => equals(`$${name}$`, Number(section.keys[name])));
  return { title: title(gauge, orbit, ...mode, only?.label ?? false), ...stacked(panels, only ? 1 : 2) };
}

/** The real and imaginary parts of one mode's amplitudes: together if there is one trace, and otherwise side by side. */
export function oneModeChart(gauge: string, orbit: BoundOrbit, flags: ShapeFlags): Chart {
  let figure: Figure = { panels: [] };
  return {
    add(section) {
      figure = modeFigure(section, gauge, orbit, flags);
    },
    figure: () => figure,
  };
}
