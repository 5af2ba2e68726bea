import type { BoundOrbit } from "@emri/geodesic";
import type { Curve } from "@emri/plots";
import type { GridFlags } from "../../args/grid-flags.ts";
import { type Chart, COLOURS, equals, formula, sizePanel, spread, stacked, title } from "../../plot/chart.ts";
import type { Section } from "../../section.ts";
import { AMPLITUDES, type Amplitude, amplitudesOf, sizesOf } from "./amplitudes.ts";
import { type ModeView, modeView, type Trace } from "./mode-view.ts";

/** The modes that share a curve, and the root of the sum of their squares at each point. */
interface Group {
  readonly label: string;
  readonly sizes: Map<Amplitude, Float64Array>;
}

/** The particle's outer side if the traces have it, and otherwise the first of them. */
function chooseTrace({ traces }: ModeView): Trace {
  return { ...(traces.find(({ line }) => line === "dashed") ?? traces[0]), line: "solid" };
}

/**
 * The moduli of several modes along one trace. If there are more modes than colours, each curve is a multipole: the
 * root of the sum of the squares over m from -l to l, which does not depend on the choice of axes.
 */
export function manyModesChart(gauge: string, orbit: BoundOrbit, flags: GridFlags, modes: number): Chart {
  const summed = modes > COLOURS;
  const drawn: Map<Amplitude, Curve>[] = [];
  let view: ModeView;
  let trace: Trace;
  let group: Group | undefined;

  function closeGroup(): void {
    if (!group) return;
    const label = formula(group.label);
    const curve = (sizes: Float64Array): Curve => ({ ...view.curve(trace, (k) => sizes[k]), label });
    drawn.push(new Map(Array.from(group.sizes, ([amplitude, sizes]) => [amplitude, curve(sizes)])));
    group = undefined;
  }

  function add(section: Section): void {
    view ??= modeView(section, flags, orbit);
    trace ??= chooseTrace(view);
    const [l, m] = [Number(section.keys.l), Number(section.keys.m)];
    const label = summed ? equals("$l$", l) : `($l$, $m$) = (${l}, ${m})`;
    if (label !== group?.label) closeGroup();
    group ??= { label, sizes: new Map() };
    const weight = summed && m > 0 ? Math.SQRT2 : 1;
    for (const amplitude of amplitudesOf(section)) {
      const size = sizesOf(section, amplitude);
      const before = group.sizes.get(amplitude) ?? new Float64Array(trace.count);
      group.sizes.set(
        amplitude,
        before.map((sum, k) => Math.hypot(sum, weight * size(trace.first + k * trace.step))),
      );
    }
  }

  return {
    add,
    figure() {
      closeGroup();
      const shown = spread(drawn, COLOURS);
      const panels = AMPLITUDES.flatMap((amplitude) => {
        const curves = shown.flatMap((each, colour) => {
          const curve = each.get(amplitude);
          return curve ? [{ ...curve, colour }] : [];
        });
        const label = summed ? `(Σ_{$m$} |${amplitude.label}|^2)^{1/2}` : `|${amplitude.label}|`;
        return curves.length > 0 ? [{ ...sizePanel(view.axis, label, curves), rules: view.rules(trace) }] : [];
      });
      return { title: title(gauge, orbit, trace.label), ...stacked(panels, panels.length > 3 ? 2 : 1) };
    },
  };
}
