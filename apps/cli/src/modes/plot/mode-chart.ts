import type { BoundOrbit } from "@emri/geodesic";
import type { Figure, Panel } from "@emri/plots";
import { type GridFlags, gridShape } from "../../args/grid-flags.ts";
import type { Job } from "../../command.ts";
import { MAX_COORDINATE } from "../../limits.ts";
import { type Chart, equals, formula, sizePanel, stacked, title } from "../../plot/chart.ts";
import type { Section } from "../../section.ts";
import { AMPLITUDES, amplitudesOf, sizesOf, valuesOf } from "./amplitudes.ts";
import { manyModesChart } from "./many-modes-chart.ts";
import { modeView, placeLabel, type Trace } from "./mode-view.ts";

/** The radii for a plot that was given none: in r*, from `first` to some multiple of the apoapsis. */
const FINE = { first: -60, lastOverApoapsis: 10, count: 801, maxTimes: 6 };

/** More panels of one trace than this go into two columns. */
const MAX_ROWS = 4;

const PARTS = [
  ["re", "Re"],
  ["im", "Im"],
] as const;

function modeFigure(section: Section, gauge: string, orbit: BoundOrbit, flags: GridFlags): Figure {
  const { axis: x, traces, rules, curve } = modeView(section, flags, orbit);
  const [only] = traces.length === 1 ? traces : [];
  // A mode with m = 0 is real, so a panel of its imaginary part would show only rounding.
  const parts = section.keys.m === 0 ? PARTS.slice(0, 1) : PARTS;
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
    return parts.map(([part, name]) => ({
      x,
      y: { label: formula(`${name} ${amplitude.label}`) },
      curves: traces.map((trace) => ({ ...draw(trace, part), label: formula(trace.label) })),
    }));
  });
  const mode = ["l", "m"].map((name) => equals(`$${name}$`, Number(section.keys[name])));
  const columns = only ? Math.ceil(panels.length / MAX_ROWS) : parts.length;
  return { title: title(gauge, orbit, ...mode, only?.label ?? false), ...stacked(panels, columns) };
}

/** The real and imaginary parts of one mode's amplitudes: together if there is one trace, and otherwise side by side. */
function oneModeChart(gauge: string, orbit: BoundOrbit, flags: GridFlags): Chart {
  let figure: Figure = { panels: [] };
  return {
    add(section) {
      figure = modeFigure(section, gauge, orbit, flags);
    },
    figure: () => figure,
  };
}

/** One for each place. They differ in size or shape, so that all show where the values agree. */
const STYLES = [
  { marker: "square", colour: 5 },
  { marker: "dot", colour: 6 },
  { marker: "cross", colour: 1 },
] as const;

/** The modulus of each mode against l, for one time at one radius or at the particle. */
function pointChart(gauge: string, orbit: BoundOrbit, flags: GridFlags): Chart {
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
        title: title(gauge, orbit, equals("$t$", flags.t[0]), which),
        ...stacked(panels, panels.length > 3 ? 2 : 1),
      };
    },
  };
}

/** The flags with radii enough for a smooth profile, if they ask for a few times and leave the radii open. */
function withFineGrid({ orbit, flags }: Job<GridFlags>): GridFlags | undefined {
  if (flags.r || flags.rStar || flags.atParticle || flags.t.length > FINE.maxTimes) return undefined;
  const { first, lastOverApoapsis, count } = FINE;
  const step = (Math.min(lastOverApoapsis * orbit.rMax, MAX_COORDINATE) - first) / (count - 1);
  return { ...flags, rStar: Float64Array.from({ length: count }, (_, k) => first + k * step), atParticle: true };
}

/** The chart that suits so many `modes` on the job's grid. */
export function modeChart(gauge: string, job: Job<GridFlags>, modes: number): Chart {
  const fine = withFineGrid(job);
  const [orbit, flags] = [job.orbit, fine ?? job.flags];
  if (flags.t.length === 1 && ((flags.r ?? flags.rStar)?.length ?? 0) <= 1) return pointChart(gauge, orbit, flags);
  return {
    ...(modes === 1 ? oneModeChart(gauge, orbit, flags) : manyModesChart(gauge, orbit, flags, modes)),
    flags: fine,
  };
}
