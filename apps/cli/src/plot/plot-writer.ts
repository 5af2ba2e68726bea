import { InputError } from "@emri/math";
import type { Figure } from "@emri/plots";
import { Draft } from "../output/file/draft.ts";
import type { Writer } from "../output/file/file-sink.ts";
import { cannotLoad, type Target } from "../output/file/target.ts";
import type { Result } from "../output/result.ts";
import type { Scalars, Section } from "../section.ts";
import { VERSION } from "../version.ts";
import type { Chart } from "./chart.ts";

const NOTHING: Figure = { title: "No orbits", panels: [{ x: { label: "p" }, y: { label: "" }, curves: [] }] };

async function chartFor({ command, flags, orbit }: Result): Promise<Chart> {
  const plots = await command.plots?.();
  const chart = orbit ? plots?.chart({ orbit, flags }) : plots?.sweepChart?.(flags);
  if (!chart) throw new InputError(`a sweep of ${command.name} has no plot; leave out --plot`);
  return chart;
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
  result: Result,
  { inputs, conventions }: Scalars,
): Promise<Writer> {
  const render = await renderer(target, kind);
  const chart = await chartFor(result);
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
    add: chart.flags ? () => {} : add,
    async finish() {
      if (chart.flags) for await (const section of result.sections(chart.flags)) add(section);
      const faults = [
        missed && "The tolerance is NOT met.",
        missing > 0 && `${missing} ${missing > 1 ? "results are" : "result is"} missing.`,
      ];
      const figure = {
        ...(drawn > 0 ? chart.figure() : NOTHING),
        note: faults.filter(Boolean).join(" "),
        description: `${inputs}\nemri ${VERSION}. ${conventions}`,
      };
      draft.append(await render(figure));
    },
  };
}
