import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import type { Elements } from "../../orbit.ts";
import { writeCause } from "../../output/sink.ts";
import { VERSION } from "../../version.ts";
import type { RowResult } from "../compute-row.ts";
import type { Settings } from "../jobs.ts";
import { createManifest, MANIFEST, parseManifest, requireSameSettings } from "./manifest.ts";
import { decodeRow, encodeRow, type RowRecord } from "./row-file.ts";
import { TEMPORARY, TEMPORARY_NAME, writeDurably } from "./write-durably.ts";

const ROWS = "rows";
/** After a day, a temporary file is surely that of a run which was killed. */
const STALE_MS = 864e5;

/** What names an orbit in a store. Different doubles give different names. */
export function orbitKey({ p, e }: Elements): string {
  return `p${p}_e${e}`;
}

function rowName(orbit: Elements): string {
  return join(ROWS, `${orbitKey(orbit)}.row`);
}

/** The finished rows of one job, by orbit. Any number of runs may use a store at once. */
export class Store {
  readonly folder: string;
  readonly #warn: (message: string) => void;
  readonly #digest: string;
  readonly #versions = new Set([VERSION]);

  /** Opens the store in a folder, or starts one. Throws an InputError if it belongs to another job. */
  constructor(folder: string, settings: Settings, warn: (message: string) => void) {
    this.folder = folder;
    this.#warn = warn;
    const wanted = createManifest(settings);
    let manifest = parseManifest(this.#read(MANIFEST)?.toString() ?? "");
    if (!manifest) {
      this.#requireDigest(this.#anyRecord(), wanted.digest);
      // Of several runs that start a store at once, the first decides its settings.
      for (const existing of ["keep", "replace"] as const) {
        this.write(MANIFEST, [`${JSON.stringify(wanted)}\n`], existing);
        manifest = parseManifest(this.#read(MANIFEST)?.toString() ?? "");
        if (manifest) break;
      }
    }
    if (!manifest) throw new Error(`the store ${quote(folder)} does not give back what was written to it`);
    requireSameSettings(folder, manifest, wanted.settings);
    this.#digest = manifest.digest;
    this.#removeStale();
  }

  /** Whether there is a file for the orbit. It may yet prove damaged. */
  has(orbit: Elements): boolean {
    return existsSync(join(this.folder, rowName(orbit)));
  }

  /** The result for an orbit, unless it is missing or damaged. */
  load(orbit: Elements): RowResult | undefined {
    const file = this.#read(rowName(orbit));
    if (!file) return undefined;
    const record = decodeRow(file);
    if (!record || orbitKey(record) !== orbitKey(orbit)) {
      this.#warn(`${rowName(orbit)} in the store is damaged, so it is computed again`);
      return undefined;
    }
    this.#requireDigest(record, this.#digest);
    // What one version had to refuse, another may solve.
    if ("refused" in record.result && record.version !== VERSION) return undefined;
    if (!this.#versions.has(record.version)) {
      this.#warn(`some rows in the store were computed by emri ${record.version}, and this is ${VERSION}`);
      this.#versions.add(record.version);
    }
    return record.result;
  }

  /** Keeps the result for an orbit. */
  save({ p, e }: Elements, result: RowResult): void {
    this.write(rowName({ p, e }), encodeRow({ version: VERSION, settings: this.#digest, p, e, result }));
  }

  /** Writes a file of the store, whole or not at all. */
  write(name: string, pieces: readonly (string | Uint8Array)[], existing?: "replace" | "keep"): void {
    try {
      writeDurably(this.folder, name, pieces, existing);
    } catch (error) {
      throw new Error(
        `cannot write to the store ${quote(this.folder)} (${writeCause(error)}); ` +
          "the rows in it are safe, and once this is mended the same command resumes",
      );
    }
  }

  #read(name: string): Buffer | undefined {
    try {
      return readFileSync(join(this.folder, name));
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      // NFS gives ESTALE for a file that another machine has just replaced.
      if (code === "ENOENT" || code === "ESTALE") return undefined;
      if (code === "ENOTDIR") throw new InputError(`--store must be a folder, but ${quote(this.folder)} is not one`);
      throw new Error(`cannot read the store ${quote(this.folder)} (${message})`);
    }
  }

  #list(folder: string, ending: string): string[] {
    const path = join(this.folder, folder);
    const names = existsSync(path) ? readdirSync(path) : [];
    return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
  }

  #anyRecord(): RowRecord | undefined {
    for (const name of this.#list(ROWS, ".row")) {
      const record = decodeRow(this.#read(name) ?? Buffer.alloc(0));
      if (record) return record;
    }
    return undefined;
  }

  #requireDigest(record: RowRecord | undefined, digest: string): void {
    if (!record || record.settings === digest) return;
    throw new InputError(
      `${rowName(record)} in the store ${quote(this.folder)} was made with other settings; ` +
        "give those settings, or another --store, or move the file out",
    );
  }

  #removeStale(): void {
    try {
      for (const name of this.#list(TEMPORARY, ".part")) {
        const path = join(this.folder, name);
        if (TEMPORARY_NAME.test(name) && Date.now() - statSync(path).mtimeMs > STALE_MS) rmSync(path);
      }
    } catch {
      // Another run was quicker, or the store is read-only. What is left over does no harm.
    }
  }
}
