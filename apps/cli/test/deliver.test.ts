import { Writable } from "node:stream";
import { boundOrbit } from "@emri/geodesic";
import { ConvergenceError } from "@emri/math";
import { expect, test } from "vitest";
import { deliver } from "../src/output/deliver.ts";
import { run } from "../src/run.ts";
import { capture } from "./emri.ts";

const LONG = "orbit -p 10 -e 0.5 -t 0:1000:5000 --format csv".split(" ");

/** A report with one section for each value: an Error is thrown, and a number is the section's only point. */
function reportOf(...values) {
  const tasks = values.map((value, l) => ({
    keys: { l },
    compute() {
      if (value instanceof Error) throw value;
      const columns = [{ name: "x", kind: "real", data: Float64Array.of(value) }];
      return { keys: { l }, details: {}, count: 1, columns, converged: true, warning: undefined };
    },
  }));
  return { command: "test", orbit: boundOrbit({ p: 10, e: 0 }), settings: {}, listName: "modes", tasks };
}

const streams = (isTTY = false) => ({ stdout: capture(), stderr: capture({ isTTY }) });

function failing(code) {
  return new Writable({ write: (_chunk, _encoding, done) => done(Object.assign(new Error(code), { code })) });
}

test.each([new ConvergenceError("too many harmonics"), Number.NaN, Number.POSITIVE_INFINITY])(
  "a first section that gives %s leaves stdout empty",
  async (value) => {
    const io = streams();
    await expect(deliver(reportOf(value, 1), { format: "json" }, io)).rejects.toThrow(ConvergenceError);
    expect(io.stdout.text).toBe("");
  },
);

test("a later section that fails is reported, and costs no other", async () => {
  const io = streams();
  const report = reportOf(1, new ConvergenceError("too many harmonics"), Number.NaN, 4);
  expect(await deliver(report, { format: "json", quiet: true }, io)).toBe(false);
  const { modes, converged } = JSON.parse(io.stdout.text);
  expect(converged).toBe(false);
  expect(modes.map((mode) => mode.points)).toEqual([[{ x: 1 }], [], [], [{ x: 4 }]]);
  expect(modes.map((mode) => mode.converged)).toEqual([true, false, false, true]);
  expect(io.stderr.text).toContain("warning: l = 1: no result: too many harmonics");
});

test("progress is drawn on a terminal only, and not when quiet", async () => {
  const drawn = async (isTTY, quiet) => {
    const io = streams(isTTY);
    await deliver(reportOf(1, 2, 3), { format: "csv", quiet }, io);
    expect(io.stdout.text).toBe("l,x\n0,1.0\n1,2.0\n2,3.0\n");
    return io.stderr.text;
  };
  expect(await drawn(true, false)).toMatch(/0\/3 +l = 0.*1\/3 +l = 1.*2\/3 +l = 2/s);
  expect(await drawn(true, true)).toBe("");
  expect(await drawn(false, false)).toBe("");
});

test("output waits for a slow reader", async () => {
  let [total, queued] = [0, 0];
  const stdout = new Writable({
    write(chunk, _encoding, done) {
      total += chunk.length;
      queued = Math.max(queued, stdout.writableLength);
      setImmediate(done);
    },
  });
  expect(await run(LONG, { stdout, stderr: capture() })).toBe(0);
  expect(total).toBeGreaterThan(1e6);
  expect(queued).toBeLessThan(1e5);
});

test("a reader that has gone is no error, but a full disk is", async () => {
  const stderr = capture();
  expect(await run(LONG, { stdout: failing("EPIPE"), stderr })).toBe(0);
  expect(stderr.text).toBe("");
  expect(await run(LONG, { stdout: failing("ENOSPC"), stderr })).toBe(1);
  expect(stderr.text).toBe("emri: error: cannot write the results: the disk is full\n");
});
