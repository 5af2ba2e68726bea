import { renderPng, renderSvg } from "@emri/plots";
import type { Check } from "./check.ts";
import type { Context, Section } from "./section.ts";

/** How a section ended. */
export interface Outcome {
  readonly id: string;
  readonly title: string;
  readonly description: string;
  readonly passed: boolean;
  readonly seconds: number;
  readonly checks: readonly Check[];
  /** Why the section did not finish. */
  readonly error?: string | undefined;
  readonly figure?: { readonly caption: string; readonly svg: string; readonly png: Uint8Array } | undefined;
  readonly data?: unknown;
}

/** Runs a section and draws its figure. A section that throws, or checks nothing, has failed. */
export async function runSection(section: Section, context: Context): Promise<Outcome> {
  const start = performance.now();
  const found: { -readonly [key in "checks" | "error" | "figure" | "data"]: Outcome[key] } = {
    checks: [],
    ...{ error: undefined, figure: undefined, data: undefined },
  };
  try {
    const { checks, figure, data } = await section.run(context);
    if (checks.length === 0) throw new Error("the section made no check");
    Object.assign(found, { checks, data });
    if (figure) {
      const { caption, ...plot } = figure;
      found.figure = { caption, svg: await renderSvg(plot), png: await renderPng(plot) };
    }
  } catch (error) {
    found.error = error instanceof Error ? error.message : String(error);
  }
  const { id, title, description } = section;
  const passed = found.error === undefined && found.checks.every((check) => check.passed);
  return { id, title, description, passed, seconds: Math.round(performance.now() - start) / 1000, ...found };
}
