import { randomUUID } from "node:crypto";
import {
  closeSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@emri/math";
import { untilSignal } from "../../threads/signals.ts";
import { cannotWrite, type Target } from "./target.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const BLOCK_BYTES = 1 << 20;

/** Copies an open file to the disk, and lets the listeners of any signal run after each step. */
async function copy(from: number, to: number): Promise<void> {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  for (let position = 0, length = -1; length !== 0; position += length) {
    length = readSync(from, block, { position });
    if (length > 0) writeFileSync(to, block.subarray(0, length));
    else fsyncSync(to);
    await new Promise(setImmediate);
  }
}

/**
 * The content of a file while it is computed. It lies in the target's folder but has no name, so the system frees it
 * however the process ends. That needs no signal handler, which could not run until a computation had returned.
 */
export class Draft {
  readonly target: Target;
  readonly #descriptor: number;

  /** Refuses a folder that takes no file. A library that writes by itself can open the draft in `whileNamed`. */
  constructor(target: Target, whileNamed?: (path: string) => void) {
    this.target = target;
    const path = this.#temporaryPath();
    try {
      this.#descriptor = openSync(path, "wx+", 0o600);
      try {
        // Finds out a disk that is full already.
        writeSync(this.#descriptor, " ", 0);
        ftruncateSync(this.#descriptor);
        whileNamed?.(path);
      } finally {
        rmSync(path);
      }
    } catch (error) {
      throw new InputError(cannotWrite(target.name, error));
    }
  }

  #temporaryPath(): string {
    return join(dirname(this.target.path), `.emri-${randomUUID()}.part`);
  }

  /** Adds to the content. */
  append(content: string | Uint8Array): void {
    writeFileSync(this.#descriptor, content);
  }

  /** Throws the system's error if the file cannot grow. It spoils the content, so it serves only to explain a failure. */
  probe(): void {
    const [zeros, { size }] = [Buffer.alloc(BLOCK_BYTES), fstatSync(this.#descriptor)];
    // A write that reaches the limit is merely short, and the next one fails.
    const written = writeSync(this.#descriptor, zeros, 0, BLOCK_BYTES, size);
    writeSync(this.#descriptor, zeros, 0, BLOCK_BYTES, size + written);
  }

  /** Puts the content in the target's place, all at once. A file cannot get its name back, so this takes a copy. */
  async publish(): Promise<void> {
    const { path, mode } = this.target;
    const temporary = this.#temporaryPath();
    const put = async (): Promise<void> => {
      const descriptor = openSync(temporary, "wx", mode);
      try {
        if (mode !== undefined) fchmodSync(descriptor, mode);
        await copy(this.#descriptor, descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(temporary, path);
    };
    await untilSignal(SIGNALS, put, () => rmSync(temporary, { force: true }));
  }

  /** Frees the content. */
  close(): void {
    closeSync(this.#descriptor);
  }
}
