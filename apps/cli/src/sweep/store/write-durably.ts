import { randomUUID } from "node:crypto";
import { closeSync, fsyncSync, linkSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder of a store in which files are written before they take their place. */
export const TEMPORARY = "tmp";

/** How the path of such a file ends. A store may be made in a folder whose `tmp` also holds the user's own files. */
export const TEMPORARY_NAME: RegExp = /[\\/][\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\.part$/;

function withFile(path: string, flags: string, use: (descriptor: number) => void): void {
  const descriptor = openSync(path, flags);
  try {
    use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function syncFolder(path: string): void {
  try {
    withFile(path, "r", fsyncSync);
  } catch (error) {
    // Windows and some network file systems cannot sync a folder.
    const { code = "" } = error as NodeJS.ErrnoException;
    if (!["EINVAL", "ENOTSUP", "EPERM", "EISDIR", "EBADF"].includes(code)) throw error;
  }
}

/** A link fails if its name is taken, even over NFS. A file system without links is left with renaming. */
function linkUnlessTaken(temporary: string, path: string): void {
  try {
    linkSync(temporary, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") renameSync(temporary, path);
  }
}

/**
 * Writes the file `name` of a store so that any reader, on any machine, finds it whole or not at all, and so that it
 * outlasts a power cut. No lock is taken. If the file exists, `existing` says which of the two remains.
 */
export function writeDurably(
  store: string,
  name: string,
  pieces: readonly (string | Uint8Array)[],
  existing: "replace" | "keep" = "replace",
): void {
  const [temporary, path] = [join(store, TEMPORARY, `${randomUUID()}.part`), join(store, name)];
  for (const file of [temporary, path]) mkdirSync(dirname(file), { recursive: true });
  try {
    withFile(temporary, "wx", (descriptor) => {
      for (const piece of pieces) writeFileSync(descriptor, piece);
      fsyncSync(descriptor);
    });
    (existing === "keep" ? linkUnlessTaken : renameSync)(temporary, path);
    syncFolder(dirname(path));
  } finally {
    rmSync(temporary, { force: true });
  }
}
