import type { File } from "h5wasm/node";
import { orbitConstants } from "../../orbit.ts";
import { type Scalars, warningOf } from "../../section.ts";
import { Draft } from "../file/draft.ts";
import type { Writer } from "../file/file-sink.ts";
import { record } from "../file/record.ts";
import { cannotLoad, type Target } from "../file/target.ts";
import type { Result } from "../result.ts";
import { writeAttributes } from "./datasets.ts";
import { layoutFor } from "./layouts.ts";

/** Runs calls of HDF5, and keeps only the cause of an error. Its trace is long, or else empty, so the system is asked first. */
function briefly<Value>(work: () => Value, draft?: Draft): Value {
  try {
    return work();
  } catch (error) {
    draft?.probe();
    const trace = (error instanceof Error ? error.message : String(error)).replace(/\s+/g, " ").trim();
    throw new Error(
      /error message = '([^']*)'/.exec(trace)?.[1] ?? `HDF5 failed: ${trace || "is there room on the disk?"}`,
    );
  }
}

async function loadHdf5(target: Target): Promise<typeof import("h5wasm/node")> {
  try {
    const h5 = await import("h5wasm/node");
    // Otherwise a failed call only prints a trace.
    (await h5.ready).activate_throwing_error_handler();
    return h5;
  } catch (error) {
    throw cannotLoad(target, "the HDF5 library", error, ".csv or .json");
  }
}

/** Writes a result as HDF5. Each section goes to the disk as it comes. */
export async function hdf5Writer(target: Target, result: Result, about: Scalars): Promise<Writer> {
  const h5 = await loadHdf5(target);
  let file!: File;
  const draft = new Draft(target, (path) => {
    file = briefly(() => new h5.File(path, "w", { track_order: true }));
  });
  writeAttributes(file, record(result, about));
  if (result.orbit) writeAttributes(file.create_group("orbit", true), orbitConstants(result.orbit));
  const layout = layoutFor(file, result);
  let warning: string | undefined;
  return {
    draft,
    add(section) {
      warning ??= warningOf(section);
      briefly(() => layout.add(section), draft);
    },
    finish: (converged) =>
      briefly(() => {
        layout.flush();
        writeAttributes(file, { converged, warning });
        file.flush();
        if (file.close() < 0) throw new Error("HDF5 could not close it");
      }, draft),
  };
}
