import type { BoundOrbit } from "@emri/geodesic";
import { brief, element, write } from "./dom.ts";

/** The apoapsis, in the units of the drawing. */
const REACH = 92;
const SEGMENTS = 1500;

function set(id: string, attributes: Record<string, number | string>): void {
  for (const [name, value] of Object.entries(attributes)) element(id).setAttribute(name, String(value));
}

/** Draws an orbit from above. The function returned puts the particle where it is at a time. */
export function drawOrbit(orbit: BoundOrbit): (t: number) => void {
  const unit = REACH / orbit.rMax;
  const place = ({ r, phi }: { r: number; phi: number }): number[] => [
    unit * r * Math.cos(phi),
    -unit * r * Math.sin(phi),
  ];
  const path = Array.from({ length: SEGMENTS + 1 }, (_, k) => {
    const angle = (2 * Math.PI * k) / SEGMENTS;
    return orbit.e === 0 ? { t: angle / orbit.omegaPhi, r: orbit.p, phi: angle } : orbit.atAnomaly(angle);
  });
  const points = path.map((state) => place(state).map((value) => value.toFixed(2)));
  set("path", { points: points.join(" ") });
  set("horizon", { r: Math.max(0.8, 2 * unit) });
  set("libration", { r: (REACH + unit * orbit.rMin) / 2, "stroke-width": REACH - unit * orbit.rMin });
  write("turning-points", `${brief(orbit.rMin, 5)}, ${brief(orbit.rMax, 5)}`);
  write("frequencies", `${brief(orbit.omegaR, 4)}, ${brief(orbit.omegaPhi, 4)}`);
  return (t) => {
    const state = orbit.at(t);
    const [cx, cy] = place(state);
    set("trail", { points: [...points.filter((_, k) => path[k].t < t), [cx, cy]].join(" ") });
    set("particle", { cx, cy });
    write("position", `${state.r.toFixed(3)}, ${state.phi.toFixed(3)}`);
  };
}
