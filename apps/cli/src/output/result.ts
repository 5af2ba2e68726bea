import type { Command, Job } from "../command.ts";
import type { Scalars, Section } from "../section.ts";
import { checked, type Means } from "../work.ts";
import { csvFormat } from "./csv-format.ts";
import { jsonFormat } from "./json-format.ts";
import type { Format, FormatName } from "./sink.ts";
import { tableFormat } from "./table-format.ts";

/** What a run has to write: a command's sections for one orbit, or in a sweep for many. */
export interface Result extends Partial<Job> {
  /** The command whose sections these are: for a sweep, which has no `orbit`, its job. */
  readonly command: Command;
  readonly flags: object;
  /** The files that it reads, with `-` for standard input. No output may replace them. */
  readonly reads?: readonly string[];
  /** Turns its sections into text. JSON includes what a file says `about` itself. */
  format(name: FormatName, about?: Scalars): Format;
  /** The sections, each computed when it is asked for. A plot of one orbit may ask again, with other `flags`. */
  sections(flags?: object): AsyncIterable<Section>;
}

const FORMATS = { table: tableFormat, json: jsonFormat, csv: csvFormat };

/** The result of a command for one orbit. */
export function resultOf(command: Command, job: Job, means: Means): Result {
  return {
    command,
    ...job,
    format: (name, about) => FORMATS[name](command, job, about),
    sections: (flags = job.flags) => checked(command.work({ ...job, flags }, means), means),
  };
}
