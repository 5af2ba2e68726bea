import { InputError } from "@emri/math";
import { bareLayout, type Found, type Sample, sampleOf } from "./bare-layout.ts";
import { numberedHeader } from "./comments.ts";
import { CHOOSE, type Layout, requireUnambiguous } from "./layout.ts";
import type { Line } from "./lines.ts";
import { asItStands, confirm, isNumbered, type Reader, type Reading, readHeader } from "./read-header.ts";
import { excerpt } from "./read-number.ts";

/** The lines after which the search for a header, or for a row under it, ends. */
const SEARCHED_LINES = 1e4;

/** The layout of those comments that a row bears out as its header. They must agree on the orbit. */
function confirmComments(headers: readonly Reading[][], text: string, { split }: Reader): Layout | undefined {
  const all = headers.flatMap((header) => confirm(header, text, split) ?? []).reverse();
  const pairs = all.filter(({ orbit }) => orbit.length > 1);
  const [last, ...others] = pairs.length > 0 ? pairs : all;
  const rival = others.find(({ orbit }) => `${orbit}` !== `${last.orbit}`);
  // A shorter list of the same columns must not hide a spin.
  if (!rival)
    return last && [last, ...others].reduce((most, each) => (each.fixed.length > most.fixed.length ? each : most));
  throw new InputError(
    `lines ${rival.line} and ${last.line} may both be the header, and they differ; remove one, or ${CHOOSE}`,
  );
}

/**
 * Finds how a table is laid out. A title or a comment may name p and e too, so a header counts only when a row bears it
 * out. One in a comment, as numpy writes it, yields to one that is not.
 */
export function findLayout(all: readonly Line[], reader: Reader): Found {
  const under = (layout: Layout): Found => ({ layout: requireUnambiguous(layout), start: layout.line + 1 });
  const top = all.findIndex(({ comment }) => !comment);
  if (top < 0) throw new InputError("there are no orbits in it");
  const searched = all.slice(0, top + SEARCHED_LINES);
  const numbered = numberedHeader(all.slice(0, top));
  let plain: Reading[] = [];
  const commented: Reading[][] = [];
  let bare: Sample | undefined;
  let single: Sample | undefined;
  for (const each of searched) {
    const header = bare ? [] : readHeader(each.line === numbered?.line ? numbered : each, reader);
    if (header.length > 0 && each.comment) commented.push(header);
    else if (header.length > 0) plain = header;
    else if (!each.comment) {
      const layout = confirm(plain, each.text, reader.split) ?? confirmComments(commented, each.text, reader);
      if (layout) return under(layout);
      bare ??= asItStands(plain) ? undefined : sampleOf(each, reader);
      single ??= sampleOf(each, reader, 1);
      // With a header in doubt, the search goes on: this row may be a bad one.
      if (bare && commented.length + plain.length === 0) break;
    }
  }
  const unconfirmed = asItStands(plain);
  if (unconfirmed) return under(unconfirmed);
  const sample = bare ?? single;
  if (reader.choices.length > 0 && !isNumbered(reader)) {
    const wanted = reader.choices.map(({ column }) => (typeof column === "number" ? column + 1 : excerpt(column)));
    const near = searched.findLast(({ line }) => line < (sample?.line ?? 0)) ?? all[top];
    throw new InputError(
      `no header that matches the rows gives an orbit with the columns ${wanted.join(" and ")} of --columns ` +
        `(line ${near.line} is ${excerpt(near.text.trim())}); ${CHOOSE}`,
    );
  }
  if (sample) return bareLayout(all, sample, reader);
  const { line, text } = all[top];
  throw new InputError(
    `line ${line} is ${excerpt(text)}, and no line is a header with columns p and e, or a row of numbers; ${CHOOSE}`,
  );
}
