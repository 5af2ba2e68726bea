import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { integer } from "../args/flag.ts";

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
  const index = integer()(`I in ${name} I/N`, parts[0]);
  const count = integer()(`N in ${name} I/N`, parts[1]);
  if (count < 1 || count > MAX_SHARDS) {
    throw new InputError(`N in ${name} I/N must be from 1 to ${MAX_SHARDS}, but is ${count}`);
  }
  if (index < 0 || index >= count) {
    throw new InputError(
      `${name} counts from 0, so it must be from 0/${count} to ${count - 1}/${count}, but is ${text}`,
    );
  }
  return { index, count };
}

/** A shard's rows. They are dealt out in turn, since the costly orbits of a table tend to lie together. */
export function shareOf<Row>(rows: readonly Row[], { index, count }: Shard): Row[] {
  return rows.filter((_, k) => k % count === index);
}
