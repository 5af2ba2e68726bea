import { boundOrbit } from "@emri/geodesic";
import { subtract } from "@emri/math";
import { expect, test } from "vitest";
import { atReference, directCases, expectNear, mild, roundOrbit, slopeOf } from "../../rwz-ehs/test/support.ts";
import { lorenzJumps, lorenzMode } from "../src/index.ts";
import { weights } from "./compare-modes.ts";
import circular from "./fixtures/circular-h1lorenz.json" with { type: "json" };

const solved = new Map();

/** A case of the direct solve and its mode, which is solved only once. */
function directCase(name) {
  const entry = directCases.find((candidate) => candidate.name === name);
  const { orbit, l, m, tolerance } = entry;
  if (!solved.has(name)) solved.set(name, lorenzMode(orbit, { l, m, tolerance }));
  return { ...entry, mode: solved.get(name) };
}

test.each(directCases)("$name matches a direct solve to $tolerance", (entry) => {
  const { mode, l, tolerance, points } = directCase(entry.name);
  expect(mode).toMatchObject({ method: "pa", converged: true, warning: undefined });
  for (const reference of points) {
    const { lorenz, r, scale, drScale, dtScale } = reference;
    const point = atReference(mode, reference);
    expect(point).toMatchObject({ side: reference.side, converged: true });
    // The paper's cases are held to each point's own size, and the others to the larger of that and the mode's.
    const slack = tolerance < 1e-10 ? 1 : Math.max(1, mode.scale / scale);
    const allowed = tolerance * slack;
    for (const [name, weight] of Object.entries(weights(l, r))) {
      const label = `${name} at r = ${r}`;
      expectNear(point[name], lorenz[name], Math.min(allowed * scale, point.error + 1e-13 * scale) / weight, label);
      expectNear(point[`dr_${name}`], lorenz[`dr_${name}`], (10 * allowed * drScale) / weight, `dr_${label}`);
      expectNear(point[`dt_${name}`], lorenz[`dt_${name}`], (10 * allowed * dtScale) / weight, `dt_${label}`);
    }
  }
});

test("l = 20 matches the direct solve on the inner side too, where sums without windows fail", () => {
  const { mode, l, points } = directCase("l20-eccentric");
  const [{ t, r, lorenz, scale }] = points;
  const { inner } = mode.atParticle(t);
  for (const [name, weight] of Object.entries(weights(l, r))) {
    expectNear(inner[name], lorenz[name], (1e-10 * scale) / weight, name);
  }
});

test.each(["paper-mild", "paper-eccentric"])("the jump conditions hold to 1e-12 at 20 times for %s", (which) => {
  const { orbit, mode } = directCase(which);
  for (const t of roundOrbit(orbit, 20)) {
    const { inner, outer } = mode.atParticle(t);
    const jumps = lorenzJumps(orbit, { l: 2, m: 1, t });
    for (const name of mode.names) {
      expectNear(subtract(outer[name], inner[name]), jumps[name], 1e-12 * Math.min(1, mode.scale), `${name}, t = ${t}`);
    }
  }
});

test.each(circular.cases)("the BLS basis matches h1Lorenz to 1e-12 for l = $l, m = $m", ({ p, e, l, m, points }) => {
  const { bls } = lorenzMode(boundOrbit({ p, e }), { l, m });
  for (const { t, r, ...values } of points) {
    const size = Math.max(...Object.values(values).map((value) => Math.hypot(...value)));
    for (const name of ["h8", "h9", "h10"]) expectNear(bls.at({ t, r })[name], values[name], 1e-12 * size, name);
  }
});

test.each(["bls", "generator"])("the derivatives in %s are those of its values, to 1e-9", (view) => {
  const field = lorenzMode(mild, { l: 3, m: -2 })[view];
  for (const r of [2.3, 7, 30]) {
    const point = field.at({ t: 96.44, r });
    for (const name of field.names.filter((key) => field.names.includes(`dr_${key}`))) {
      expectNear(
        point[`dr_${name}`],
        slopeOf((h) => field.at({ t: 96.44, r: r + h })[name], 1e-3),
        1e-9,
        name,
      );
      expectNear(
        point[`dt_${name}`],
        slopeOf((h) => field.at({ t: 96.44 + h, r })[name], 1e-2),
        1e-9,
        name,
      );
    }
  }
});
