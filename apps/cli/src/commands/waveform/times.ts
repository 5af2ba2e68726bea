import { entries, type LongList } from "../../args/flag.ts";
import { extent } from "../../plot/envelope.ts";

/** The times that are computed and written together. */
export const PIECE_LENGTH = 8192;

/** The times in order, a piece at a time. */
export function* piecesOf(u: LongList): Generator<Float64Array> {
  for (let first = 0; first < u.length; first += PIECE_LENGTH) yield entries(u, first, first + PIECE_LENGTH);
}

/** The earliest time and the latest. */
export function spanOf(u: LongList): [number, number] {
  return extent("start" in u ? [u.start, u.stop] : u);
}

/** How many of the times are at most `end`. */
export function countUpTo(u: LongList, end: number): number {
  let count = 0;
  for (const piece of piecesOf(u)) for (const time of piece) count += Number(time <= end);
  return count;
}
