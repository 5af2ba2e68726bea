import { mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const HEARTBEAT_MS = 1000;
const ABANDONED_MS = 15_000;
const POLL_MS = 200;

/**
 * Takes the lock if it is free, and returns its file. The lock is the highest-numbered file in the folder, and is held
 * while that file keeps being touched. It is taken by creating the next file, which only one process can do, so that
 * taking over from a process that was killed is no race.
 */
function tryLock(folder) {
  const last = Math.max(0, ...readdirSync(folder).map(Number).filter(Number.isInteger));
  if (last > 0 && Date.now() - statSync(join(folder, `${last}`)).mtimeMs < ABANDONED_MS) return undefined;
  const file = join(folder, `${last + 1}`);
  try {
    writeFileSync(file, "", { flag: "wx" });
    return file;
  } catch (error) {
    if (error.code === "EEXIST") return undefined;
    throw error;
  }
}

/** Runs `work` while no other process holds the lock kept in `folder`. */
export async function withLock(folder, work) {
  mkdirSync(folder, { recursive: true });
  let file = tryLock(folder);
  if (!file) console.error("emri: waiting for another install or build in this checkout");
  while (!file) {
    await sleep(POLL_MS);
    file = tryLock(folder);
  }
  const touch = (time) => utimesSync(file, time, time);
  const heartbeat = setInterval(() => touch(new Date()), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    touch(new Date(0));
  }
}
