import { expect, test } from "vitest";
import fixture from "../../../packages/gauge-even/test/fixtures/even-fields.json" with { type: "json" };
import { emri, json, width } from "./emri.ts";

const MILD = "lorenz -p 10 -e 0.2";
const EVEN = ["h_tt", "h_tr", "h_rr", "j_t", "j_r", "K", "G"];
const withDerivatives = (names) => ["", "dr_", "dt_"].flatMap((prefix) => names.map((name) => prefix + name));
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** The command's mode at the points of a reference, each beside the values that it should have. */
async function compared({ p, e, l, m, points }, flags) {
  const listed = (name, some) => [...new Set(some.map((point) => point[name]))].join();
  const where = `-t ${listed("t", points)} -r ${listed("r", points)} --at-particle`;
  const [mode] = (await json(`lorenz -p ${p} -e ${e} -l ${l} -m ${m} ${where} --errors ${flags}`)).modes;
  const pairs = points.map((expected) => {
    const { t, r, side, particle } = expected;
    const same = (each) => each.t === t && (particle ? each.particle && each.side === side : each.r === r);
    return [mode.points.find(same), expected];
  });
  return { ...mode, pairs };
}

const CASES = fixture.cases.filter(({ name }) => /^mild|paper-2-2/.test(name));

test.each(
  ["pa", "direct"].flatMap((method) =>
    CASES.filter(({ e }) => method === "pa" || e < 0.5).map((each) => ({ ...each, method })),
  ),
)("$name by $method matches the reference within its errors, and its derivatives to 2e-9", async (entry) => {
  const { l, m, p, method } = entry;
  const { pairs, scale, ...mode } = await compared(entry, `--basis bls --method ${method}`);
  const odd = (l + m) % 2 === 1;
  const factors = odd ? { h8: 4, h9: 4 } : { h1: 1, h2: 1, h3: 1, h4: l + 1, h5: l + 1, h6: 1, h7: (l + 1) ** 2 };
  expect(mode.method).toBe(method);
  for (const [point, expected] of pairs) {
    for (const [name, factor] of Object.entries(factors)) {
      expect(distance(point[name], expected[name]), name).toBeLessThan(point[`${name}_error`] + 1e-13 * factor * scale);
      const slope = (2e-9 * factor * scale * (l + 1)) / p;
      expect(distance(point[`dr_${name}`], expected[`dr_${name}`])).toBeLessThan(slope / (1 - 2 / point.r));
      expect(distance(point[`dt_${name}`], expected[`dt_${name}`])).toBeLessThan(slope);
    }
  }
});

test("the amplitudes of Martel and Poisson match the converted reference to 1e-10", async () => {
  const { pairs } = await compared(
    CASES.find(({ name }) => name === "mild-2-2"),
    "--tol 1e-11",
  );
  expect(Object.keys(pairs[0][0])).toEqual(expect.arrayContaining(["xi_t", "xi_r", "xi_e", ...withDerivatives(EVEN)]));
  for (const [point, { r, h1, h2, h3, h4, h5, h6, h7 }] of pairs) {
    const f = 1 - 2 / r;
    for (const k of [0, 1]) {
      const [tt, rr] = [h1[k] + f * h6[k], (h1[k] - f * h6[k]) / f ** 2];
      const values = [
        tt / (2 * r),
        h2[k] / (2 * r * f),
        rr / (2 * r),
        h4[k] / 12,
        h5[k] / (12 * f),
        h3[k] / (2 * r),
        h7[k] / (24 * r),
      ];
      for (const [i, name] of EVEN.entries()) expect(Math.abs(point[name][k] - values[i]), name).toBeLessThan(1e-10);
    }
  }
});

test.each([
  ["--l-max 3 --parity even", "20 22 31 33"],
  ["--l-min 0 --l-max 2 --parity both", "00 10 11 20 21 22"],
  ["--l-min 0 --l-max 0 --parity even", "00"],
  ["--l-min 0 --l-max 2", "10 21"],
  ["--l-min 4 --l-max 4", "41 43"],
  ["-l 1 -m -1 --parity even", "1-1"],
])("%s gives the modes %s", async (flags, expected) => {
  const { modes } = await json(`lorenz -p 10 -r 5 ${flags}`);
  expect(modes.map(({ l, m }) => `${l}${m}`).join(" ")).toBe(expected);
});

test("what l = 0 and 1 lack is 0, with no error", async () => {
  const { modes } = await json(`${MILD} --l-min 0 --l-max 1 --parity both -t 30 -r 5 --errors`);
  const lacking = modes.map(({ points: [point] }) =>
    [...EVEN, "h_t", "h_r", "h_2"].filter((name) => `${point[name]},${point[`${name}_error`]}` === "0,0,0"),
  );
  expect(lacking).toEqual([["j_t", "j_r", "G"], ["h_2"], ["G"]]);
});

test("far out, the monopole is judged against its own size", async () => {
  const [{ points, tolerance, scale }] = (await json(`${MILD} -l 0 -m 0 -r 1e9`)).modes;
  expect(points[0].error).toBeGreaterThan(tolerance * scale);
  expect(points[0].converged).toBe(true);
});

test.each(["", "--basis bls --errors", "--method direct --tol 1e-6"])(
  "CSV of both parities with %j has the digits of JSON, and leaves empty what a mode lacks",
  async (flags) => {
    const line = `${MILD} --l-min 0 --l-max 2 --parity both -t 30 -r 5 ${flags}`;
    const [header, ...rows] = (await emri(`${line} --format csv`)).stdout
      .trimEnd()
      .split("\n")
      .map((row) => row.split(","));
    const { modes } = await json(line);
    expect(rows).toHaveLength(6);
    for (const [i, { l, m, points }] of modes.entries()) {
      const expected = Object.entries({ l, m, ...points[0] }).flatMap(([name, value]) =>
        Array.isArray(value) ? ["re", "im"].map((part, k) => [`${name}_${part}`, value[k]]) : [[name, value]],
      );
      const filled = rows[i].flatMap((cell, k) =>
        cell ? [[header[k], header[k] === "side" ? cell : JSON.parse(cell)]] : [],
      );
      expect(rows[i]).toHaveLength(header.length);
      expect(Object.fromEntries(filled)).toEqual(Object.fromEntries(expected));
    }
    expect(header.filter((_, k) => rows.every((row) => row[k] === ""))).toEqual([]);
  },
);

test.each(["mp", "bls"])("the tables of all kinds of mode fit 80 columns in the basis %s", async (basis) => {
  const { code, stdout } = await emri(`${MILD} --l-min 0 --l-max 2 --parity both --basis ${basis}`);
  expect([code, width(stdout) <= 80]).toEqual([0, true]);
});
