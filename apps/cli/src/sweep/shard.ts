import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { integer } from "../args/parse.ts";

/** The most shares that a sweep can be cut into. */
export const MAX_SHARDS = 1e6;

/** The tasks of an array unless the user says otherwise, which is within the usual limits on a user's jobs. */
export const DEFAULT_SHARDS = 64;

/** One of `count` shares of a sweep, numbered from 0. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** Parses `I/N`. */
export function parseShard(name: string, text: string): Shard {
  const parts = text.split("/");
  if (parts.length !== 2) throw new InputError(`${name} must be I/N, such as 0/8, but is ${quote(text)}`);
  const count = integer({ min: 1, max: MAX_SHARDS })(`N in ${name} I/N`, parts[1]);
  return {
    index: integer({ min: 0, max: count - 1 })(`I in ${name} I/${count}, which counts from 0,`, parts[0]),
    count,
  };
}

/** A shard's rows. They are dealt out in turn, since the costly orbits of a table tend to lie together. */
export function shareOf<Row>(rows: readonly Row[], { index, count }: Shard): Row[] {
  return rows.filter((_, k) => k % count === index);
}
