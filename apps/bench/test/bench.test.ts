import { expect, onTestFinished, test, vi } from "vitest";
import { bench } from "../src/bench.ts";
import { atLeast, fasterThanPeer, shareOfPeer, twoThreads, under } from "../src/targets.ts";

const row = (job, verdicts = [], error = 2e-12) => ({ job, seconds: 0.25, peakBytes: 81.4e6, error, verdicts });
const job = (id, measure, usesPeer = false) => ({ id, title: `the job ${id}`, usesPeer, measure });
const JOBS = [
  job("a", () => [row("first", [atLeast(1.7, 1.8, "times"), under(50e6, 81.4e6)])]),
  job("b", ({ repeats, peer }) => [row(`${repeats} runs`, [fasterThanPeer(75, 0.25, peer?.row.seconds)], 3e-10)], true),
];

function run(line, jobs = JOBS) {
  const [stdout, stderr] = [[], []];
  const code = bench(line.split(" "), jobs, { log: (text) => stdout.push(text), error: (text) => stderr.push(text) });
  return { code, stdout: stdout.join("\n"), stderr: stderr.join("\n") };
}

test("the table is Markdown, marks what is missed, and is followed by the hardware", () => {
  const { code, stdout } = run("--no-peer --repeats 4");
  const [table, machine] = stdout.split("\n\n");
  expect(code).toBe(0);
  expect(table.split("\n")).toEqual([
    "| job    | time    | peak memory | error              | measured             | target                    |",
    "| ------ | ------- | ----------- | ------------------ | -------------------- | ------------------------- |",
    "| first  | 0.250 s | 81 MB       | 2.0e-12            | 1.80 times           | at least 1.7: met         |",
    "|        |         |             |                    | 81 MB                | under 50 MB: **missed**   |",
    "| 4 runs | 0.250 s | 81 MB       | 3.0e-10 **missed** | speed against pybhpt | at least 75: not measured |",
  ]);
  expect(machine).toContain(`Node ${process.versions.node}`);
});

test("the ratio to pybhpt is its time over ours", () => {
  expect(fasterThanPeer(75, 0.25, 34)).toMatchObject({ measured: expect.stringMatching(/^136 times/), met: true });
  expect(fasterThanPeer(200, 0.25, 34).met).toBe(false);
});

test("a share of pybhpt's time is ours over its", () => {
  expect([10, 11].map((seconds) => shareOfPeer(0.3, seconds, 34).met)).toEqual([true, false]);
  expect(shareOfPeer(0.3, 10, undefined).met).toBeUndefined();
});

test("two threads are judged on time, memory and digits", () => {
  const judge = (two) => twoThreads(1.8, 600e6, { seconds: 10, stdout: "1.5" }, two).map(({ met }) => met);
  expect(judge({ seconds: 5, peakBytes: 5e8, stdout: "1.5" })).toEqual([true, true, true]);
  expect(judge({ seconds: 6, peakBytes: 7e8, stdout: "1.6" })).toEqual([false, false, false]);
});

test("a row may have a tolerance of its own, and a figure without a target", () => {
  const loose = job("d", () => [{ ...row("loose", [{ measured: "l up to 9" }], 3e-7), tolerance: 1e-6 }]);
  expect(run("--only d", [loose]).stdout).toMatch(/\| 3\.0e-7 \| l up to 9 \| +\|\n/);
});

test("--only chooses jobs, and a Python that is missing only leaves out pybhpt", () => {
  vi.stubEnv("PYTHON", "emri-has-no-such-python");
  onTestFinished(() => vi.unstubAllEnvs());
  const { code, stdout, stderr } = run("--only b");
  expect([code, stdout.includes("first"), stdout.includes("not measured")]).toEqual([0, false, true]);
  expect(stderr).toMatch(/pybhpt is left out.*emri-has-no-such-python/);
});

test("a job that fails does not cost the others", () => {
  const broken = job("c", () => {
    throw new Error("no room");
  });
  expect(run("--only c,a", [broken, ...JOBS])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("| first "),
    stderr: expect.stringContaining("c failed: no room"),
  });
});

test.each([
  ["--only z", /one of "a", "b", but is "z"/],
  ["--repeats 0", /--repeats must be an integer/],
  ["--repeats many", /but is "many"/],
  ["--fast", /--fast/],
])("%s is refused", (line, message) => {
  expect(run(line)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});
