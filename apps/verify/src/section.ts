import type { Figure } from "@emri/plots";
import type { Check } from "./check.ts";

/** What a section measured. */
export interface Findings {
  readonly checks: readonly Check[];
  readonly figure?: (Figure & { readonly caption: string }) | undefined;
  /** Further numbers, for `results.json` alone. */
  readonly data?: unknown;
}

/** What a section may ask of the run. */
export interface Context {
  /** Whether the slow checks are wanted. */
  readonly full: boolean;
  /** The number of cases of a survey, and its seed, if they were chosen. */
  readonly cases?: number | undefined;
  readonly seed?: number | undefined;
  /** Tells the user how far a slow section has come. */
  progress(message: string): void;
}

/** One part of the report. All its text is plain text. */
export interface Section {
  /** The name of the section for `--only`, of its anchor in the report, and of its figure's files. */
  readonly id: string;
  readonly title: string;
  /** What is checked, and how. */
  readonly description: string;
  /** Whether it takes so long that it runs only under `--full`, or when `--only` names it. */
  readonly slow?: boolean;
  run(context: Context): Findings | Promise<Findings>;
}
