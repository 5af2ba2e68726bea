import type { Group } from "h5wasm/node";
import type { Outline } from "../../command.ts";
import { orbitConstants, rowOrbit } from "../../orbit.ts";
import { type Row, type Scalars, type Section, WHOLE } from "../../section.ts";
import type { Result } from "../result.ts";
import { ColumnTable, writeAttributes } from "./datasets.ts";
import { writeMode } from "./write-mode.ts";

/** Puts the sections of one kind of result into a group. */
interface Layout {
  add(section: Section): void;
  /** Writes what is still in memory. */
  flush(): void;
}

/** A group for each of the sections' tables. In a sweep, `line` tells the orbits apart. */
function tables(root: Group, outline: Outline): Layout {
  const open = new Map<string, ColumnTable>();
  return {
    add(section) {
      const lead: Row = "line" in section.keys ? { line: Number(section.keys.line) } : {};
      for (const [name, rows] of Object.entries(outline.tables?.(section) ?? section.tables ?? {})) {
        const table = open.get(name) ?? new ColumnTable(() => root.create_group(name, true), false);
        open.set(name, table);
        for (const row of rows) table.push({ ...lead, ...row });
      }
    },
    flush() {
      for (const table of open.values()) table.flush();
    },
  };
}

/** One list of points, in pieces that share their details. */
function pieces(root: Group, outline: Outline): Layout {
  const [points, others] = [new ColumnTable(() => root, true), tables(root, outline)];
  let first = true;
  return {
    add(section) {
      if (first) writeAttributes(root, section.details);
      first = false;
      if (outline.grid && section.count > 0) writeMode(root, section, outline.grid);
      else if (!section.document) points.append(section.columns, section.count);
      others.add(section);
    },
    flush: others.flush,
  };
}

/** The layout of one orbit. If its sections form a list, each has a group that is named by its keys, as `l2_m1`. */
function oneOrbit(root: Group, outline: Outline): Layout {
  if (!outline.list) return pieces(root, outline);
  const list = root.create_group(outline.list, true);
  let layout: Layout;
  return {
    add(section) {
      const { keys, details, converged, warning, piece } = section;
      const name = Object.entries(keys).map((key) => key.join(""));
      if (piece?.first ?? true) layout = pieces(list.create_group(name.join("_"), true), outline);
      layout.add({ ...section, details: { ...keys, ...details, converged, ...(warning && { warning }) } });
      layout.flush();
    },
    flush() {},
  };
}

/** A sweep with a dataset for each of the details that are `named`. What an orbit lacks is NaN, or 0 if it is whole. */
function totalsByLine(root: Group, outline: Outline, named: readonly string[]): Layout {
  const [totals, others] = [new ColumnTable(() => root, true), tables(root, outline)];
  let tolerance: Scalars[string] | undefined;
  return {
    add(section) {
      const { keys, details, converged } = section;
      const value = (name: string) => Number(keys[name] ?? details[name] ?? (WHOLE.includes(name) ? 0 : NaN));
      totals.push({
        ...Object.fromEntries(["line", "p", "e", ...named].map((name) => [name, value(name)])),
        converged,
      });
      others.add(section);
      tolerance ??= details.tolerance;
    },
    flush() {
      totals.flush();
      others.flush();
      writeAttributes(root, { tolerance });
    },
  };
}

/** A sweep with a group for each orbit. */
function groupsByLine(root: Group, outline: Outline, settings: object): Layout {
  const results = root.create_group("results", true);
  let row: { line: unknown; layout: Layout } | undefined;
  return {
    add(section) {
      const { line, p, e, ...keys } = section.keys;
      if ("refused" in section.details) return;
      if (row?.line !== line) {
        row?.layout.flush();
        const group = results.create_group(`line${line}`, true);
        writeAttributes(group, { line });
        writeAttributes(group.create_group("orbit", true), orbitConstants(rowOrbit({ p, e }, settings)));
        row = { line, layout: oneOrbit(group, outline) };
      }
      row.layout.add({ ...section, keys });
    },
    flush: () => row?.layout.flush(),
  };
}

/** Adds to a sweep's layout the rows that have no result. */
function withRefusals(root: Group, layout: Layout): Layout {
  const lines: number[] = [];
  const reasons: string[] = [];
  return {
    add(section) {
      layout.add(section);
      if (!("refused" in section.details)) return;
      lines.push(Number(section.keys.line));
      reasons.push(String(section.details.refused));
    },
    flush() {
      layout.flush();
      if (lines.length === 0) return;
      const group = root.create_group("refused", true);
      group.create_dataset({ name: "line", data: Int32Array.from(lines) });
      group.create_dataset({ name: "reason", data: reasons });
    },
  };
}

/** The layout that suits a result. */
export function layoutFor(root: Group, { command, flags, orbit }: Result): Layout {
  const outline = command.outline(flags);
  if (orbit) return oneOrbit(root, outline);
  const totals = command.sweep?.(flags).totals;
  return withRefusals(root, totals ? totalsByLine(root, outline, totals) : groupsByLine(root, outline, flags));
}
