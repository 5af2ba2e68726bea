import { accessSync, constants, fstatSync, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { NO_MEMORY } from "../../threads/address-space.ts";
import { writeCause } from "../sink.ts";

/** A file that is to be written. */
export interface Target {
  /** The path as the user gave it. */
  readonly name: string;
  /** The path with all links followed, so that a link stays a link. */
  readonly path: string;
  /** The permissions of the file that it replaces. */
  readonly mode: number | undefined;
}

/** The message for a failure to write a file. */
export function cannotWrite(name: string, error: unknown): string {
  return `cannot write ${quote(name)}: ${writeCause(error)}`;
}

/** The refusal of a file whose library does not load. A file with the `other` ending needs no such library. */
export function cannotLoad(target: Target, library: string, error: unknown, other?: string): InputError {
  const cause = writeCause(error).split("\n")[0];
  const remedies = [!NO_MEMORY.test(cause) && "install emri again on this machine", other && `write ${other}`];
  const remedy = remedies.filter(Boolean).join(", or ");
  return new InputError(cannotWrite(target.name, `${library} does not load (${cause})${remedy && `; ${remedy}`}`));
}

/** Follows links, also to a file that does not exist yet. They must form no loop. */
function followLinks(name: string): string {
  const path = join(realpathSync.native(dirname(name)), basename(name));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(path), readlinkSync(path))) : path;
}

function isSameFile(file: Stats, input: string): boolean {
  const other = input === "-" ? fstatSync(0) : statSync(input, { throwIfNoEntry: false });
  return other?.ino === file.ino && other.dev === file.dev;
}

/** Refuses a path that cannot be written, or that is one of the files that the run `reads`, with `-` for stdin. */
export function findTarget(name: string, reads: readonly string[]): Target {
  try {
    const existing = statSync(name, { throwIfNoEntry: false });
    if (existing) {
      if (!existing.isFile()) throw new Error(existing.isDirectory() ? "it is a folder" : "it is not a regular file");
      if (reads.some((input) => isSameFile(existing, input))) throw new Error("it is an input of this run");
      accessSync(name, constants.W_OK);
    }
    return { name, path: followLinks(name), mode: existing && existing.mode & 0o777 };
  } catch (error) {
    throw new InputError(cannotWrite(name, error));
  }
}
