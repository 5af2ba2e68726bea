import { InputError } from "@emri/math";
import { quote, requireInteger } from "@emri/math/internal";

/** Checks that `list` is an array or a typed array of an allowed length, and returns its entries as `read` gives them. */
export function requireList<Entry>(
  name: string,
  list: unknown,
  length: number | { readonly min?: number; readonly max: number },
  read: (name: string, entry: unknown) => Entry,
): Entry[] {
  if (!Array.isArray(list) && !ArrayBuffer.isView(list)) {
    throw new InputError(`${name} must be an array, but is ${quote(list)}`);
  }
  const entries = list as ArrayLike<unknown>;
  if (typeof length !== "number") requireInteger(`${name}.length`, entries.length, length);
  else if (entries.length !== length)
    throw new InputError(`${name} must have length ${length}, but has ${entries.length}`);
  const result: Entry[] = [];
  for (let i = 0; i < entries.length; i++) result.push(read(`${name}[${i}]`, entries[i]));
  return result;
}
