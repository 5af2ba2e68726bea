// Under a limit on address space, the command runs in a second process. The settings that make Node reserve less can
// only be given at its start, and when V8 does run out it aborts, which only another process can explain.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { Socket } from "node:net";
import { isatty, WriteStream } from "node:tty";
import { type Io, say } from "../io.ts";
import { fileStream } from "../output/sink.ts";
import { addressRoom, limitAdvice, NO_MEMORY } from "./address-space.ts";
import { endWithParent } from "./signals.ts";

/** The second process has the user's stderr under this number. Its own stderr takes what Node itself prints. */
const MESSAGES = 3;
const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const CRASHES = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGSEGV", "SIGBUS"];

/** The memory of HDF5, in pages of WebAssembly. It reserves all that it may ever use, so it gets a share of the room. */
const WASM = { pageBytes: 65_536, minPages: 512, maxPages: 32_768, share: 1 / 4 };
/** The C library reserves 64 MB for each arena, and would make one for each thread. */
const ROOM_PER_ARENA = 2e9;

function nodeFlags(room: number): string[] {
  const pages = Math.min(WASM.maxPages, Math.max(WASM.minPages, Math.floor((WASM.share * room) / WASM.pageBytes)));
  // With the trap handler, WebAssembly reserves 10 GB. Node has this flag from 20.15 and 22.2.
  const noTraps = ["--disable-wasm-trap-handler"].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  return [...noTraps, `--wasm-max-mem-pages=${pages}`];
}

/** Runs `script` in a second process, and ends as that does. Returns the exit code. */
export async function supervise(script: string, argv: readonly string[]): Promise<number> {
  const room = addressRoom();
  const arenas = String(1 + Math.floor(room / ROOM_PER_ARENA));
  const child = spawn(process.execPath, [...nodeFlags(room), ...process.execArgv, script, ...argv], {
    env: { MALLOC_ARENA_MAX: arenas, ...process.env, EMRI_SUPERVISOR: String(process.pid) },
    stdio: ["inherit", "inherit", "pipe", 2],
  });
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of FORWARDED) process.on(signal, forward);
  let printed = "";
  child.stderr?.on("data", (text) => {
    printed += text;
  });
  const [code, signal] = await once(child, "close");
  for (const each of FORWARDED) process.off(each, forward);
  if (CRASHES.includes(signal) || (code !== 0 && NO_MEMORY.test(printed))) {
    say(
      process,
      "error",
      `Node ${NO_MEMORY.test(printed) ? "ran out of memory:" : `ended with ${signal}, most likely as`} ${limitAdvice()}`,
    );
    return 1;
  }
  if (printed) process.stderr.write(printed);
  if (signal) process.kill(process.pid, signal);
  return code ?? 1;
}

/** Sets up the second process, and returns the stream for its messages. */
export function attach(supervisor: number): Io["stderr"] {
  // sbatch would hand it on to its jobs.
  delete process.env.EMRI_SUPERVISOR;
  endWithParent(supervisor);
  if (isatty(MESSAGES)) return new WriteStream(MESSAGES);
  return fileStream(MESSAGES) ?? new Socket({ fd: MESSAGES, readable: false });
}
