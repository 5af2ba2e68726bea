import { InputError } from "@emri/math";
import { type Bounds, quote, requireChoice, requireInteger, requireNumber } from "@emri/math/internal";
import { MAX_POINTS } from "../limits.ts";
import { spelledNumber } from "./spelled-number.ts";

/** A flag of a command. */
export interface Flag {
  /** Such as `--l-max <N>`. */
  readonly syntax: string;
  /** Such as `--l-max`, and `lMax` for the key of its value. */
  readonly name: string;
  readonly key: string;
  readonly help: string;
  /** The heading in the help that it stands under. */
  readonly heading?: string;
  /** Without it, the flag takes no value and sets its key to true. */
  readonly parse: Parser<unknown> | undefined;
  /** Its default. */
  readonly otherwise: unknown;
  /** A flag that it stands in for, and so cannot be given with. */
  readonly replaces?: Flag;
}

/** A flag that takes a value if it has a parser. */
export function flag<Value>(syntax: string, help: string, parse?: Parser<Value>, otherwise?: NoInfer<Value>): Flag {
  const name = syntax.replace(/^-\w, | <.*/g, "");
  const key = name.replace(/^-+/, "").replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  return { syntax, name, key, help, parse, otherwise };
}

/** A flag that takes one of a few words. The first is the default of a command's own flag. */
export function choiceFlag(syntax: string, choices: readonly string[], help: string): Flag {
  return flag(syntax, help, (name, text) => requireChoice(name, text, choices), choices[0]);
}

/** Flags under a heading of the help. */
export function group(heading: string, ...flags: readonly Flag[]): Flag[] {
  return flags.map((each) => ({ ...each, heading }));
}

/** The values of these flags: those that were `given`, or else their defaults. */
export function valuesFor(flags: readonly Flag[], given: Readonly<Record<string, unknown>>): object {
  for (const { key, name, replaces } of flags) {
    if (replaces && given[key] !== undefined && given[replaces.key] !== undefined) {
      throw new InputError(`${name} cannot be combined with ${replaces.name}; give the points in one way`);
    }
  }
  return Object.fromEntries(flags.map(({ key, otherwise }) => [key, given[key] ?? otherwise]));
}

/** Turns text into a value, or throws an InputError that calls the value `name`. */
export type Parser<Value> = (name: string, text: string) => Value;

/** The number that the text spells, or else the text, for a validator to refuse and quote. */
function decimal(text: string): number | string {
  const value = spelledNumber(text.trim());
  return value !== undefined && Number.isFinite(value) ? value : text;
}

/** Parses a decimal number or a fraction. */
export function number(bounds?: Bounds): Parser<number> {
  return (name, text) => requireNumber(name, decimal(text), bounds);
}

/** Parses a whole number, in any decimal spelling. */
export function integer(bounds?: Bounds): Parser<number> {
  return (name, text) => requireInteger(name, decimal(text), bounds);
}

/** Parses `first:last`, two whole numbers in order. */
export function integerRange(name: string, text: string): [number, number] {
  const parts = text.split(":");
  if (parts.length !== 2) throw new InputError(`${name} must be first:last, such as -40:40, but is ${quote(text)}`);
  const [first, last] = parts.map((part) => integer()(`each end of ${name}`, part));
  if (first > last) throw new InputError(`${name} must be first:last with first ≤ last, but is ${quote(text)}`);
  return [first, last];
}

/** Evenly spaced numbers with both ends included, which are computed only when they are asked for. */
interface Spacing {
  readonly start: number;
  readonly stop: number;
  readonly length: number;
}

/** A list that may be too long to hold. */
export type LongList = Float64Array | Spacing;

/** The entries of a list from `first` up to `end`, which is left out. */
export function entries(list: LongList, first = 0, end: number = list.length): Float64Array {
  if (!("start" in list)) return list.subarray(first, end);
  const { start, stop, length } = list;
  // Multiplying before dividing makes 0:1:11 hold 0.3, not 0.30000000000000004.
  const entry = (i: number): number => (i === length - 1 ? stop : start + ((stop - start) * i) / (length - 1));
  return new Float64Array(Math.min(end, length) - first).map((_, k) => entry(first + k));
}

/** Parses `a,b,c`, or `start:stop:count` with both ends included. */
export function list(symbol: string, bounds: Bounds): Parser<Float64Array> {
  return (name, text) => entries(longList(symbol, bounds, MAX_POINTS)(name, text));
}

/** The same for a count up to `most`, without building the list. */
export function longList(symbol: string, bounds: Bounds, most: number): Parser<LongList> {
  const entry = (text: string): number => number(bounds)(symbol, text);
  return (name, text) => {
    try {
      return text.includes(":")
        ? evenlySpaced(text.split(":"), entry, most)
        : Float64Array.from(text.split(","), entry);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`in ${name} ${quote(abridge(text))}: ${error.message}`)
        : error;
    }
  };
}

function abridge(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

function evenlySpaced(parts: readonly string[], entry: (text: string) => number, most: number): Spacing {
  if (parts.length !== 3) throw new InputError("a list must be like 3,10,50 or start:stop:count");
  const [start, stop] = [entry(parts[0]), entry(parts[1])];
  const count = integer({ min: 1, max: most })("count", parts[2]);
  if (count === 1 && start !== stop) {
    throw new InputError("a list is start:stop:count with both ends included, so count must be at least 2");
  }
  return { start, stop, length: count };
}
