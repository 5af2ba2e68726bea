import { endianness } from "node:os";
import type { Elements } from "../../orbit.ts";
import type { Column, Section } from "../../section.ts";
import type { RowResult } from "../compute-row.ts";
import { sha256 } from "./sha256.ts";

/** What a store keeps for an orbit. docs/clusters.md describes the file, which later versions must still read. */
export interface RowRecord extends Elements {
  /** The version of emri that computed it. */
  readonly version: string;
  /** The digest of the store's settings. */
  readonly settings: string;
  readonly result: RowResult;
}

/** A checksum of 64 digits, and a newline. */
const CHECKSUM_LENGTH = 65;

/** Turns the bytes of doubles from this machine's order to little-endian, or back. */
function littleEndian(bytes: Buffer): Buffer {
  return endianness() === "LE" ? bytes : Buffer.from(bytes).swap64();
}

function columnBytes({ kind, data }: Column): Uint8Array[] {
  if (kind === "coded") return [data];
  const arrays = kind === "complex" ? [data.re, data.im] : [data];
  return arrays.map(({ buffer, byteOffset, byteLength }) => littleEndian(Buffer.from(buffer, byteOffset, byteLength)));
}

/** The pieces of a row's file: a line with the checksum of the rest, a line of JSON, and the data of the columns. */
export function encodeRow({ result, ...about }: RowRecord): (string | Uint8Array)[] {
  const sections = "sections" in result ? result.sections : undefined;
  const outline = sections?.map((section) => ({
    ...section,
    columns: section.columns.map(({ data: _, ...column }) => column),
  }));
  const pieces = [
    `${JSON.stringify({ ...about, ...result, sections: outline })}\n`,
    ...(sections ?? []).flatMap(({ columns }) => columns.flatMap(columnBytes)),
  ];
  return [`${sha256(pieces)}\n`, ...pieces];
}

/** The record in a row's file, or undefined if the file is damaged. */
export function decodeRow(file: Buffer): RowRecord | undefined {
  const body = file.subarray(CHECKSUM_LENGTH);
  if (file.toString("latin1", 0, CHECKSUM_LENGTH) !== `${sha256([body])}\n`) return undefined;
  let offset = body.indexOf("\n") + 1;
  const { version, settings, p, e, refused, sections } = JSON.parse(body.toString("utf8", 0, offset));
  const take = (length: number): Buffer => {
    offset += length;
    return body.subarray(offset - length, offset);
  };
  const doubles = (count: number): Float64Array =>
    new Float64Array(new Uint8Array(littleEndian(take(8 * count))).buffer);
  const fill = (column: Column, count: number): Column => {
    if (column.kind === "coded") return { ...column, data: new Uint8Array(take(count)) };
    if (column.kind === "real") return { ...column, data: doubles(count) };
    return { ...column, data: { re: doubles(count), im: doubles(count) } };
  };
  const filled = (sections as Section[] | undefined)?.map((section) => ({
    ...section,
    columns: section.columns.map((column) => fill(column, section.count)),
  }));
  return { version, settings, p, e, result: filled ? { sections: filled } : { refused } };
}
