import { boundOrbit } from "@emri/geodesic";
import type { Flux, Fluxes } from "@emri/rwz-ehs";
import type { Group } from "h5wasm/node";
import { fourFluxes } from "../../jobs/flux-report.ts";
import type { Section } from "../../report.ts";
import type { Subject } from "../file/subject.ts";
import { orbitConstants } from "../orbit-constants.ts";
import { writeAttributes } from "./attributes.ts";
import { ColumnTable, type Row } from "./column-table.ts";
import { writeMode } from "./write-mode.ts";

/** Puts the sections of one kind of result into a file. */
export interface Layout {
  add(section: Section): void;
  /** Writes what is still in memory. */
  flush?(): void;
}

const NO_FLUX: Flux = { energy: { infinity: NaN, horizon: NaN }, angularMomentum: { infinity: NaN, horizon: NaN } };
const TOTALS = [...Object.keys(fourFluxes(NO_FLUX)), "error", "dpdt", "dedt", "dpdt_error", "dedt_error"];

/** One list of points, in pieces that share their details. */
function points(root: Group): Layout {
  const table = new ColumnTable(() => root, true);
  let first = true;
  return {
    add({ details, columns, count }) {
      if (first) writeAttributes(root, details);
      first = false;
      table.append(columns, count);
    },
  };
}

function modes(root: Group, { flags }: Subject): Layout {
  const group = root.create_group("modes", true);
  return { add: (section) => writeMode(group, section, flags) };
}

/** The tables of a flux's modes and of any harmonics. In a sweep, `line` tells the orbits apart. */
function fluxParts(root: Group): Required<Layout> {
  const tables = ["modes", "harmonics"].map((name) => new ColumnTable(() => root.create_group(name, true), false));
  return {
    add({ keys, document }) {
      const lead: Row = "line" in keys ? { line: Number(keys.line) } : {};
      for (const { l, m, error, harmonics = [], ...mode } of (document as Fluxes | undefined)?.modes ?? []) {
        tables[0].push({ ...lead, l, m, ...fourFluxes(mode), error });
        for (const each of harmonics)
          tables[1].push({ ...lead, l, m, n: each.n, omega: each.omega, ...fourFluxes(each) });
      }
    },
    flush() {
      for (const table of tables) table.flush();
    },
  };
}

function flux(root: Group): Layout {
  const parts = fluxParts(root);
  return {
    ...parts,
    add(section) {
      writeAttributes(root, section.details);
      parts.add(section);
    },
  };
}

function fluxSweep(root: Group): Layout {
  const totals = new ColumnTable(() => root, true);
  const parts = fluxParts(root);
  let tolerance: Section["details"][string] | undefined;
  return {
    add(section) {
      const { keys, details, converged } = section;
      const values: Partial<Section["details"]> = { lMax: 0, ...keys, ...details, converged };
      const names = ["line", "p", "e", "lMax", ...TOTALS, "converged"];
      totals.push(Object.fromEntries(names.map((name) => [name, Number(values[name])])));
      parts.add(section);
      tolerance ??= details.tolerance;
    },
    flush() {
      totals.flush();
      parts.flush();
      writeAttributes(root, { tolerance });
    },
  };
}

function modeSweep(root: Group, subject: Subject): Layout {
  const results = root.create_group("results", true);
  let row: { line: unknown; layout: Layout } | undefined;
  return {
    add(section) {
      const { line, p, e } = section.keys;
      if ("refused" in section.details) return;
      if (row?.line !== line) {
        const group = results.create_group(`line${line}`, true);
        writeAttributes(group, { line });
        writeAttributes(group.create_group("orbit", true), orbitConstants(boundOrbit({ p: Number(p), e: Number(e) })));
        row = { line, layout: modes(group, subject) };
      }
      row.layout.add(section);
    },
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
      layout.flush?.();
      if (lines.length === 0) return;
      const group = root.create_group("refused", true);
      group.create_dataset({ name: "line", data: Int32Array.from(lines) });
      group.create_dataset({ name: "reason", data: reasons });
    },
  };
}

/** The layout that suits a subject. */
export function layoutFor(root: Group, subject: Subject): Layout {
  const { command, job } = subject;
  if (command === "sweep") return withRefusals(root, job === "flux" ? fluxSweep(root) : modeSweep(root, subject));
  if (job === "flux") return flux(root);
  return job === "lorenz" || job === "rw" ? modes(root, subject) : points(root);
}
