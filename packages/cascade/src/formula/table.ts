import { InputError } from "@emri/math";
import type { Sheet, Term } from "./sheet.ts";
import { Program } from "./tape.ts";

/**
 * Expanded formulas, ready for a hot loop. Term k is real, and is value k of `radial` times value k of `spectral`.
 * The terms of formula q run from `starts[q]` to `starts[q + 1]`, and their sum lacks the factor $i^{\text{turns}[q]}$.
 */
export interface Table {
  readonly terms: readonly Term[];
  readonly starts: Int32Array;
  readonly turns: readonly number[];
  readonly radial: Program;
  readonly spectral: Program;
}

/**
 * Tabulates formulas. Time reversal makes all terms of a formula real, or all imaginary, once a factor $i$ is counted
 * for a term that is odd in $\dot r$, and the factor $i^{\text{turnsOf}(u)}$ for its unknown $u$.
 */
export function tabulate(sheet: Sheet, formulas: readonly string[], turnsOf: (unknown: string) => number): Table {
  const { tape } = sheet;
  const terms: Term[] = [];
  const starts = new Int32Array(formulas.length + 1);
  const turns = formulas.map((formula, q) => {
    const expanded = sheet.expand(formula).toSorted((a, b) => (a.unknown < b.unknown ? -1 : +(a.unknown > b.unknown)));
    const each = expanded.map(({ imaginary, odd, unknown }) => (imaginary + odd + turnsOf(unknown)) & 3);
    if (each.some((turn) => (turn - each[0]) & 1)) {
      throw new InputError(`the terms of ${formula} differ under time reversal: one lacks a factor i, s or ṙ`);
    }
    const common = (each[0] ?? 0) & 1;
    expanded.forEach((term, k) => {
      terms.push({ ...term, radial: tape.apply("*", term.radial, tape.number(each[k] === common ? 1 : -1)) });
    });
    starts[q + 1] = terms.length;
    return common;
  });
  const radial = terms.map((term) => term.radial);
  const spectral = terms.map((term) => sheet.ofFrequency(term));
  return { terms, starts, turns, radial: new Program(tape, radial), spectral: new Program(tape, spectral) };
}
