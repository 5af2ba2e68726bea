import { InputError } from "@emri/math";
import { type Flag, valuesFor } from "../args/flag.ts";
import { withTimes } from "../args/grid-flags.ts";
import { PHASE_FLAGS } from "../args/orbit-flags.ts";
import type { Command, Job } from "../command.ts";
import * as commands from "../commands/index.ts";
import { type Elements, rowOrbit } from "../orbit.ts";
import type { Scalars } from "../section.ts";

/** A command that can run for each orbit in a table. */
export type Sweepable = Command & Required<Pick<Command, "sweep">>;

/** All that decides a row's result, apart from its orbit: the name of the job, and its flags with their defaults. */
export type Settings = { readonly job: string } & Readonly<Record<string, unknown>>;

/** The commands that `--job` can name. */
export const JOBS: readonly Sweepable[] = Object.values<Command>(commands).filter(
  (each): each is Sweepable => "sweep" in each,
);

const OFFERS = JOBS.flatMap(({ name: job, flags }) => flags.map((each) => ({ ...each, job })));

/** The flags of all jobs. Their values stay text until the job is known, since each job parses its own. */
export const JOB_FLAGS: readonly Flag[] = [...new Set(OFFERS.map(({ key }) => key))].map((key) => {
  const offers = OFFERS.filter((each) => each.key === key);
  const [first] = offers;
  return {
    ...first,
    heading: `With --job ${offers.map(({ job }) => job).join(" or ")}:`,
    help: offers.every(({ help }) => help === first.help) ? first.help : "as in the job's own --help",
    parse: first.parse && ((_, text) => text),
  };
});

/** The command that settings are for. */
export function commandOf({ job }: Settings): Sweepable {
  return JOBS.filter(({ name }) => name === job)[0];
}

/** The settings that the {@link JOB_FLAGS} choose. A default and the same value given by its flag make the same ones. */
export function readSettings(typed: Partial<Settings>): Settings {
  const { job = "flux" } = typed;
  const command = commandOf({ job });
  const given: Record<string, unknown> = {};
  for (const { key, name } of JOB_FLAGS.filter(({ key }) => typed[key] !== undefined)) {
    const own = command.flags.find((each) => each.key === key);
    if (!own) {
      const owners = OFFERS.flatMap((each) => (each.key === key ? [each.job] : []));
      throw new InputError(`${name} is a flag of --job ${owners.join(" or ")}, but the job is ${job}`);
    }
    given[key] = own.parse ? own.parse(name, String(typed[key])) : true;
  }
  const flags = valuesFor(command.flags, given);
  const { check, order = [], implied = {} } = command.sweep(withTimes(flags));
  check?.();
  const stated = Object.entries(flags).filter(([key, value]) => !(key in implied) || value !== implied[key]);
  // Phases of 0 are left out, as they are in the stores from before there were any.
  const phases = PHASE_FLAGS.flatMap(({ key }) => (typed[key] ? [[key, typed[key]]] : []));
  return { job, ...Object.fromEntries([...order.map((key) => [key, undefined]), ...stated, ...phases]) };
}

/** The job of the row with these elements. */
export function rowJob(elements: Scalars | Elements, settings: Settings): Job {
  const orbit = rowOrbit(elements, settings);
  return { orbit, flags: withTimes(settings, orbit) };
}
