import { availableParallelism } from "node:os";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { availableCores } from "../src/threads/resources.ts";
import { resultsAhead } from "../src/threads/threads.ts";
import { emri } from "./emri.ts";
import { scratchFile, scratchFolder } from "./scratch.ts";
import { build, spied } from "./spied.ts";

/** Jobs that count as large for their eccentricity, and that a loose tolerance keeps short. */
const LORENZ = "lorenz --r-min 5.5 --r-max 55 --l-max 5 --tol 1e-4 -t 0,93 -r 3,20 --at-particle";
const RW = "rw -p 10 -e 0.8 --l-max 5 --tol 1e-4";
const FLUX = "flux -p 10 -e 0.9 --l-max 18 --tol 1e-3";
const WAVEFORM = "waveform -p 10 -e 0.9 --l-max 12 --tol 1e-2 -u 0:900:20 --theta 1 --phi 0.4";
const SWEEP = "sweep --tol 1e-4";
const sweepOf = (rows) => ({ more: [scratchFile(rows)] });
const ROWS = "10 0.8\n12 0\n7 0.9\n30 0.9\n9 0.3\n";

beforeAll(build);
afterEach(() => vi.unstubAllEnvs());

/** Runs a job on each number of threads. Workers must take it up, and the output must be that of the main thread. */
async function expectSameOutput(line, routine, counts, { mayIdle = false, ...options } = {}) {
  const alone = await spied(`${line} --threads 1`, options);
  expect(alone.started).toBe(0);
  for (const count of counts) {
    const { output, started, worked, tasks } = await spied(`${line} --threads ${count}`, options);
    expect([started, ...new Set(tasks)]).toEqual([count, routine]);
    if (!mayIdle) expect(worked).toBe(count);
    expect(output).toEqual(alone.output);
  }
  return alone.output;
}

test.each([
  [LORENZ, "lorenz"],
  [RW, "rw"],
  [`${FLUX} --by harmonic`, "shell"],
  [WAVEFORM, "shell"],
])("%s gives the same digits on 1, 2 and 3 threads", async (line, routine) => {
  const { code, stdout } = await expectSameOutput(`${line} --format json`, routine, [2, 3]);
  expect([code, JSON.parse(stdout).converged]).toEqual([0, true]);
});

test("a sweep gives the same digits and refusals on 1, 2 and 3 threads", async () => {
  const { code, stdout } = await expectSameOutput(
    `${SWEEP} --format json`,
    "row",
    [2, 3],
    sweepOf(`${ROWS}10 0.9999\n`),
  );
  const { results } = JSON.parse(stdout);
  expect(code).toBe(2);
  expect(results.map(({ orbit, line }) => orbit?.p ?? -line)).toEqual([10, 12, -3, 30, 9, -6]);
  // The solver refuses this one, in a worker.
  expect(results[5].refused).toMatch(/^p = 10, e = 0.9999 .* but the limit is/);
});

test("a sweep with fewer rows than threads shares out each row", async () => {
  const options = { ...sweepOf("12 0\n30 0.9\n"), mayIdle: true };
  const { code } = await expectSameOutput(`${SWEEP} --format json`, "shell", [3], options);
  expect(code).toBe(0);
});

test("large samples, which workers hand over without a copy, arrive whole", async () => {
  const line = "rw -p 10 -e 0.9 --l-max 2 --tol 1e-3 -t 0:700:80 -r 3:60:80 --format csv";
  const { code, stdout } = await expectSameOutput(line, "rw", [2]);
  expect([code, stdout.split("\n").length]).toEqual([0, 3 * 80 * 80 + 2]);
});

test("a missed tolerance in a worker keeps its message and exit code", async () => {
  const line = "lorenz -p 10 -e 0.9 --l-max 4 --tol 1e-3 --n-range 0:1";
  const output = await expectSameOutput(line, "lorenz", [2], { mayIdle: true });
  expect(output).toMatchObject({ code: 3, stderr: expect.stringMatching(/^emri: warning: l = 2, m = 1: /) });
});

test.each([
  "lorenz -p 8.75455 -e 0.764124 -l 2 -m 1 -t 93.58 --r-star -100:300:801",
  "lorenz -p 10 -e 0.2 --l-max 4 --at-particle",
  "flux -p 10 -e 0.5",
])("the small job %s starts no worker", async (line) => {
  expect(await spied(`${line} --threads 8`)).toMatchObject({ output: { code: 0 }, started: 0 });
});

test("a job of few modes starts no more workers than it has modes", async () => {
  const { output, started } = await spied("rw -p 10 -e 0.9 --l-max 2 --tol 1e-3 --threads 64");
  expect([output.code, started]).toEqual([0, 3]);
});

test("with a store, --threads 1 computes every row in one worker", async () => {
  const more = [scratchFile(ROWS), "--store", scratchFolder()];
  expect(await spied(`${SWEEP} --threads 1`, { more })).toMatchObject({ started: 1, tasks: Array(4).fill("row") });
});

test("without --threads, a large job takes the cores that are available, and no more than Slurm gives", async () => {
  const { started } = await spied(RW, { env: { SLURM_CPUS_PER_TASK: "2" } });
  expect(started).toBe(availableCores() > 1 ? 2 : 0);
  expect((await spied(RW, { env: { SLURM_CPUS_PER_TASK: "1" } })).started).toBe(0);
});

test.each(["", "0", "many", "1e6"])("SLURM_CPUS_PER_TASK=%j leaves between one core and all", (value) => {
  vi.stubEnv("SLURM_CPUS_PER_TASK", value);
  expect(availableCores()).toBeGreaterThanOrEqual(1);
  expect(availableCores()).toBeLessThanOrEqual(availableParallelism());
});

test.each([
  ["small results keep every worker far ahead", 0, 16e9, 4 * 32 + 1],
  ["large ones keep each worker busy, and no more", 2e8, 16e9, 4 + 1],
  ["little memory leaves workers idle", 2e8, 2e9, 2],
  ["one result is always allowed", 8e8, 1e9, 1],
])("%s", (_, bytes, memory, expected) => {
  expect(resultsAhead(4, bytes, memory)).toBe(expected);
});

test.each(["0", "-1", "1.5", "1025", "all", ""])("--threads %j is refused by name", async (value) => {
  const result = await emri("flux -p 10 -e 0 --threads", value);
  expect(result).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(/^emri: error: --threads .*\n$/) });
  expect(result.stderr).toContain(value);
});

test("the self-force has the same digits on 1 and 2 threads", async () => {
  const { stdout } = await expectSameOutput("self-force -p 7 -e 0.3 --format json", "force-mode", [2]);
  expect(JSON.parse(stdout).converged).toBe(true);
}, 120_000);
