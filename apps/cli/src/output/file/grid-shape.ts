import { findColumn, type Section } from "../../report.ts";
import type { ShapeFlags } from "./subject.ts";

/** How the points of a mode are laid out: for each time, the radii and then any sides of the particle. */
export interface GridShape {
  readonly times: number;
  readonly radii: number;
  /** The points at each time: the radii, and the two sides of the particle if they are there. */
  readonly places: number;
  /** The coordinate in which the radii were given. */
  readonly radius: "r" | "rStar";
}

/** The shape of a mode's section, which must have points. */
export function gridShape(section: Section, { t, rStar }: ShapeFlags): GridShape {
  const times = t?.length ?? 1;
  const places = section.count / times;
  const sides = findColumn(section, "particle", "coded").data[places - 1] ? 2 : 0;
  return { times, radii: places - sides, places, radius: rStar ? "rStar" : "r" };
}
