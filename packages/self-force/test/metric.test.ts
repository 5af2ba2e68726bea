import { boundOrbit, tortoise } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { expect, test } from "vitest";
import { lorenzMetric } from "../src/index.ts";
import { COMPONENTS, componentAt, INDICES, scaleFactors } from "../src/internal.ts";

const orbit = boundOrbit({ p: 10, e: 0.2 });
const metric = lorenzMetric(orbit, { lMax: 3 });

/** The components of a point that its error bounds. */
function scaled(point) {
  const s = scaleFactors(point.r, point.rStar, point.theta);
  return INDICES.map(([a, b]) => point[componentAt(a, b)] / s[a] / s[b]);
}
const farthest = (a, b) => Math.max(...a.map((value, k) => Math.abs(value - b[k])));

test("on a wide orbit the sum is Newton's field, inside the orbit and outside", () => {
  const [p, theta, phi] = [1e7, 1.1, 0.6];
  const wide = lorenzMetric(boundOrbit({ p, e: 0 }), { lMax: 12 });
  for (const r of [0.3 * p, 3 * p, 30 * p]) {
    const [here, opposite] = [phi, phi + Math.PI].map((azimuth) => scaled(wide.at({ t: 0, r, theta, phi: azimuth })));
    const along = Math.sin(theta) * Math.cos(phi);
    const [near, far] = [-1, 1].map((sign) => 2 / Math.sqrt(r * r + p * p + sign * 2 * r * p * along));
    // The monopole adds a constant, and the black hole lies opposite the particle about the centre of mass.
    expect(Math.abs(here[0] + 2 / p - (near - (2 * p * along) / r ** 2))).toBeLessThan(3e-5 * near);
    // The other components of that dipole depend on the gauge, so take the mean of opposite points, which has no odd m.
    const [, tr, ttheta, tphi, ...spatial] = here.map((value, k) => (value + opposite[k]) / 2);
    const newton = (near + far) / 2;
    expect(farthest(spatial, [newton, 0, 0, newton, 0, newton])).toBeLessThan(3e-5 * newton);
    // h_ti = -4 v_i/distance, and the particle moves along y.
    const drag = -(near - far) / Math.sqrt(p);
    const y = [Math.sin(theta) * Math.sin(phi), Math.cos(theta) * Math.sin(phi), Math.cos(phi)];
    const expected = y.map((part) => drag * part);
    expect(farthest([tr, ttheta, tphi], expected)).toBeLessThan(0.02 * Math.abs(drag));
  }
});

test.each([
  [0, 1e-9],
  [Math.PI, Math.PI - 1e-9],
])("the value at θ = %d is the limit of its neighbours, and is one tensor from every azimuth", (pole, near) => {
  const at = (theta, phi) => metric.at({ t: 50, r: 7, theta, phi });
  const [here, beside, turned] = [at(pole, 0.3), at(near, 0.3), at(near, 0.3 + Math.PI / 2)];
  for (const name of COMPONENTS) expect(Math.abs(here[name] - beside[name]), name).toBeLessThan(1e-7);
  expect(Math.abs(here.h_ttheta)).toBeGreaterThan(0.01);
  // A quarter turn takes the direction of φ to that of ±θ.
  const sine = Math.sin(near) * Math.cos(pole);
  expect(turned.h_ttheta).toBeCloseTo(beside.h_tphi / sine, 7);
  expect(turned.h_thetatheta).toBeCloseTo(beside.h_phiphi / sine ** 2, 6);
});

test("a grid comes by t, r, θ and φ, with the values of its single points", () => {
  const grid = { t: [0, 90], r: [3, 11], theta: [0, 2], phi: [1, -1e15] };
  const samples = metric.sample(grid);
  const points = grid.t.flatMap((t) =>
    grid.r.flatMap((r) => grid.theta.flatMap((theta) => grid.phi.map((phi) => metric.at({ t, r, theta, phi })))),
  );
  for (const name of ["t", "r", "theta", "phi"]) expect([...samples[name]]).toEqual(points.map((point) => point[name]));
  points.forEach((point, k) => {
    for (const name of ["h_tt", "h_tr"]) expect(Math.abs(samples.values[name][k] - point[name])).toBeLessThan(1e-13);
  });
  expect([samples.converged, samples.warning]).toEqual([true, undefined]);
});

test("r* names the same points as r, and reaches where r rounds to 2", () => {
  const at = (radius) => scaled(metric.at({ t: 5, theta: 1, phi: 2, ...radius }));
  expect(farthest(at({ rStar: tortoise(2.2) }), at({ r: 2.2 }))).toBeLessThan(1e-13);
  // At the horizon the field is ingoing: h_tt = f h_tr = f² h_rr.
  const [tt, tr, , , rr] = at({ rStar: -400 });
  expect(Math.abs(tt)).toBeGreaterThan(0.01);
  expect(farthest([tr, rr], [tt, tt])).toBeLessThan(1e-10);
});

test.each([1e-3, 1e-6])("the error at a tolerance of %d is not understated", (tolerance) => {
  const loose = lorenzMetric(orbit, { lMax: 3, tolerance });
  for (const r of [2.001, 8.4, 12.4, 1e5]) {
    for (const theta of [1e-3, 1.5]) {
      const [rough, fine] = [loose, metric].map((each) => each.at({ t: 13 * r, r, theta, phi: r }));
      expect(farthest(scaled(rough), scaled(fine))).toBeLessThan(rough.error + fine.error);
      expect(rough.converged).toBe(true);
    }
  }
});

test("a missed tolerance comes with one that is met", () => {
  const late = { t: 1e12, r: 20, theta: 1, phi: 0 };
  const { converged, warning } = metric.at(late);
  expect(converged).toBe(false);
  const tolerance = Number(/; a tolerance of (\S+) would be met$/.exec(warning)[1]);
  expect(lorenzMetric(orbit, { lMax: 3, tolerance }).at(late).converged).toBe(true);
});

test.each([
  [() => lorenzMetric(orbit, {}), /lMax must be an integer with 0 ≤ lMax ≤ 100/],
  [() => lorenzMetric(boundOrbit({ p: 10, e: 0.95 }), { lMax: 100 }), /l = 100/],
  [() => metric.at({ t: 0, r: 5, theta: 3.2, phi: 0 }), /theta must be .* but is 3.2/],
  [() => metric.at({ t: 0, r: 5, theta: 1 }), /phi must be/],
  [() => metric.sample({ t: [0], theta: [1], phi: [0] }), /give r or rStar/],
  [() => metric.sample({ t: new Float64Array(4000), r: [5], theta: [1], phi: new Float64Array(4000) }), /at most/],
])("bad input is refused: %#", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
