import { boundOrbit } from "@emri/geodesic";
import { rwMode } from "@emri/rwz-ehs";
import { expect, test } from "vitest";
import { emri, json, width } from "./emri.ts";

test("--l-max gives both parities, each with its own amplitudes as the library has them", async () => {
  const { modes, converged } = await json("rw -p 10 -e 0.2 --l-max 3 -t -17.5 -r 5 --at-particle");
  expect(converged).toBe(true);
  expect(modes.map(({ l, m, parity }) => `${l}${m}${parity[0]}`).join(" ")).toBe("20e 21o 22e 30o 31e 32o 33e");
  for (const { l, m, points } of modes) {
    const mode = rwMode(boundOrbit({ p: 10, e: 0.2 }), { l, m });
    const { outer } = mode.atParticle(-17.5);
    const names = [...mode.names, ...mode.derivativeNames];
    expect(Object.keys(points[2]).slice(7)).toEqual(names);
    for (const name of names) expect(points[2][name]).toEqual([outer[name].re + 0, outer[name].im + 0]);
  }
});

test("CSV of both parities has one header, and leaves empty what a mode lacks", async () => {
  const { stdout } = await emri("rw -p 10 -e 0.2 --l-max 2 -r 5 --format csv");
  const [header, ...rows] = stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  const { modes } = await json("rw -p 10 -e 0.2 --l-max 2 -r 5");
  rows.forEach((row, k) => {
    expect(row).toHaveLength(header.length);
    for (const name of ["psi", "h_r", "K", "h_rr"]) {
      expect(row[header.indexOf(`${name}_re`)]).toBe(`${modes[k].points[0][name]?.[0] ?? ""}`);
    }
  });
});

test("the default table fits a terminal", async () => {
  const { stdout } = await emri("rw -p 10 -e 0.5 -l 2 -m 2");
  expect(stdout).toMatch(/even parity.*\n.*\n.*psi +K +h_tt/);
  expect(width(stdout)).toBeLessThanOrEqual(80);
});

test("a truncated sum exits 3, with one warning that states its cause once", async () => {
  const { code, stderr } = await emri("rw -p 10 -e 0.5 -l 2 -m 2 --n-range 0:1 -t 50");
  expect(code).toBe(3);
  expect(stderr.match(/truncation/g)).toHaveLength(1);
});
