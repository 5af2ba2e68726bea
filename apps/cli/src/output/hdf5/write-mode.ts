import type { Dataset, Group } from "h5wasm/node";
import { type GridFlags, type GridShape, gridShape } from "../../args/grid-flags.ts";
import { findColumn, type Section } from "../../section.ts";
import { attachAxes, content, makeAxis, type Selection } from "./datasets.ts";

const RADII = ["r", "rStar"];
const COORDINATES = ["t", ...RADII, "particle"];

/** Selects `width` neighbouring places at each time, from the `first`. */
function block({ times, places }: GridShape, first: number, width: number): Selection {
  return (values) => {
    if (width === places) return values;
    const chosen = values.slice(0, times * width);
    for (let k = 0; k < times; k++) {
      for (let j = 0; j < width; j++) chosen[k * width + j] = values[k * places + first + j];
    }
    return chosen;
  };
}

function writeReal(group: Group, section: Section, name: string, select: Selection): Dataset {
  return group.create_dataset(content(findColumn(section, name, "real"), select));
}

function writeFields(group: Group, { columns }: Section, select: Selection, axes: Dataset[], omit: string[]): void {
  const shape = axes.flatMap((axis) => axis.shape ?? []);
  for (const column of columns) {
    if (!omit.includes(column.name)) attachAxes(group.create_dataset({ ...content(column, select), shape }), axes);
  }
}

/** Writes a mode's fields as [time, radius], and in the group `particle` as [time, side]. */
export function writeMode(group: Group, section: Section, flags: GridFlags): void {
  const shape = gridShape(section, flags);
  const { radii, places, radius } = shape;
  const t = makeAxis(writeReal(group, section, "t", block(shape, 0, 1)));
  if (radii > 0) {
    const both = RADII.map((name) => writeReal(group, section, name, (values) => values.subarray(0, radii)));
    writeFields(group, section, block(shape, 0, radii), [t, makeAxis(both[RADII.indexOf(radius)])], COORDINATES);
  }
  if (places > radii) {
    const particle = group.create_group("particle", true);
    for (const name of RADII) attachAxes(writeReal(particle, section, name, block(shape, radii, 1)), [t]);
    const side = makeAxis(particle.create_dataset({ name: "side", data: Uint8Array.of(0, 1) }));
    writeFields(particle, section, block(shape, radii, 2), [t, side], [...COORDINATES, "side"]);
  }
}
