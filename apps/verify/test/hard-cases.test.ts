import { boundOrbit, tortoise } from "@emri/geodesic";
import { expect, test } from "vitest";
import { judgeCase } from "../src/survey/judge-case.ts";

test.each([
  ["a turning point under windows", 8.365097334123398, 0.6296430531889201, 5, -1],
  ["a spectrum that falls steeply and then slowly", 354.29782340656317, 0.03417319972068072, 2, 2],
  ["the odd dipole far out", 442.18234342592336, 0.6214342202991248, 1, 0],
  ["the monopole of a wide orbit, at the horizon", 786.5636368022765, 0.003887843280497467, 0, 0],
  ["the even dipole of a wide circle, at the horizon", 1000, 0, 1, 1],
  ["the even dipole, which needs more nodes", 34.28952056631127, 0.7387771183624864, 1, -1],
])("%s meets the tolerance, with an error that covers the witnesses", (_, p, e, l, m) => {
  const orbit = boundOrbit({ p, e });
  const t = [0, 0.03, 0.13, 0.22, 0.5].map((part) => part * orbit.radialPeriod);
  const { converged, shortfall } = judgeCase({ orbit, l, m, t, rStar: [2.001, 1e6].map((r) => tortoise(r)) });
  expect(converged).toBe(true);
  expect(shortfall.jumps).toBeLessThan(1);
  expect(shortfall.tighter).toBeLessThan(1);
});
