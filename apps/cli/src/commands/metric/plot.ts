import { type BoundOrbit, tortoise } from "@emri/geodesic";
import { COMPONENTS, INDICES, scaleFactors } from "@emri/self-force/internal";
import type { Job } from "../../command.ts";
import { type Chart, cutAt, equals, formula, title } from "../../plot/chart.ts";
import { extent } from "../../plot/envelope.ts";
import { findColumn } from "../../section.ts";
import { HORIZON, inPlane, track } from "../orbit/track.ts";
import type { MetricFlags } from "./flags.ts";

/** The polar grid that is computed, and the side of the square of pixels that is interpolated from it. */
const RADII = 240;
const AZIMUTHS = 720;
const SIZE = 480;
const INNERMOST = 2.001;

/** The scaled components, which neither grow with r nor diverge at the horizon. */
const LABELS: Readonly<Record<MetricFlags["component"], string>> = {
  h_tt: "$h_{tt}$",
  h_tr: "$f h_{tr}$",
  h_tphi: "$h_{tφ}$/$r$",
  h_rr: "$f$^{ 2}$h_{rr}$",
  h_rphi: "$f h_{rφ}$/$r$",
  h_thetatheta: "$h_{θθ}$/$r$^2",
  h_phiphi: "$h_{φφ}$/$r$^2",
};

/** Half the side of the map: the largest radius given, but enough for the orbit, and no more waves than it can resolve. */
function reachOf(orbit: BoundOrbit, { r, rStar }: MetricFlags): number {
  const [, farthest] = extent(r ?? rStar ?? []);
  return Math.max(1.5 * orbit.rMax, Math.min(farthest, 2 * orbit.azimuthalPeriod));
}

/** The value at a fractional place of the polar grid, by linear interpolation in both directions. */
function interpolate(values: Float64Array, ring: number, spoke: number): number {
  const [i, j] = [Math.min(Math.floor(ring), RADII - 2), Math.floor(spoke)];
  const along = (first: number): number =>
    (j + 1 - spoke) * values[first + (j % AZIMUTHS)] + (spoke - j) * values[first + ((j + 1) % AZIMUTHS)];
  return (i + 1 - ring) * along(i * AZIMUTHS) + (ring - i) * along((i + 1) * AZIMUTHS);
}

/** A map of one component over the orbit's plane at the first time, with a radial period of the orbit on either side. */
export function chart({ orbit, flags }: Job<MetricFlags>): Chart {
  const [time] = flags.t;
  const reach = reachOf(orbit, flags);
  // The radii are evenly spaced in their square root, out to the corners.
  const step = (Math.sqrt(Math.SQRT2 * reach) - Math.sqrt(INNERMOST)) / (RADII - 1);
  const r = new Float64Array(RADII).map((_, i) => (Math.sqrt(INNERMOST) + i * step) ** 2);
  const phi = new Float64Array(AZIMUTHS).map((_, j) => (2 * Math.PI * j) / AZIMUTHS);
  const [a, b] = INDICES[COMPONENTS.indexOf(flags.component)];
  const factors = Array.from(r, (radius) => scaleFactors(radius, tortoise(radius), Math.PI / 2)).map(
    (s) => s[a] * s[b],
  );
  let polar = new Float64Array(0);
  const pixel = (k: number): number => {
    const [x, y] = [k % SIZE, Math.floor(k / SIZE)].map((place) => reach * ((2 * place + 1) / SIZE - 1));
    const ring = (Math.sqrt(Math.hypot(x, y)) - Math.sqrt(INNERMOST)) / step;
    return ring < 0 ? NaN : interpolate(polar, ring, AZIMUTHS * (1 + Math.atan2(y, x) / (2 * Math.PI)));
  };
  return {
    flags: { ...flags, t: Float64Array.of(time), r, rStar: undefined, theta: Float64Array.of(Math.PI / 2), phi },
    add(section) {
      const { data } = findColumn(section, flags.component, "real");
      polar = data.map((value, k) => value / factors[Math.floor(k / AZIMUTHS)]);
    },
    figure() {
      const span = orbit.e > 0 ? orbit.radialPeriod : orbit.azimuthalPeriod / 2;
      const values = new Float64Array(SIZE * SIZE).map((_, k) => pixel(k));
      // Close to the black hole the dipole of a wide orbit would outshine all else.
      const [low, high] = extent(polar.subarray(AZIMUTHS * r.findIndex((radius) => radius > orbit.rMin / 2)));
      const limit = Math.max(-low, high) || undefined;
      const cut = values.some((value) => Math.abs(value) > (limit ?? Infinity));
      const label = formula(`${LABELS[flags.component]} per unit μ/$M$${cut ? ", cut off near the black hole" : ""}`);
      const axis = (name: string) => ({ label: formula(`$${name}$/$M$`), range: [-reach, reach] as const });
      return {
        title: title("Lorenz gauge", orbit, cutAt(flags.lMax), equals("$t$", time)),
        width: SIZE,
        height: SIZE,
        panels: [
          {
            x: axis("x"),
            y: axis("y"),
            map: { values, columns: SIZE, limit, label },
            curves: [
              { ...inPlane(track(orbit, time - span, time + span)), colour: 6, line: "dotted", label: "orbit" },
              { ...inPlane([orbit.at(time)]), colour: 2, line: "none", label: "particle" },
              { ...HORIZON, colour: 6, label: "horizon" },
            ],
          },
        ],
      };
    },
  };
}
