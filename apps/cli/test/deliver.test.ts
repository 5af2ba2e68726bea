import { Writable } from "node:stream";
import { boundOrbit } from "@emri/geodesic";
import { ConvergenceError } from "@emri/math";
import { expect, test } from "vitest";
import { deliver } from "../src/output/deliver.ts";
import { createProgress } from "../src/output/progress.ts";
import { resultOf } from "../src/output/result.ts";
import { run } from "../src/run.ts";
import { toSection } from "../src/section.ts";
import { Threads } from "../src/threads/threads.ts";
import { solveSections } from "../src/work.ts";
import { capture } from "./emri.ts";

const LONG = "orbit -p 10 -e 0.5 -t 0:1000:5000 --format csv".split(" ");

/** Delivers one section for each value: an Error is thrown, and a number is the section's only point. */
async function deliverValues(values, flags, io) {
  const task = {
    run(l) {
      if (values[l] instanceof Error) throw values[l];
      return toSection({ keys: { l }, points: [{ x: values[l] }] });
    },
    seconds: () => 1,
  };
  const command = {
    name: "test",
    outline: () => ({ list: "modes" }),
    work: (_, means) => solveSections(task, [...values.keys()], means, (l) => ({ l })),
  };
  const means = { threads: new Threads(), progress: await createProgress(flags.quiet, io) };
  return deliver(resultOf(command, { orbit: boundOrbit({ p: 10, e: 0 }), flags: {} }, means), flags, io);
}

const streams = (isTTY = false) => ({ stdout: capture(), stderr: capture({ isTTY }) });

function failing(code) {
  return new Writable({ write: (_chunk, _encoding, done) => done(Object.assign(new Error(code), { code })) });
}

test.each([new ConvergenceError("too many harmonics"), Number.NaN, Number.POSITIVE_INFINITY])(
  "a first section that gives %s leaves stdout empty",
  async (value) => {
    const io = streams();
    await expect(deliverValues([value, 1], { format: "json" }, io)).rejects.toThrow(ConvergenceError);
    expect(io.stdout.text).toBe("");
  },
);

test("a later section that fails is reported, and costs no other", async () => {
  const io = streams();
  const values = [1, new ConvergenceError("too many harmonics"), Number.NaN, 4];
  expect(await deliverValues(values, { format: "json", quiet: true }, io)).toBe(false);
  const { modes, converged } = JSON.parse(io.stdout.text);
  expect(converged).toBe(false);
  expect(modes.map((mode) => mode.points)).toEqual([[{ x: 1 }], [], [], [{ x: 4 }]]);
  expect(modes.map((mode) => mode.converged)).toEqual([true, false, false, true]);
  expect(io.stderr.text).toContain("warning: l = 1: no result: too many harmonics");
});

test("progress is drawn on a terminal only, and not when quiet", async () => {
  const drawn = async (isTTY, quiet) => {
    const io = streams(isTTY);
    await deliverValues([1, 2, 3], { format: "csv", quiet }, io);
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
