import { boundOrbit } from "@emri/geodesic";
import { expect, test } from "vitest";
import { evenJumps, oddJumps, rwMode } from "../src/index.ts";
import { domainGrid, expectNear } from "./support.ts";

test.each([
  [3.001, 0, 40, 40],
  [3.001, 0, 40, 39],
  [6, 0, 40, 0],
  [1e4, 0, 40, -2],
  [6.0003, 1e-4, 40, -40],
  [1e4, 0.1, 40, 40],
  [1e4, 0.1, 40, 39],
  [7.8001, 0.9, 2, 2],
  [1e4, 0.9, 2, 2],
  [7.0001, 0.5, 40, 0],
  [10.822436393675213, 0.2, 2, 2],
])("psi keeps the default tolerance and its jump at the corner p = %d, e = %d, l = %i, m = %i", (p, e, l, m) => {
  const orbit = boundOrbit({ p, e });
  const mode = rwMode(orbit, { l, m });
  const { t, particle, outer, error, values, warning } = mode.sample(domainGrid(orbit));
  const { re, im } = values.psi;
  expect([mode.warning, warning]).toEqual([undefined, undefined]);
  for (const k of [...t.keys()].filter((point) => particle[point] && outer[point])) {
    const exact = (mode.parity === "odd" ? oddJumps : evenJumps)(orbit, { l, m, t: t[k] }).psi;
    expectNear(exact, [re[k] - re[k - 1], im[k] - im[k - 1]], error[k] + error[k - 1], `t = ${t[k]}`);
  }
});
