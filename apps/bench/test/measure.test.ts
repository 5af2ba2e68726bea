import { expect, test } from "vitest";
import { fluxError, forceError, modesError } from "../src/accuracy.ts";
import { growth } from "../src/jobs/large-grid.ts";
import { runProgram } from "../src/measure/run-program.ts";
import { medianSeconds, probeNode } from "../src/measure/time-node.ts";

test.each([
  [
    "a short run is repeated 15 times, and its first does not count",
    9,
    [...Array(8).fill(0.1), ...Array(7).fill(0.9)],
    undefined,
    0.1,
  ],
  ["a run of some seconds is repeated three times", 6, [9, 5, 7], undefined, 7],
  ["a long run is timed once", 30, [], undefined, 30],
  ["--repeats counts a long first run", 30, [50, 20], 3, 30],
  ["--repeats does not count a short one", 1, [2, 4], 2, 3],
])("%s", (_, first, later, repeats, expected) => {
  expect(medianSeconds(first, () => later.shift() ?? expect.unreachable(), repeats)).toBe(expected);
  expect(later).toEqual([]);
});

test("the peak of memory counts what a worker thread held", () => {
  const peak = (bytes) =>
    probeNode(["-e", `new worker_threads.Worker("new Uint8Array(${bytes}).fill(1)", { eval: true })`]).peakBytes;
  expect((peak(2e8) - peak(0)) / 2e8).toBeCloseTo(1, 0);
});

test("a run that fails is no measurement", () => {
  const args = ["-e", "console.error('too far'); process.exitCode = 3"];
  expect(() => runProgram(process.execPath, args)).toThrow("ended with code 3: too far");
});

test("growth is judged without what a run takes apart from its points", () => {
  const judge = (seconds, peakBytes) => {
    const [bare, half] = [5, 6].map((each) => ({ seconds: each, peakBytes: 9e8 }));
    return growth([bare, half, { seconds, peakBytes }], 2e8).map(({ met }) => met);
  };
  expect(judge(9, 11e8)).toEqual([true, true]);
  expect(judge(13, 13e8)).toEqual([false, false]);
});

test("the error of a flux is the worst of the four, each relative to itself", () => {
  const flux = (horizon) => ({ energy: { infinity: 1, horizon: 1e-3 }, angularMomentum: { infinity: 9, horizon } });
  expect(fluxError(flux(0.009), flux(0.01))).toBeCloseTo(0.1, 12);
});

const ZERO = { h_t: [0, 0], h_r: [0, 0], h_2: [0, 0] };
const mode = (point) => [{ l: 3, scale: 2, points: [{ ...ZERO, r: 4, rStar: 4, ...point }] }];

test.each([
  [{ h_t: [3, -4] }, 1],
  [{ h_r: [3, -4] }, 1 - 2 / 4],
  [{ h_2: [3, -4] }, 10 / (2 * 4)],
])("the error of a mode weighs %j as the tolerance does", (point, weight) => {
  expect(modesError(mode(point), mode({}))).toBeCloseTo((5 * weight) / 2, 14);
});

test("h_r still counts where r has rounded to 2", () => {
  const place = { r: 2, rStar: -98 };
  expect(modesError(mode({ ...place, h_r: [Math.exp(50), 0] }), mode(place))).toBeCloseTo(1 / 2, 14);
});

test("a mode that lacks its points is not taken for accurate", () => {
  expect(() => modesError(mode({}), [{ ...mode({})[0], points: [] }])).toThrow("other modes or points");
});

const STILL = { t: 0, r: 0, phi: 0 };
const force = (point) => [
  { chi: 0, r: 5, force: { ...STILL, r: -2 }, conservative: STILL, dissipative: STILL, ...point },
];

test.each([
  [{ force: { ...STILL, r: -3 } }, 1 / 2],
  [{ conservative: { ...STILL, t: -3 } }, 3 / 2],
  [{ dissipative: { ...STILL, phi: 3 } }, 15 / 2],
])("the error of a force weighs %j as the tolerance does", (point, expected) => {
  expect(forceError(force(point), force({}))).toBe(expected);
});

test("forces at other points are not compared", () => {
  expect(() => forceError(force({ chi: 1 }), force({}))).toThrow("other points");
});
