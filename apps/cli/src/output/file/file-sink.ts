import { quote } from "@emri/math/internal";
import { type Io, say } from "../../io.ts";
import type { Section } from "../../section.ts";
import { chunks, type Format, type Sink, textOf } from "../sink.ts";
import { Draft } from "./draft.ts";
import { cannotWrite, type Target } from "./target.ts";

/** Fills a draft from the sections of a result. */
export interface Writer {
  readonly draft: Draft;
  add(section: Section): void;
  /** Completes the draft. */
  finish(converged: boolean): void | Promise<void>;
}

/** A sink whose file appears whole when it is finished, and otherwise not at all. */
export function fileSink(writer: Writer, io: Io): Sink {
  const { draft } = writer;
  const { name } = draft.target;
  let [sections, empty] = [0, 0];
  const naming = async (work: () => void | Promise<void>): Promise<void> => {
    try {
      await work();
    } catch (error) {
      throw new Error(cannotWrite(name, error), { cause: error });
    }
  };
  return {
    async add(section) {
      sections++;
      if (section.count === 0) empty++;
      await naming(() => writer.add(section));
      return true;
    },
    async finish(converged) {
      // A sweep whose rows were all refused has failed, and must not cost the file of an earlier one.
      if (sections > 0 && empty === sections)
        return say(io, "warning", `${quote(name)} is not written: no row has a result`);
      await naming(async () => {
        await writer.finish(converged);
        await draft.publish();
      });
    },
    dispose: () => draft.close(),
  };
}

/** Writes a result as text, a piece at a time. */
export function textWriter(target: Target, format: Format): Writer {
  const [draft, text] = [new Draft(target), textOf(format)];
  return {
    draft,
    add(section) {
      for (const chunk of chunks(text.add(section))) draft.append(chunk);
    },
    finish: () => draft.append(text.end()),
  };
}
