// A worker that the spy sets spinning never returns, so a run that waited for it would never end.
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { emri } from "./emri.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";
import { build, spied, startSpied } from "./spied.ts";

const MODES = "rw -p 10 -e 0.8 --l-max 5 --tol 1e-4";
const SWEEP = "sweep --tol 1e-3 --format csv";
const ROWS = "p e\n12 0\n13 0.1\n30 0.9\n";
const SLOW_ROW = '"p":30';
const fault = (SPY_FAULT, SPY_ON = undefined) => ({ SPY_FAULT, SPY_ON });
const until = (condition) => vi.waitUntil(condition, { timeout: 100_000 });

beforeAll(build);

test("a reader that goes away stops the workers", async () => {
  const line = `${MODES} -t 0:500:2000 --at-particle --format csv --threads 2`;
  const { child, events, ended } = startSpied(line, { env: fault("spin", '"l":2,"m":2') });
  // The first mode overfills the pipe, so emri is still writing it.
  await until(() => events("spinning").length > 0);
  child.stdout.destroy();
  expect(await ended).toEqual({ code: 0, signal: null, stderr: "" });
});

test.each([MODES, "flux -p 10 -e 0.9"])("workers that cannot start fail %s with one message", async (line) => {
  const { output } = await spied(`${line} --threads 2`, { env: fault("stillborn") });
  const stderr = "emri: error: a worker thread failed (no more threads); try fewer --threads\n";
  expect(output).toEqual({ code: 1, stdout: "", stderr });
});

test("a worker that dies costs a sweep one row, which the store leaves to the next run", async () => {
  const store = scratchFolder();
  const more = [scratchFile("30 0.9\n12 0\n13 0.1\n14 0.1\n"), "--store", store];
  const { output } = await spied(`${SWEEP} --threads 1`, { more, env: fault("die", SLOW_ROW) });
  expect(output).toMatchObject({ code: 1, stderr: expect.stringMatching(/line = 1.*out of memory.*\n.*1 of 4 rows/) });
  expect(readdirSync(join(store, "rows")).sort()).toEqual(["p12_e0.row", "p13_e0.1.row", "p14_e0.1.row"]);
});

describe.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"])("%s", (signal) => {
  test.each([1, 2])("ends a job of hours on %i threads", async (threads) => {
    const { child, ended } = startSpied(`lorenz -p 10 -e 0.6 --l-max 100 --threads ${threads}`);
    await once(child.stdout, "data");
    child.kill(signal);
    expect(await ended).toEqual({ code: null, signal, stderr: "" });
  });

  test.each([1, 2])("ends a sweep on %i threads within a row, and leaves only whole rows", async (threads) => {
    const [table, store] = [scratchFile(ROWS), scratchFolder()];
    const options = { more: [table, "--store", store], env: fault("spin", SLOW_ROW) };
    const { child, events, ended } = startSpied(`${SWEEP} --threads ${threads}`, options);
    const stored = () => readdirSync(store, { recursive: true }).sort();
    await until(() => events("spinning").length > 0 && stored().filter((name) => name.endsWith(".row")).length === 2);
    child.kill(signal);
    expect(await ended).toMatchObject({ signal });
    expect(stored()).toEqual(["emri-store.json", "rows", "rows/p12_e0.row", "rows/p13_e0.1.row", "tmp"]);
    const { code, stderr } = await emri(`${SWEEP} --store`, store, table);
    expect({ code, stderr }).toEqual({ code: 0, stderr: "emri: note: rows: 3; orbits not yet in the store: 1\n" });
  });

  test("ends a sweep with a store whose reader has stalled", async () => {
    const more = [scratchFile(ROWS), "--store", scratchFolder()];
    const line = "sweep --job lorenz -l 2 -m 1 --tol 1e-3 -t 0:100:5000 --at-particle --format csv";
    const { child, ended } = startSpied(line, { more });
    await once(child.stdout, "readable");
    child.kill(signal);
    expect(await ended).toMatchObject({ signal });
  });
});
