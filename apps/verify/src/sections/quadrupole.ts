import { boundOrbit, type OrbitState } from "@emri/geodesic";
import { type Direction, waveform } from "@emri/rwz-ehs";
import { formatNumber } from "../check.ts";
import type { Section } from "../section.ts";
import { approach, WIDE } from "../weak-field.ts";

const ECCENTRICITY = 0.4;
const AZIMUTH = 0.7;
const ANOMALIES = [0, 1, 2.5, 4, 5.5];

/** The terms of relative order v vanish on the axis. Where they are absent or included, the departure falls as 1/p. */
const CASES = [
  { name: "θ = 0, quadrupole", theta: 0, next: false, power: 1 },
  { name: "θ = π, quadrupole", theta: Math.PI, next: false, power: 1 },
  { name: "θ = 1, quadrupole", theta: 1, next: false, power: 0.5 },
  { name: "θ = π/2, quadrupole", theta: Math.PI / 2, next: false, power: 0.5 },
  { name: "θ = 1, with the next order", theta: 1, next: true, power: 1 },
  { name: "θ = π/2, with the next order", theta: Math.PI / 2, next: true, power: 1 },
];

/**
 * The strain of a slow particle at $r\,n$ with velocity $v$, seen along $N$. It is the transverse, trace-free part of the
 * quadrupole formula, $4\,(v_i v_j - n_i n_j/r)$. The mass octupole and the current quadrupole come `next`, and add
 * $2\,(N\cdot v)(2v_i v_j - n_i n_j/r) - 6\,(N\cdot n)(n_i v_j + v_i n_j - \dot r\,n_i n_j)/r$.
 */
function slowMotion(state: OrbitState, { theta, phi }: Direction, next: boolean): { plus: number; cross: number } {
  const { r, drdt, dphidt } = state;
  const [cos, sin] = [Math.cos(state.phi - phi), Math.sin(state.phi - phi)];
  // Components along the observer's θ axis, φ axis and line of sight.
  const project = (x: number, y: number): number[] => [x * Math.cos(theta), y, x * Math.sin(theta)];
  const n = project(cos, sin);
  const v = project(drdt * cos - r * dphidt * sin, drdt * sin + r * dphidt * cos);
  const h = (i: number, j: number): number => {
    const [vv, nn, nv] = [v[i] * v[j], (n[i] * n[j]) / r, (n[i] * v[j] + v[i] * n[j]) / r];
    return 4 * (vv - nn) + (next ? 2 * v[2] * (2 * vv - nn) - 6 * n[2] * (nv - drdt * nn) : 0);
  };
  return { plus: (h(0, 0) - h(1, 1)) / 2, cross: h(0, 1) };
}

/** The largest distance from that formula round an orbit, for each case, in units of the strain 4/p of a circular orbit. */
function departures(p: number): number[] {
  const orbit = boundOrbit({ p, e: ECCENTRICITY });
  const waves = waveform(orbit);
  const states = ANOMALIES.map((chi) => orbit.atAnomaly(chi));
  return CASES.map(({ theta, next }) => {
    const direction = { theta, phi: AZIMUTH };
    const strain = waves.strain(direction);
    const distances = states.map((state) => {
      const [ours, limit] = [strain.at(state.t), slowMotion(state, direction, next)];
      return Math.hypot(ours.plus - limit.plus, ours.cross - limit.cross);
    });
    return (Math.max(...distances) * p) / 4;
  });
}

/** The weak-field limit of the strain, with its sign. */
export const quadrupole: Section = {
  id: "quadrupole",
  title: "The signed quadrupole waveform",
  description:
    `The signed h+ and h× of orbits with e = ${ECCENTRICITY} and p = ${WIDE.map(formatNumber).join(", ")}, against the ` +
    "quadrupole formula. The departure is relative to 4/p. It must fall as 1/p on the axis, and as 1/√p off it. With " +
    "the mass octupole and current quadrupole added it must fall as 1/p there too, which fixes the sign of odd parity.",
  run() {
    const table = WIDE.map(departures);
    const data = CASES.map((each, k) => ({ ...each, p: WIDE, departures: table.map((row) => row[k]) }));
    return { checks: data.flatMap(({ name, departures, power }) => approach(name, departures, power, 10)), data };
  },
};
