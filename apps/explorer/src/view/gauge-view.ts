import { tortoise } from "@emri/geodesic";
import { AMPLITUDES, amplitude, jump } from "../amplitudes.ts";
import type { Run } from "../run.ts";
import { type Frame, GAUGES } from "../solver/messages.ts";
import { amplitudePlot } from "./amplitude-plot.ts";
import { brief, element, write } from "./dom.ts";

const NAMES = { rw: "Regge-Wheeler", lorenz: "Lorenz" };

const panels = GAUGES.flatMap((gauge) =>
  AMPLITUDES.map((name) => {
    const id = `${gauge}-${name.at(-1)}`;
    return { gauge, name, id, draw: amplitudePlot(element(id)) };
  }),
);

/** Draws a frame in both gauges, with its jumps and errors. With `fit`, the axes hold this frame and not all. */
export function drawGauges(run: Run, frame: Frame, fit: boolean): void {
  const libration = [tortoise(run.orbit.rMin), tortoise(run.orbit.rMax)] as const;
  for (const { gauge, name, id, draw } of panels) {
    const values = amplitude(frame, gauge, name);
    draw({ frame, values, libration, extent: run.extent(name, fit ? frame : undefined) });
    write(`${id}-jump`, brief(jump(values), 2));
  }
  for (const gauge of GAUGES) write(`${gauge}-error`, brief(Math.max(...frame[gauge].error), 2));
}

/** Says how each gauge was summed, and warns of a missed tolerance. */
export function describeGauges({ summaries, settings }: Run): void {
  if (summaries === undefined) return;
  const warnings = GAUGES.flatMap((gauge) => {
    const { scale, nMin, nMax, warning } = summaries[gauge];
    write(`${gauge}-allowed`, brief(scale * settings.tolerance, 2));
    write(`${gauge}-harmonics`, nMin === nMax ? `n = ${nMin}` : `${brief(nMin, 6)} ≤ n ≤ ${nMax}`);
    return warning === undefined ? [] : [`Tolerance missed in ${NAMES[gauge]} gauge: ${warning}`];
  });
  write("warning", warnings.join("\n"));
}
