import type { Section } from "../report.ts";

/** The formats of text. */
export type FormatName = "table" | "json" | "csv";

/** Turns one report into text, a piece at a time. */
export interface Format {
  /** What comes before the sections. */
  open(): string;
  /** A section, in pieces of bounded size. */
  section(section: Section, index: number): Iterable<string>;
  /** What comes after the sections. */
  close(converged: boolean): string;
}
