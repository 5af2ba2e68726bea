import { tortoise } from "@emri/geodesic";
import { type Amplitude, amplitude, amplitudesOf, jump } from "../amplitudes.ts";
import type { Run } from "../run.ts";
import { type Frame, GAUGES, inGauges } from "../solver/messages.ts";
import { amplitudePlot } from "./amplitude-plot.ts";
import { brief, element, write } from "./dom.ts";

const NAMES = { rw: "Regge-Wheeler", lorenz: "Lorenz" };

const panels = GAUGES.flatMap((gauge) =>
  ["upper", "lower"].map((place, row) => {
    const id = `${gauge}-${place}`;
    return { gauge, row, id, draw: amplitudePlot(element(id)) };
  }),
);

function label(id: string, { name, timesF }: Amplitude, gauge: string): void {
  const [letter, index = ""] = name.split("_");
  const subscript = Object.assign(document.createElement("sub"), { textContent: index });
  element(`${id}-name`).replaceChildren(timesF ? `f ${letter}` : letter, subscript);
  element(id).ariaLabel = `${timesF ? "f times " : ""}${name.replace("_", " ")} against r* in ${gauge} gauge`;
}

/** Shows the gauges that a run has, and names their plots. */
export function prepareGauges({ settings }: Run): void {
  element("rw").hidden = settings.l < 2;
  for (const { gauge, row, id } of panels) label(id, amplitudesOf(settings)[row], NAMES[gauge]);
}

/** Draws a frame in its gauges, with its jumps and errors. With `fit`, the axes hold this frame and not all. */
export function drawGauges(run: Run, frame: Frame, fit: boolean): void {
  const libration = [tortoise(run.orbit.rMin), tortoise(run.orbit.rMax)] as const;
  for (const { gauge, row, id, draw } of panels) {
    const drawn = amplitudesOf(run.settings)[row];
    const values = amplitude(frame, gauge, drawn);
    if (values === undefined) continue;
    draw({ frame, values, libration, extent: run.extent(drawn, fit ? frame : undefined) });
    write(`${id}-jump`, brief(jump(values), 2));
  }
  for (const [gauge, { error, allowed }] of inGauges(frame)) {
    const worst = error.indexOf(Math.max(...error));
    write(`${gauge}-error`, brief(error[worst], 2));
    write(`${gauge}-allowed`, brief(allowed[worst], 2));
  }
}

/** Says how each gauge was summed, and warns of a missed tolerance. */
export function describeGauges({ summaries }: Run): void {
  if (summaries === undefined) return;
  const warnings = inGauges(summaries).flatMap(([gauge, { nMin, nMax, warning }]) => {
    write(`${gauge}-harmonics`, nMin === nMax ? `n = ${nMin}` : `${brief(nMin, 6)} ≤ n ≤ ${nMax}`);
    return warning === undefined ? [] : [`Tolerance missed in ${NAMES[gauge]} gauge: ${warning}`];
  });
  write("warning", warnings.join("\n"));
}
