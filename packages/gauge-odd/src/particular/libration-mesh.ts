import type { BoundOrbit } from "@emri/geodesic";
import { fromPeriapsis, periodicState } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import { gaussCollocation, STAGES } from "./gauss-collocation.ts";

/** The radians of phase, and e-folds of growth, that a panel may span. Its error reaches rounding near 16. */
const PANEL_PHASE = 11;

/** A panel lasts at most $r^{3/2}$ over this, which keeps it clear of the motion's singularities in complex time. */
const CLEARANCE = 2;
/** The most panels on half an orbit. */
const MAX_PANELS = 200_000;

/**
 * Gauss panels from periapsis to apoapsis. The standard source has square roots in $r$ at the turning points, but is
 * analytic in the time at which the particle passes $r$, so the panels lie in that time: in the mean anomaly.
 * A circular orbit has one edge and no panels.
 */
export interface LibrationMesh {
  /** The number of nodes, and $\Omega_r t$ and $\phi - \Omega_\phi t$ at each. */
  readonly count: number;
  readonly meanAnomaly: Float64Array;
  readonly deltaPhi: Float64Array;
  readonly panels: number;
  /** The `shares` of {@link gaussCollocation}. */
  readonly shares: Float64Array;
  /** $r - 2$ at the nodes, and at the edges of the panels. */
  readonly heights: Float64Array;
  readonly edges: Float64Array;
  /** The weight of each node in an integral over $r_*$. */
  readonly tortoiseWeight: Float64Array;
  /** The edge at each of the radii that were asked for. */
  readonly stops: readonly number[];
  /** $p^r$ and $i p$ at each node, without $e^{-im\phi_p}$, and times the node's weight in a time average. */
  readonly pr: Float64Array;
  readonly ip: Float64Array;
}

/** What a mesh must resolve. */
export interface MeshDemand {
  readonly l: number;
  readonly m: number;
  /** The largest $|\omega|$. */
  readonly frequency: number;
  /** The panels are this many times shorter than they need be. Spare nodes average down the rounding. */
  readonly density: number;
  /** Ascending radii of the libration region that are to be edges. */
  readonly radii: readonly number[];
}

/** The time at which the particle first reaches a radius. */
function timeAt(orbit: BoundOrbit, r: number): number {
  const { rMin, rMax } = orbit;
  return orbit.atAnomaly(2 * Math.atan2(Math.sqrt(rMax * (r - rMin)), Math.sqrt(rMin * (rMax - r)))).t;
}

/** The times of the edges, and which of them are the radii that were asked for. */
function edgeTimes(orbit: BoundOrbit, demand: MeshDemand): { times: number[]; stops: number[] } {
  const { l, m, frequency, density, radii } = demand;
  const end = orbit.e === 0 ? 0 : orbit.radialPeriod / 2;
  const duration = (t: number): number => {
    const { r, drdt } = periodicState(orbit, t);
    const f = 1 - 2 / r;
    const source = frequency + (Math.abs(m) * orbit.angularMomentum * f) / (orbit.energy * r * r);
    const radial = (frequency / f + l / (r * Math.sqrt(f))) * Math.abs(drdt);
    return 1 / density / ((source + 3 * radial) / PANEL_PHASE + CLEARANCE / r ** 1.5);
  };
  const times = [0];
  const reach = (goal: number): number => {
    for (let t = times[times.length - 1]; t < goal; times.push(t)) {
      if (times.length > MAX_PANELS) {
        throw new ConvergenceError(`l = ${l}, m = ${m} needs more than ${MAX_PANELS} panels at omega = ${frequency}`);
      }
      const trial = duration(t);
      t = Math.min(goal, t + Math.min(trial, duration(t + trial)));
    }
    return times.length - 1;
  };
  const stops = radii.map((r) => reach(Math.min(end, timeAt(orbit, r))));
  reach(end);
  return { times, stops };
}

/** Lays out the panels for all harmonics of a mode up to a frequency. */
export function librationMesh(given: BoundOrbit, demand: MeshDemand): LibrationMesh {
  const orbit = fromPeriapsis(given);
  const { times, stops } = edgeTimes(orbit, demand);
  const { l, m } = demand;
  const { energy: E, angularMomentum: L } = orbit;
  const { dTheta } = equatorialHarmonic(l, m);
  const rule = gaussCollocation();
  const panels = times.length - 1;
  const count = STAGES * panels;
  const [r, meanAnomaly, deltaPhi, tortoiseWeight, pr, ip] = Array.from({ length: 6 }, () => new Float64Array(count));
  for (let j = 0; j < count; j++) {
    const panel = Math.floor(j / STAGES);
    const width = times[panel + 1] - times[panel];
    const state = periodicState(orbit, times[panel] + width * rule.nodes[j % STAGES]);
    const dt = width * rule.weights[j % STAGES];
    // Where neighbours are less than an ulp apart, rounding must not reverse them.
    r[j] = Math.max(state.r, j > 0 ? r[j - 1] : 0);
    meanAnomaly[j] = state.meanAnomaly;
    deltaPhi[j] = state.deltaPhi;
    // Eq. (2.7) of Hopper and Evans, for a point mass.
    const pt = ((dt / times[panels]) * 16 * Math.PI * L * dTheta) / (l * (l + 1) * r[j] * r[j]);
    pr[j] = state.drdt * pt;
    ip[j] = (m * L * (1 - 2 / r[j]) * pt) / ((l - 1) * (l + 2) * E);
    tortoiseWeight[j] = (dt * state.drdt * r[j]) / (r[j] - 2);
  }
  const edges = Float64Array.from(times, (t) => periodicState(orbit, t).r - 2);
  for (let k = 1; k <= panels; k++) edges[k] = Math.max(edges[k], edges[k - 1]);
  const heights = r.map((radius) => radius - 2);
  return { count, meanAnomaly, deltaPhi, panels, shares: rule.shares, heights, edges, tortoiseWeight, stops, pr, ip };
}
