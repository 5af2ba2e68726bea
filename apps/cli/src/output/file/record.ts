import type { Scalars } from "../../report.ts";
import { VERSION } from "../../version.ts";
import { SCHEMA } from "../json-format.ts";
import { conventions } from "./conventions.ts";
import type { Subject } from "./subject.ts";

/** What every file says about itself. */
export function record(subject: Subject): Scalars {
  const { command, job, inputs, settings } = subject;
  const about = { schema: SCHEMA, version: VERSION, command, ...(job !== command && { job }) };
  return { ...about, inputs, conventions: conventions(subject), ...settings };
}
