import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterEach, expect, test, vi } from "vitest";
import { flux } from "../src/commands/index.ts";
import { decodeRow, encodeRow } from "../src/sweep/store/row-file.ts";
import { emri } from "./emri.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return { ...real, fsyncSync: vi.fn(real.fsyncSync), linkSync: vi.fn(real.linkSync) };
});
const fluxWork = vi.spyOn(flux, "work");
afterEach(() => {
  for (const mock of [fs.fsyncSync, fs.linkSync, fluxWork]) mock.mockReset();
});

const TABLE = "p,e\n10,0.1\n12,0.2\n8,0\n";
const FLUX = "--l-max 2 --format csv";
const LORENZ = "--job lorenz --l-max 3 -t 0,5 --at-particle";

const plain = async (flags = FLUX, table = TABLE) => (await emri(`sweep ${flags}`, scratchFile(table))).stdout;
const rowFiles = (store) => fs.readdirSync(join(store, "rows")).sort();
const failure = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

/** A run with a store, and the p of each orbit that it computed, if the job is flux and the format CSV. */
async function stored(store, flags = FLUX, table = TABLE) {
  fluxWork.mockClear();
  const result = await emri(`sweep ${flags} --store`, store, scratchFile(table));
  return { ...result, computed: fluxWork.mock.calls.map(([{ orbit }]) => orbit.p) };
}

async function fullStore() {
  const store = scratchFolder();
  await stored(store);
  return store;
}

test.each(["--l-max 2", "--l-max 2 --by harmonic", LORENZ])(
  "%s is the same from a store, in every format",
  async (job) => {
    const store = join(scratchFolder(), "new", "store");
    for (const format of ["json", "json", "csv", "table"]) {
      const flags = `${job} --format ${format}`;
      expect((await stored(store, flags)).stdout).toBe(await plain(flags));
    }
  },
);

test("after rows are added, moved, repeated and respelled, only the new orbits are computed", async () => {
  const edited = "e p\n0.0 8.0\n0.1 20\n1D-1 1e1\n0.1 20\n";
  const { stdout, computed } = await stored(await fullStore(), FLUX, edited);
  expect(computed).toEqual([20]);
  expect(stdout).toBe(await plain(FLUX, edited));
});

test("a missed tolerance and a refusal by the solver are kept, with their exit codes", async () => {
  const store = scratchFolder();
  for (const [table, code] of [
    ["10 0.1", 3],
    ["9 0.999999999", 2],
  ]) {
    const first = await stored(store, `${FLUX} --tol 1e-15 -q`, table);
    expect(first.code).toBe(code);
    expect(await stored(store, `${FLUX} --tol 1e-15 -q`, table)).toEqual({ ...first, computed: [] });
  }
});

test("a row that meets a fault does not cost the others, and is tried again", async () => {
  const store = scratchFolder();
  fluxWork.mockImplementationOnce(failure("out of memory"));
  expect(await stored(store)).toMatchObject({ code: 1, stdout: expect.stringContaining("emri failed: out of memory") });
  expect(await stored(store)).toMatchObject({ code: 0, computed: [10], stdout: await plain() });
});

test.each([
  ["emptied", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, -1)],
  ["changed in one bit", (bytes) => bytes.map((byte, k) => (k === bytes.length - 20 ? byte ^ 1 : byte))],
  ["that of another orbit", (_, store) => fs.readFileSync(join(store, "rows/p8_e0.row"))],
])("a row's file that is %s is computed again, among rows that are new", async (_, damage) => {
  const store = await fullStore();
  const path = join(store, "rows/p12_e0.2.row");
  const whole = fs.readFileSync(path);
  fs.writeFileSync(path, damage(whole, store));
  const table = "15 0\n12 0.2\n16 0\n8 0\n";
  const { code, stdout, stderr, computed } = await stored(store, FLUX, table);
  expect({ code, stdout }).toEqual({ code: 0, stdout: await plain(FLUX, table) });
  expect(computed.toSorted()).toEqual([12, 15, 16]);
  expect(stderr).toContain("damaged");
  expect(fs.readFileSync(path)).toEqual(whole);
});

test("a full disk stops the run and leaves no part of a row, and the same command resumes", async () => {
  const store = scratchFolder();
  await stored(store, `${FLUX} --shard 0/3`);
  fs.fsyncSync.mockImplementationOnce(failure("ENOSPC"));
  expect(await stored(store)).toMatchObject({ code: 1, stderr: expect.stringMatching(/the disk is full.*resumes/) });
  expect([rowFiles(store), fs.readdirSync(join(store, "tmp"))]).toEqual([["p10_e0.1.row"], []]);
  expect(await stored(store)).toMatchObject({ code: 0, computed: [12, 8], stdout: await plain() });
});

test("a file system without hard links holds a store", async () => {
  fs.linkSync.mockImplementation(failure("EPERM"));
  expect(await stored(await fullStore())).toMatchObject({ code: 0, computed: [] });
});

test("of two runs that start a store at once with other settings, the later is refused", async () => {
  const [first, store] = [await fullStore(), scratchFolder()];
  fs.fsyncSync.mockImplementationOnce(() => fs.cpSync(join(first, "emri-store.json"), join(store, "emri-store.json")));
  expect(await stored(store, "--l-max 3")).toMatchObject({ code: 2, stdout: "" });
});

test.each([
  ["--l-max 3", "made with --l-max 2, but this run has --l-max 3"],
  ["--l-max 2 --tol 1e-8", "--tol 1e-10, but this run has --tol 1e-8"],
  ["", "has no --l-max"],
  [LORENZ, "--job flux, but this run has --job lorenz"],
])("a store of other settings is refused for %j", async (flags, message) => {
  const result = await stored(await fullStore(), flags);
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("settings are compared by value, so defaults may be spelled out", async () => {
  const [store, flags] = [scratchFolder(), "--job lorenz -l 2 -m 1"];
  await stored(store, `${flags} -r 3:5:3`);
  expect((await stored(store, `${flags} -r 3,4,5 -t 0 --tol 1e-10 --method pa --windows auto`)).code).toBe(0);
  expect((await stored(store, `${flags} -r 3,4,6`)).code).toBe(2);
});

test("--parity and --l-min count among a store's settings only where they differ from their defaults", async () => {
  const [store, flags] = [scratchFolder(), "--job lorenz --l-max 2 -r 5"];
  await stored(store, flags);
  expect((await stored(store, `${flags} --parity odd --l-min 2`)).code).toBe(0);
  expect((await stored(store, `${flags} --parity even`)).stderr).toContain("but this run has --parity even");
  expect((await stored(store, `${flags} --l-min 1`)).stderr).toContain("but this run has --l-min 1");
});

test("a damaged manifest is mended, but only by the settings of the rows", async () => {
  const store = await fullStore();
  fs.truncateSync(join(store, "emri-store.json"), 20);
  expect(await stored(store, "--l-max 3")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("other settings"),
  });
  expect(await stored(store)).toMatchObject({ code: 0, computed: [] });
});

test("a row copied in from a store of other settings is refused", async () => {
  const [store, other] = [await fullStore(), scratchFolder()];
  await stored(other, "--l-max 3");
  fs.cpSync(join(other, "rows/p8_e0.row"), join(store, "rows/p8_e0.row"));
  expect(await stored(store)).toMatchObject({ code: 2, stderr: expect.stringContaining("p8_e0.row") });
});

test("a store of a later format is refused", async () => {
  const store = scratchFolder();
  fs.writeFileSync(join(store, "emri-store.json"), '{"format":2}');
  expect(await stored(store)).toMatchObject({ code: 2, stderr: expect.stringContaining("update emri") });
});

test("another version's results are used with a warning, and its refusals are tried again", async () => {
  const store = await fullStore();
  for (const [name, change] of [
    ["p8_e0", {}],
    ["p12_e0.2", { result: { refused: "too hard" } }],
  ]) {
    const path = join(store, `rows/${name}.row`);
    const pieces = encodeRow({ ...decodeRow(fs.readFileSync(path)), version: "0.0.0-old", ...change });
    fs.writeFileSync(path, Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
  }
  expect(await stored(store)).toMatchObject({ code: 0, computed: [12], stderr: expect.stringContaining("0.0.0-old") });
});

test("temporary files are removed only when they are emri's, and no run can still be writing them", async () => {
  const store = await fullStore();
  const [old, recent, foreign] = [randomUUID(), randomUUID(), "thesis.pdf"].map((name) => `${name}.part`);
  for (const name of [old, recent, foreign]) fs.writeFileSync(join(store, "tmp", name), "");
  for (const name of [old, foreign]) fs.utimesSync(join(store, "tmp", name), 0, 0);
  await stored(store);
  expect(fs.readdirSync(join(store, "tmp")).sort()).toEqual([recent, foreign]);
});

test.each([
  ["flux", "--l-max 2", (result) => [result.energy.infinity], [0.00005866962397814262]],
  [
    "lorenz",
    "--job lorenz -l 2 -m 1 -t 0,30 --at-particle",
    (result) => result.modes[0].points[3].h_t,
    [-0.15544487980409838, 0.49770840074395784],
  ],
])("the %s store of format 1 opens, and gives the digits that it was given", async (name, flags, pick, expected) => {
  const folder = scratchFolder();
  fs.cpSync(fileURLToPath(new URL("fixtures/store-format-1", import.meta.url)), folder, { recursive: true });
  const command = (format) =>
    emri(`sweep ${flags} --format ${format} --store`, join(folder, name), join(folder, "orbits.csv"));
  const { code, stdout, stderr } = await command("json");
  expect(code).toBe(0);
  expect(stderr).toContain("not yet in the store: 0");
  expect(stderr).not.toContain("damaged");
  expect(pick(JSON.parse(stdout).results[0])).toEqual(expected);
  expect((await command("csv")).stdout).toContain(expected.join(","));
  expect((await command("table")).code).toBe(0);
  // Only the digest in the rows then says what they are.
  fs.rmSync(join(folder, name, "emri-store.json"));
  expect((await command("json")).stdout).toBe(stdout);
});
