import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { JOB_FLAGS, type Settings } from "../jobs.ts";
import { sha256 } from "./sha256.ts";

/** The file that says what a store holds. */
export const MANIFEST = "emri-store.json";

/** Rises when an older emri could misread a store. Every earlier format must still open. */
const FORMAT = 1;
const SHOWN_ENTRIES = 4;

/** What a store's manifest says. */
export interface Manifest {
  readonly format: number;
  /** The job, as JSON holds it. */
  readonly settings: Settings;
  /** What each row repeats, to show that it belongs to these settings. */
  readonly digest: string;
}

/** The manifest of a new store for a job. */
export function createManifest(settings: Settings): Manifest {
  const text = JSON.stringify(settings, (_, value) => (value instanceof Float64Array ? Array.from(value) : value));
  return { format: FORMAT, settings: JSON.parse(text), digest: sha256([text]) };
}

/** The manifest in a text, or undefined if it is damaged. */
export function parseManifest(text: string): Manifest | undefined {
  try {
    const manifest = JSON.parse(text);
    return manifest.format > FORMAT || (manifest.format && manifest.settings && manifest.digest) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

function describeSetting(key: string, value: unknown): string {
  const name = JOB_FLAGS.find((each) => each.key === key)?.name ?? `--${key}`;
  if (value === undefined) return `no ${name}`;
  if (value === true) return name;
  if (!Array.isArray(value)) return `${name} ${value}`;
  if (value.length <= SHOWN_ENTRIES) return `${name} ${value.join(key === "nRange" ? ":" : ",")}`;
  return `${name} ${value[0]},${value[1]},…,${value.at(-1)} (${value.length} values)`;
}

/** Refuses the store in `folder` unless its manifest is of a known format and has the `wanted` settings. */
export function requireSameSettings(folder: string, { format, settings }: Manifest, wanted: Settings): void {
  if (format > FORMAT) {
    throw new InputError(`the store ${quote(folder)} has format ${format}, and this emri reads ${FORMAT}; update emri`);
  }
  const keys = settings.job === wanted.job ? Object.keys({ ...settings, ...wanted }) : ["job"];
  const changed = keys.filter((key) => JSON.stringify(settings[key]) !== JSON.stringify(wanted[key]));
  if (changed.length === 0) return;
  // Beside --chi, the settings hold only the default of -t.
  const [before, now] = [settings, wanted].map((each) =>
    changed.map((key) => describeSetting(key, key === "t" && each.chi ? undefined : each[key])),
  );
  throw new InputError(
    `the store ${quote(folder)} was made with ${before.join(" and ")}, but this run has ${now.join(" and ")}; ` +
      "give the same settings, or another --store",
  );
}
