import { boundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diagnose } from "../src/index.ts";
import { failures } from "./support.ts";

describe("diagnose", () => {
  it.each([
    ["a circular orbit", 10, 0, 2, 1],
    ["a static odd mode", 10, 0, 3, 0],
    ["a static even mode", 10, 0, 2, 0],
    ["an unstable circular orbit", 4, 0, 4, -1],
    ["m = 0", 10, 0.2, 3, 0],
    ["an orbit that is barely eccentric", 10, 1e-12, 3, 0],
    ["a resonance", 10.822436393675211, 0.2, 3, 2],
    ["an orbit next to the separatrix", 6.2001, 0.1, 2, -1],
    ["a wide orbit", 1e4, 0.2, 3, 2],
    ["high l", 10, 0.2, 20, -9],
    ["the highest l", 10, 0, 100, 1],
    ["even parity at high eccentricity", 8.75455, 0.764124, 2, 2],
    ["the monopole", 10, 0.2, 0, 0],
    ["a static monopole", 10, 0, 0, 0],
    ["the odd dipole", 10, 0.2, 1, 0],
    ["the even dipole", 10, 0.2, 1, -1],
    ["a harmonic in a dip of the spectrum", 7.559491, 0.451, 2, 1],
  ])("passes for %s", (_, p, e, l, m) => {
    const { checks, passed } = diagnose(boundOrbit({ p, e }), { l, m });
    expect(failures(checks)).toEqual([]);
    expect(passed).toBe(true);
  });

  it("passes for a seeded spread of orbits, modes and tolerances", () => {
    const share = fc.integer({ min: 0, max: 1000 }).map((k) => k / 1000);
    const tolerances = fc.constantFrom(1e-6, 1e-10, 1e-12);
    const property = fc.property(
      share,
      share,
      fc.integer({ min: 2, max: 9 }),
      share,
      tolerances,
      (a, b, l, c, tolerance) => {
        const orbit = boundOrbit({ p: 6 + 0.5 * a + 10 ** (6 * b - 3), e: 0.25 * a });
        expect(failures(diagnose(orbit, { l, m: Math.round((2 * c - 1) * l), tolerance }).checks)).toEqual([]);
      },
    );
    fc.assert(property, { seed: 12107969, numRuns: 8, unbiased: true });
  });

  it("returns plain data, with a distinct name and a tight limit for each check", () => {
    const diagnosis = diagnose(boundOrbit({ p: 10, e: 0.2 }), { l: 2, m: 1 });
    const { checks, skipped } = diagnosis;
    expect(JSON.parse(JSON.stringify(diagnosis))).toEqual(diagnosis);
    expect(new Set(checks.map(({ name }) => name)).size).toBe(70);
    expect(checks).toHaveLength(70);
    expect(skipped).toEqual([]);
    const limits = (pattern: RegExp) => checks.filter(({ name }) => pattern.test(name)).map(({ limit }) => limit);
    expect(Math.max(...limits(/jump|comparison|Bianchi|Wronskian|C_RW/))).toBeLessThan(1e-7);
    expect(Math.max(...limits(/equation|condition|causality/))).toBeLessThan(1e-4);
  });

  it("says what it could not check", () => {
    const { skipped } = diagnose(boundOrbit({ p: 10, e: 0 }), { l: 2, m: 0 });
    expect(skipped).toEqual(["growth in Regge-Wheeler gauge: no radiation is resolved"]);
  });

  it("fails a truncated sum, although its error admits to the truncation", () => {
    const { checks, passed } = diagnose(boundOrbit({ p: 10, e: 0.2 }), { l: 2, m: 1, nRange: [-6, 8] });
    expect(passed).toBe(false);
    expect(failures(checks)).toEqual(
      expect.arrayContaining([
        "Regge-Wheeler jump: psi",
        "Lorenz jump: h_t",
        "Lorenz convergence: more harmonics change nothing",
      ]),
    );
  });

  it("refuses bad input by name", () => {
    const orbit = boundOrbit({ p: 10, e: 0 });
    expect(() => diagnose(orbit, { l: 2, m: 3 })).toThrow(/m must be .* but is 3/);
    expect(() => diagnose(orbit, { l: 2, m: 2, method: "eps" })).toThrow(/even parity/);
    expect(() => diagnose({ p: 10, e: 0 } as never, { l: 2, m: 1 })).toThrow(InputError);
  });
});
