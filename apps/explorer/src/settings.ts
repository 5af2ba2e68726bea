import { boundOrbit, separatrix } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { requireInteger, requireNumber } from "@emri/math/internal";
import type { Parity } from "@emri/rwz-ehs";

/** The form's fields and the time, as text. These are also the keys of the page's URL. */
export type Entries = Readonly<Record<"p" | "e" | "l" | "m" | "tol" | "t", string>>;

/** The eccentric orbit and the mode of Hopper and Evans. */
export const DEFAULTS: Entries = { p: "8.75455", e: "0.764124", l: "2", m: "1", tol: "1e-10", t: "49" };

/** What is solved. */
export interface Settings {
  readonly p: number;
  readonly e: number;
  readonly l: number;
  readonly m: number;
  readonly tolerance: number;
}

/** The parity of $l + m$. */
export const parityOf = ({ l, m }: Settings): Parity => ((l + m) % 2 === 0 ? "even" : "odd");

/** Past these, one orbit takes too long to wait for, or the plots' grid no longer resolves the field. */
const LIMITS = { p: 1000, e: 0.9, l: 20 };
const MAX_TEXT = 40;

/** The entries of a URL's query, with defaults for those that it lacks. */
export function entriesOf(query: string): Entries {
  const given = new URLSearchParams(query);
  return Object.fromEntries(Object.entries(DEFAULTS).map(([key, text]) => [key, given.get(key) ?? text])) as Entries;
}

/** The number that the text spells, or else the text, for a validator to refuse and quote. */
function decimal(text: string): number | string {
  if (text.length > MAX_TEXT) return `${text.slice(0, MAX_TEXT)}…`;
  return /^\s*[\d.e+-]+\s*$/i.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

function requireStable(p: number, e: number): void {
  if (e === 0 || p > separatrix(e)) return;
  throw new InputError(
    `This orbit is unstable: the particle would plunge. With e = ${e}, p must be above the separatrix ` +
      `6 + 2e = ${Number(separatrix(e).toPrecision(15))}, but is ${p}`,
  );
}

/** Reads a tolerance, or throws an {@link InputError} that is fit to show. */
export function parseTolerance(text: string): number {
  return requireNumber("the tolerance", decimal(text), { min: 1e-15, max: 0.1 });
}

/** Reads the entries, or throws an {@link InputError} that is fit to show. */
export function parseEntries(entries: Entries): { settings: Settings; t: number } {
  const p = requireNumber("p", decimal(entries.p), { above: 3 });
  const e = requireNumber("e", decimal(entries.e), { min: 0, below: 1 });
  const l = requireInteger("l", decimal(entries.l), { min: 0 });
  const m = requireInteger("m", decimal(entries.m), { min: -l, max: l });
  const tolerance = parseTolerance(entries.tol);
  const t = requireNumber("t", decimal(entries.t));
  requireStable(p, e);
  for (const [name, value] of Object.entries({ p, e, l })) {
    const limit = LIMITS[name as keyof typeof LIMITS];
    if (value <= limit) continue;
    throw new InputError(`On this page ${name} may be up to ${limit}, but is ${value}. The emri command goes further`);
  }
  boundOrbit({ p, e });
  return { settings: { p, e, l, m, tolerance }, t };
}
