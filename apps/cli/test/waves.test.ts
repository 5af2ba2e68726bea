import { join } from "node:path";
import { Writable } from "node:stream";
import { boundOrbit } from "@emri/geodesic";
import { spinWeightedHarmonic } from "@emri/math";
import { modeAmplitudes } from "@emri/rwz-ehs";
import { expect, test } from "vitest";
import { run } from "../src/run.ts";
import { capture, csvRows, emri, json, width } from "./emri.ts";
import { readResult } from "./read-result.ts";
import { scratchFolder } from "./scratch.ts";

async function written(line, name) {
  const path = join(scratchFolder(), name);
  expect((await emri(line, "--out", path)).code).toBe(0);
  return readResult(path);
}

test("amplitudes gives the library's harmonics of both parities in every format", async () => {
  const line = "amplitudes -p 10 -e 0.1 --l-max 2";
  const { modes } = await json(line);
  expect(modes.map(({ m, parity }) => `${m} ${parity}`)).toEqual(["0 even", "1 odd", "2 even"]);
  const { harmonics } = modeAmplitudes(boundOrbit({ p: 10, e: 0.1 }), { l: 2, m: 1 });
  const pair = ({ re, im }) => [re, im];
  expect(modes[1].harmonics).toMatchObject(
    harmonics.map(({ n, omega, plus, minus, teukolsky }) => ({
      ...{ n, omega, plus: pair(plus), minus: pair(minus), minus_error: minus.error },
      ...{ Z_up: pair(teukolsky.up), Z_in: pair(teukolsky.in) },
    })),
  );
  const rows = csvRows((await emri(`${line} --format csv`)).stdout).filter(({ m }) => m === 1);
  expect(rows.map((row) => [row.plus_re, row.plus_im])).toEqual(harmonics.map(({ plus }) => pair(plus)));
  expect((await written(line, "c.h5")).modes.l2_m1.Z_in.values).toEqual(
    harmonics.map((each) => pair(each.teukolsky.in)),
  );
  const { stdout } = await emri(`${line} --teukolsky`);
  expect(stdout).toMatch(/omega +Z_up +error +Z_in +error/);
  expect(width(stdout)).toBeLessThanOrEqual(80);
});

test.each([
  ["amplitudes -p 10 -e 0.1 -l 2 -m 2 --tol 1e-15", 3, /rounding/],
  ["amplitudes -p 10 -e 1e-6 -l 2 -m 0", 3, /rounding/],
  ["amplitudes -p 10 -e 1e-6 --l-max 2", 0, /^$/],
  ["amplitudes -p 10 -e 0.1 -l 2 -m 3", 2, /-2 ≤ m ≤ 2/],
  ["amplitudes -p 10 -e 0.999 --l-max 4", 2, /the limit is/],
  ["waveform -p 10 -u 0", 2, /all modes with --l-max/],
  ["waveform -p 10 -u 0:1:2e9 -l 2 -m 2", 2, /count/],
  ["waveform -p 10 -u 0:1:1e8 --l-max 4", 2, /21 modes.*limit of 1000000000 samples/],
])("%s exits %i and says why", async (line, code, message) => {
  expect(await emri(line)).toMatchObject({ code, stderr: expect.stringMatching(message) });
});

test("waveform --l-max alone gives all h_lm, which add up to pybhpt's strain", async () => {
  const { modes } = await json("waveform -p 10 -e 0.3 --l-max 4 -u 37.5");
  expect(modes).toHaveLength(21);
  let [plus, cross] = [0, 0];
  for (const { l, m, points } of modes) {
    const [{ re, im }, { h }] = [spinWeightedHarmonic({ s: -2, l, m, theta: 1, phi: 0.4 }), points[0]];
    [plus, cross] = [plus + re * h[0] - im * h[1], cross - re * h[1] - im * h[0]];
  }
  expect(plus).toBeCloseTo(0.24915492695540853, 10);
  expect(cross).toBeCloseTo(-0.06797458670982844, 10);
});

test("the pieces of each mode are joined in every format", async () => {
  const line = "waveform -p 10 --l-max 2 -u 0:8192:8193";
  const { modes } = await json(line);
  expect(modes.map(({ m, points }) => [m, points.length, points.at(-1).u])).toEqual(
    [-2, -1, 0, 1, 2].map((m) => [m, 8193, 8192]),
  );
  const { h } = modes[4].points.at(-1);
  const { rows, record } = await written(line, "h.csv");
  expect([rows.length, record.results.length]).toEqual([5 * 8193, 5]);
  expect(rows.at(-1)).toMatchObject({ l: 2, m: 2, u: 8192, h_re: h[0], h_im: h[1] });
  expect((await written(line, "h.h5")).modes.l2_m2.h.values.slice(8192)).toEqual([h]);
  expect((await emri(line)).stdout.match(/Re h/g)).toHaveLength(5);
});

test("a list of 1e9 times is never built, so its first rows come at once", async () => {
  let text = "";
  const stdout = new Writable({
    write(chunk, _encoding, done) {
      text += chunk;
      done(Object.assign(new Error("the reader has gone"), { code: "EPIPE" }));
    },
  });
  const line = "waveform -p 10 -l 2 -m 2 --tol 1e-4 -u 0:999999999:1e9 --format csv";
  expect(await run(line.split(" "), { stdout, stderr: capture() })).toBe(0);
  expect(text.split("\n", 4).map((row) => row.split(",")[0])).toEqual(["u", "0.0", "1.0", "2.0"]);
});

test.each(["-l 2 -m 2", "--l-max 2"])(
  "rw %s --errors puts the metric's derivatives after all other columns",
  async (modes) => {
    const [header] = (await emri(`rw -p 10 ${modes} -r 5 --errors --format csv`)).stdout.split("\n");
    expect(header).toMatch(/^((?!d[rt]_[hK])\w+,)+(d[rt]_[hK]\w*,)+dt_h_rr_error$/);
  },
);

test("a derivative that overflows at the horizon does not cost the rest of the mode", async () => {
  const [point] = (await json("rw -p 10 -e 0.1 -l 2 -m 2 --r-star -600 --errors")).modes[0].points;
  expect(Object.keys(point)).toEqual(expect.arrayContaining(["h_rr", "dt_h_rr", "dr_K"]));
  expect(point).not.toHaveProperty("dr_h_rr");
});

test.each([1, 2])("the errors of the metric's derivatives are honest for m = %i", async (m) => {
  const line = `rw -p 10 -e 0.5 -l 2 -m ${m} -t 0,40,200 -r 2.01,4,12,100,1e6 --at-particle --errors`;
  const [rough, fine] = [await json(`${line} --tol 1e-5`), await json(`${line} --tol 1e-11`)];
  for (const [k, point] of rough.modes[0].points.entries()) {
    for (const name of Object.keys(point).filter((key) => /^d.*_error$/.test(key))) {
      const [a, b] = [point, fine.modes[0].points[k]].map((each) => each[name.replace("_error", "")]);
      expect(Math.hypot(a[0] - b[0], a[1] - b[1]), name).toBeLessThanOrEqual(point[name]);
    }
  }
});
