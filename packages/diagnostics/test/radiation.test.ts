import { boundOrbit } from "@emri/geodesic";
import { InputError, scale } from "@emri/math";
import { fluxes, waveform } from "@emri/rwz-ehs";
import { describe, expect, it } from "vitest";
import { checkRadiation } from "../src/index.ts";
import { failures } from "./support.ts";

const orbit = boundOrbit({ p: 20, e: 0.3 });
const [flux, waves] = [fluxes(orbit), waveform(orbit)];
const isOdd = ({ l, m }) => (l + m) % 2 !== 0;

/** The four fluxes of some modes or harmonics together. */
function totals(parts) {
  const total = (quantity) => ({
    infinity: parts.reduce((sum, part) => sum + part[quantity].infinity, 0),
    horizon: parts.reduce((sum, part) => sum + part[quantity].horizon, 0),
  });
  return { energy: total("energy"), angularMomentum: total("angularMomentum") };
}

const withModes = (modes) => ({ ...flux, modes, ...totals(modes) });

describe("sound radiation", () => {
  it.each([
    ["a circular orbit", 10, 0, {}],
    ["an unstable circular orbit", 5, 0, { lMax: 6 }],
    ["an orbit that is barely eccentric", 10, 1e-12, {}],
    ["a resonance", 10.822436393675211, 0.2, { lMax: 4 }],
    ["an orbit next to the separatrix", 6.2001, 0.1, { lMax: 2 }],
    ["a wide orbit", 1e6, 0.5, {}],
    ["high eccentricity", 8.75455, 0.764124, { lMax: 3 }],
    ["a loose tolerance", 10, 0.3, { tolerance: 1e-2 }],
  ])("passes for %s", (_, p, e, options) => {
    const other = boundOrbit({ p, e });
    expect(failures(checkRadiation(other, fluxes(other, options), waveform(other, options)))).toEqual([]);
  });

  it("gives plain data with tight limits, and fewer checks without a waveform", () => {
    const checks = checkRadiation(orbit, flux, waves);
    expect(JSON.parse(JSON.stringify(checks))).toEqual(checks);
    expect(failures(checks)).toEqual([]);
    expect(new Set(checks.map(({ name }) => name)).size).toBe(14);
    expect(Math.max(...checks.map(({ limit }) => limit))).toBeLessThan(1e-9);
    expect(checkRadiation(orbit, flux)).toEqual(checks.filter(({ name }) => !name.startsWith("waveform")));
  });
});

describe("fluxes fail", () => {
  it("without odd parity, and the check names an odd mode", () => {
    const checks = checkRadiation(orbit, withModes(flux.modes.filter((mode) => !isOdd(mode))), waves);
    const ofModes = checks.filter(({ name }) => name.startsWith("flux of a mode"));
    expect(failures(ofModes)).toHaveLength(4);
    expect(ofModes.every(({ where }) => isOdd(where))).toBe(true);
    expect(failures(checks)).toContain("waveform: energy to infinity");
  });

  it("for a sum over l that stops three multipoles early, which only the waveform shows", () => {
    expect(failures(checkRadiation(orbit, fluxes(orbit, { lMax: flux.lMax - 3 }), waves))).toEqual([
      "waveform: energy to infinity",
      "waveform: angular momentum to infinity",
    ]);
  });

  it("for one mode whose sum over n stops at 12", () => {
    const cut = (mode) => {
      const harmonics = mode.harmonics.filter(({ n }) => n <= 12);
      return { ...mode, harmonics, ...totals(harmonics) };
    };
    const modes = flux.modes.map((mode) => (mode.l === 3 && mode.m === 3 ? cut(mode) : mode));
    const ofModes = checkRadiation(orbit, withModes(modes)).filter(({ name }) => name.startsWith("flux of a mode"));
    expect(ofModes).toMatchObject(Array(4).fill({ passed: false, where: { l: 3, m: 3 } }));
  });

  it("for an error of 1e-8 in one total", () => {
    const energy = { ...flux.energy, horizon: flux.energy.horizon * (1 + 1e-8) };
    expect(failures(checkRadiation(orbit, { ...flux, energy }))).toEqual(["sum of the modes: energy into the horizon"]);
  });

  it.each(["dpdt", "dedt"])("for a flipped sign of %s", (name) => {
    const evolution = { ...flux.evolution, [name]: -flux.evolution[name] };
    expect(failures(checkRadiation(orbit, { ...flux, evolution }))).toEqual([
      "balance: drift of the energy",
      "balance: drift of the angular momentum",
    ]);
  });

  it("for a circular orbit of a slightly different radius", () => {
    const checks = checkRadiation(boundOrbit({ p: 5 + 1e-8, e: 0 }), fluxes(boundOrbit({ p: 5, e: 0 }), { lMax: 2 }));
    expect(failures(checks)).toEqual(
      expect.arrayContaining(["balance: circular orbit, at infinity", "balance: circular orbit, at the horizon"]),
    );
  });
});

describe("a waveform fails", () => {
  it("for the other sign of odd parity, which its flux cannot show", () => {
    const mode = (index) => {
      const { harmonics, ...rest } = waves.mode(index);
      const sign = isOdd(index) ? -1 : 1;
      return { ...rest, harmonics: harmonics.map((each) => ({ ...each, amplitude: scale(each.amplitude, sign) })) };
    };
    expect(failures(checkRadiation(orbit, flux, { ...waves, mode }))).toEqual(["waveform: harmonics of a mode"]);
  });

  it("for a flipped sign of h×", () => {
    const strain = (direction) => {
      const { at, ...rest } = waves.strain(direction);
      return { ...rest, at: (u) => ({ ...at(u), cross: -at(u).cross }) };
    };
    expect(failures(checkRadiation(orbit, flux, { ...waves, strain }))).toEqual(["waveform: strain against its modes"]);
  });

  it("for a sum over l that is cut short", () => {
    expect(failures(checkRadiation(orbit, flux, waveform(orbit, { lMax: 8 })))).toContain(
      "waveform: energy to infinity",
    );
  });
});

it("refuses what is not fluxes, or not a waveform", () => {
  expect(() => checkRadiation(orbit, undefined as never)).toThrow(InputError);
  expect(() => checkRadiation(orbit, waves as never)).toThrow(/result of fluxes/);
  expect(() => checkRadiation(orbit, flux, flux as never)).toThrow(/result of waveform/);
});
