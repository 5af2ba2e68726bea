// The entry point of a worker thread, which is bundled on its own.
import { LORENZ_MODE } from "../jobs/lorenz-report.ts";
import { RW_MODE } from "../jobs/rw-report.ts";
import { SHELL } from "../jobs/share-plan.ts";
import { ROW } from "../sweep/compute-row.ts";
import { attempt } from "./outcome.ts";
import type { Request } from "./pool.ts";
import type { Routine } from "./routine.ts";

const ROUTINES: readonly Routine<unknown, unknown>[] = [LORENZ_MODE, RW_MODE, SHELL, ROW];

/** An output above this size is handed over, since a copy would triple its memory for a moment. */
const MAX_COPIED_BYTES = 1e6;

function buffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(buffersIn) : [];
}

/** Answers a request with its outcome. */
export default async function answer({ name, input }: Request): Promise<unknown> {
  const routine = ROUTINES.find((each) => each.name === name);
  if (!routine) throw new Error(`a worker has no routine ${name}`);
  const outcome = await attempt(() => routine.run(input));
  if ((routine.bytes?.(input) ?? 0) <= MAX_COPIED_BYTES) return outcome;
  const { Tinypool, kTransferable, kValue } = await import("tinypool");
  const parcel = { [kTransferable]: [...new Set(buffersIn(outcome))], [kValue]: outcome };
  return Tinypool.move(parcel as never);
}
