import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { emri } from "./emri.ts";
import { readResult } from "./read-result.ts";
import { scratchFolder } from "./scratch.ts";

const FOLDER = fileURLToPath(new URL("fixtures/result-format-1", import.meta.url));
/** What a better solver or message may change. Only the types of these must stay. */
const FREE = /^(version|inputs|conventions|warning|refused|reason|nMin|nMax|windowed|scale|peak|error|\w+_error)$/;
/** What describes the layout of an HDF5 file. */
const LAYOUT = ["types", "dtype", "shape", "axes"];
/** Ten times the tolerance of both runs. A field's is absolute, as its scale is about 1, and a flux's relative. */
const TOLERANCE = 1e-9;

/** What today's value must match: all that was stored, and perhaps more keys. */
function pattern(stored, floor, free = false) {
  if (Array.isArray(stored)) return stored.map((entry) => pattern(entry, floor, free));
  if (stored !== null && typeof stored === "object") {
    const member = ([key, value]) => [
      key,
      LAYOUT.includes(key) ? value : pattern(value, floor, free || FREE.test(key)),
    ];
    return Object.fromEntries(Object.entries(stored).map(member));
  }
  if (free) return stored === null ? null : expect.any(stored.constructor);
  if (typeof stored !== "number" || Number.isNaN(stored)) return stored;
  return expect.toSatisfy(
    (value) => Math.abs(value - stored) <= TOLERANCE * Math.max(Math.abs(stored), floor),
    `${stored}`,
  );
}

test.each(readdirSync(FOLDER).filter((name) => /\.(json|csv|h5)$/.test(name)))(
  "%s is written today as it was",
  async (name) => {
    const stored = readResult(join(FOLDER, name));
    const { inputs } = stored.attrs ?? stored.record ?? stored;
    const args = inputs.split(" ").map((word) => (word === "orbits.txt" ? join(FOLDER, word) : word));
    const path = join(scratchFolder(), name);
    await emri("", ...args.slice(1), "--out", path);
    const expected = pattern(stored, name.includes("flux") ? 1e-12 : 1);
    // A new column may only come last, so that the others keep their places.
    if (stored.header) expected.header = expect.stringMatching(`^${stored.header}(,|$)`);
    expect(readResult(path)).toMatchObject(expected);
  },
);
