import type { Format } from "../format.ts";
import { chunks } from "../write-text.ts";
import { Draft } from "./draft.ts";
import type { Writer } from "./file-sink.ts";
import type { Target } from "./target.ts";

/** Writes a result as text, a piece at a time. */
export function textWriter(target: Target, format: Format): Writer {
  const draft = new Draft(target);
  let index = 0;
  return {
    draft,
    add(section) {
      if (index === 0) draft.append(format.open());
      for (const chunk of chunks(format.section(section, index++))) draft.append(chunk);
    },
    finish: (converged) => draft.append((index === 0 ? format.open() : "") + format.close(converged)),
  };
}
