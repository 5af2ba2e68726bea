import { boundOrbit } from "@emri/geodesic";
import { abs, subtract } from "@emri/math";
import { expect, test } from "vitest";
import { evenJumps, oddJumps, rwMode } from "../src/index.ts";
import { expectNear, slopeOf } from "./support.ts";

test.each([
  [2, 2],
  [2, 1],
  [2, 0],
  [3, 0],
  [7, -3],
])("the metric's derivatives are the finite differences of its values, to 1e-8, for (%d, %d)", (l, m) => {
  const mode = rwMode(boundOrbit({ p: 10, e: 0.4 }), { l, m });
  const metric = mode.parity === "odd" ? ["h_t", "h_r"] : ["K", "h_tt", "h_tr", "h_rr"];
  expect(mode.names).toEqual(["psi", "dr_psi", "dt_psi", ...metric]);
  expect(mode.derivativeNames).toHaveLength(2 * metric.length);
  const t = 60;
  for (const r of [2.1, 5, 8, 15, 60, 1e4]) {
    const here = mode.at({ t, r });
    for (const name of metric) {
      const dr = slopeOf((step) => mode.at({ t, r: r + step })[name], Math.min(2 ** -5, (r - 2) / 1024));
      const dt = slopeOf((step) => mode.at({ t: t + step, r })[name], 2 ** -5);
      expectNear(here[`dr_${name}`], dr, 1e-8 * (abs(dr) + abs(here[name]) / r), `dr_${name} at r = ${r}`);
      expectNear(here[`dt_${name}`], dt, 1e-8 * (abs(dt) + abs(here[name]) / 100), `dt_${name} at r = ${r}`);
    }
  }
});

test.each([
  [2, 2, evenJumps],
  [3, 2, oddJumps],
])("the metric's derivatives have their analytic jumps, to 1e-9, for (%d, %d)", (l, m, jumpsOf) => {
  const orbit = boundOrbit({ p: 10, e: 0.4 });
  const mode = rwMode(orbit, { l, m });
  const { inner, outer } = mode.atParticle(60);
  const jumps = jumpsOf(orbit, { l, m, t: 60 });
  for (const name of mode.derivativeNames) {
    expectNear(subtract(outer[name], inner[name]), jumps[name], 1e-9 * (abs(outer[name]) + abs(inner[name])), name);
  }
});
