// The entry point of a worker thread, which is bundled on its own.

import * as commands from "../commands/index.ts";
import { ROW } from "../sweep/compute-row.ts";
import type { Request } from "./pool.ts";
import { attempt, type Task } from "./task.ts";

const TASKS = [ROW, ...Object.values(commands).flatMap(({ tasks = [] }) => tasks)] as Task<unknown, unknown>[];

/** An output above this size is handed over, since a copy would triple its memory for a moment. */
const MAX_COPIED_BYTES = 1e6;

function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

/** Answers a request with its outcome. */
export default async function answer({ name, input }: Request): Promise<unknown> {
  const task = TASKS.find((each) => each.name === name);
  if (!task) throw new Error(`a worker has no task ${name}`);
  const outcome = await attempt(() => task.run(input));
  if ((task.bytes?.(input) ?? 0) <= MAX_COPIED_BYTES) return outcome;
  const { Tinypool, kTransferable, kValue } = await import("tinypool");
  const parcel = { [kTransferable]: [...new Set(buffersIn(outcome))], [kValue]: outcome };
  return Tinypool.move(parcel as never);
}
