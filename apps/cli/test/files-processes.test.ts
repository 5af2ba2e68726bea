import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { readHdf5 } from "./read-result.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));
const EMRI = path("../dist/emri.cjs");
const WAVES = "waveform -p 10 -e 0 -l 2 -m 2 -u 0:1000:50000".split(" ");

beforeAll(() => {
  execFileSync(process.execPath, [path("../build.mjs")]);
});

function expectUntouched(file) {
  expect(readFileSync(file, "utf8")).toBe("old");
  expect(readdirSync(dirname(file))).toHaveLength(1);
}

/** Runs the command after a script that may patch Node's modules. */
function runAfter(script, args) {
  const preload = scratchFile(script, "preload.cjs");
  return spawnSync(process.execPath, ["--require", preload, EMRI, ...args], { encoding: "utf8" });
}

test.each([
  ["SIGINT", "csv"],
  ["SIGKILL", "h5"],
])("%s in the midst of a .%s file leaves the old one, and nothing else", async (signal, kind) => {
  const file = scratchFile("old", `result.${kind}`);
  // Each mode misses the tolerance, so a second warning shows that the first mode was written.
  const child = spawn(process.execPath, [EMRI, ..."rw -p 10 -e 0.5 --l-max 100 --n-range 0:1 --out".split(" "), file]);
  let warnings = "";
  child.stderr.on("data", (text) => {
    warnings += text;
    if (warnings.includes("l = 2, m = 1")) child.kill(signal);
  });
  expect(await once(child, "close")).toEqual([null, signal]);
  expectUntouched(file);
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s while the file is put in place does the same", (signal) => {
  const file = scratchFile("old", "result.csv");
  const script = `require("node:fs").fsyncSync = () => process.kill(process.pid, "${signal}");`;
  expect(runAfter(script, [...WAVES, "--out", file]).signal).toBe(signal);
  expectUntouched(file);
});

test.each([
  ["json", 100, 1],
  ["h5", 100, 1],
  ["h5", 0, 2],
])("a .%s file with room for %i blocks gives exit code %i, and leaves the old one", (kind, blocks, code) => {
  const file = scratchFile("old", `result.${kind}`);
  const limited = ["-c", `ulimit -f ${blocks}; exec "$@"`, "sh", process.execPath, EMRI, ...WAVES, "--out", file];
  const { status, stderr } = spawnSync("sh", limited, { encoding: "utf8" });
  expect({ status, stderr }).toEqual({
    status: code,
    stderr: expect.stringMatching(/^emri: error: cannot write .*(size|large)\n$/),
  });
  expectUntouched(file);
});

test("a million samples of a waveform pass through a small heap", () => {
  const file = join(scratchFolder(), "waves.h5");
  const args = [
    EMRI,
    ..."waveform -p 10 -e 0 --theta 1 --phi 0 --l-max 2 -u 1:1e6:1e6 --tol 1e-6 --out".split(" "),
    file,
  ];
  execFileSync(process.execPath, ["--max-old-space-size=64", ...args]);
  const { u, plus } = readHdf5(file);
  expect([u.values.at(-1), plus.shape]).toEqual([1e6, [1e6]]);
});

test("the code of files and plots is loaded only for them", () => {
  const script = 'process.on("exit", () => console.error(Object.keys(require.cache).join()));';
  const orbit = "orbit -p 10 -e 0.5".split(" ");
  expect(runAfter(script, [...orbit, "--out", join(scratchFolder(), "orbit.csv")]).stderr).toContain("files.cjs");
  expect(runAfter(script, orbit).stderr).not.toContain("files.cjs");
  expect(readFileSync(EMRI, "utf8")).not.toMatch(/h5wasm\/node|"@emri\/plots"\)/);
});
