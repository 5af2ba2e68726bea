import type { Figure } from "@emri/plots";
import { MAX_COORDINATE } from "../limits.ts";
import { conventions } from "../output/file/conventions.ts";
import { Draft } from "../output/file/draft.ts";
import type { Writer } from "../output/file/file-sink.ts";
import type { ShapeFlags, Subject } from "../output/file/subject.ts";
import { cannotLoad, type Target } from "../output/file/target.ts";
import type { Compute, Report, Section, Series, Task } from "../report.ts";
import { VERSION } from "../version.ts";
import type { Chart } from "./chart.ts";
import { fluxChart } from "./flux-chart.ts";
import { manyModesChart } from "./many-modes-chart.ts";
import { oneModeChart } from "./one-mode-chart.ts";
import { orbitChart } from "./orbit-chart.ts";
import { pointChart } from "./point-chart.ts";
import { fluxSweepChart, lorenzSweepChart } from "./sweep-charts.ts";
import { waveformChart } from "./waveform-chart.ts";

/** The radii for a plot that was given none: in r*, from `first` to some multiple of the apoapsis. */
const FINE = { first: -60, lastOverApoapsis: 10, count: 801, maxTimes: 6 };
const PERIAPSIS = Float64Array.of(0);
const NOTHING: Figure = { title: "No orbits", panels: [{ x: { label: "p" }, y: { label: "" }, curves: [] }] };

/** The modes again, on radii enough for a smooth profile, if the flags ask for a few times and leave the radii open. */
function fineRun(report: Report | Series, flags: ShapeFlags): { grid: ShapeFlags; tasks: readonly Task[] } | undefined {
  const { t = PERIAPSIS, r, rStar, atParticle } = flags;
  if (!("tasks" in report && report.tasksOn)) return undefined;
  if (r || rStar || atParticle || t.length > FINE.maxTimes) return undefined;
  const { first, lastOverApoapsis, count } = FINE;
  const step = (Math.min(lastOverApoapsis * report.orbit.rMax, MAX_COORDINATE) - first) / (count - 1);
  const grid = {
    t,
    rStar: Float64Array.from({ length: count }, (_, k) => first + k * step),
    atParticle: true as const,
  };
  return { grid, tasks: report.tasksOn(grid) };
}

function chartFor(report: Report | Series, flags: ShapeFlags): Chart {
  if (!("orbit" in report)) return flags.job === "lorenz" ? lorenzSweepChart(flags) : fluxSweepChart(flags);
  const { command, orbit, settings, tasks } = report;
  const { t = PERIAPSIS, u, r, rStar, lMax } = flags;
  if (command === "orbit") return orbitChart(orbit, t);
  if (command === "flux") return fluxChart(orbit, lMax);
  if (u) return waveformChart(orbit, u, settings, lMax);
  const gauge = command === "lorenz" ? "Lorenz gauge" : "Regge-Wheeler gauge";
  if (t.length === 1 && ((r ?? rStar)?.length ?? 0) <= 1) return pointChart(gauge, orbit, flags);
  return tasks.length === 1 ? oneModeChart(gauge, orbit, flags) : manyModesChart(gauge, orbit, flags, tasks.length);
}

/** The function that draws. It is tried on an empty figure, so that a missing library costs no computation. */
async function renderer(
  target: Target,
  kind: "svg" | "png",
): Promise<(figure: Figure) => Promise<string | Uint8Array>> {
  try {
    const { renderPng, renderSvg } = await import("@emri/plots");
    await (kind === "svg" ? renderSvg(NOTHING) : renderPng(NOTHING, { scale: 0.1 }));
    return kind === "svg" ? renderSvg : renderPng;
  } catch (error) {
    throw cannotLoad(target, `the ${kind.toUpperCase()} renderer`, error, kind === "png" ? ".svg" : undefined);
  }
}

/** Draws a result. The figure itself says if anything in it misses the tolerance, or is missing. */
export async function plotWriter(
  target: Target,
  kind: "svg" | "png",
  subject: Subject,
  { report, compute }: { readonly report: Report | Series; readonly compute: Compute },
): Promise<Writer> {
  const render = await renderer(target, kind);
  const fine = fineRun(report, subject.flags);
  const chart = chartFor(report, fine?.grid ?? subject.flags);
  const draft = new Draft(target);
  let [drawn, missing, missed] = [0, 0, false];
  const add = (section: Section): void => {
    if (section.count === 0) return void missing++;
    chart.add(section);
    drawn++;
    missed ||= !section.converged;
  };
  return {
    draft,
    add: fine ? () => {} : add,
    async finish() {
      for await (const section of compute(fine?.tasks ?? [])) add(section);
      const faults = [
        missed && "The tolerance is NOT met.",
        missing > 0 && `${missing} ${missing > 1 ? "results are" : "result is"} missing.`,
      ];
      const figure = {
        ...(drawn > 0 ? chart.figure() : NOTHING),
        note: faults.filter(Boolean).join(" "),
        description: `${subject.inputs}\nemri ${VERSION}. ${conventions(subject)}`,
      };
      draft.append(await render(figure));
    },
  };
}
