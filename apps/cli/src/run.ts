import { InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { CommanderError, Command as Program } from "commander";
import { valuesFor } from "./args/flag.ts";
import { withTimes } from "./args/grid-flags.ts";
import { ORBIT_FLAGS, readOrbit } from "./args/orbit-flags.ts";
import { addCommand } from "./args/program.ts";
import type { OutputFlags } from "./args/shared-flags.ts";
import type { Command } from "./command.ts";
import * as commands from "./commands/index.ts";
import { type Io, say } from "./io.ts";
import { deliver, type Run } from "./output/deliver.ts";
import { createProgress } from "./output/progress.ts";
import { type Result, resultOf } from "./output/result.ts";
import { watchWrites } from "./output/sink.ts";
import { addSweep } from "./sweep/command.ts";
import { withLimitAdvice } from "./threads/address-space.ts";
import { isRefusal } from "./threads/task.ts";
import { Threads } from "./threads/threads.ts";
import { VERSION } from "./version.ts";

const EXIT = { success: 0, failure: 1, refused: 2, toleranceMissed: 3 } as const;

const HELP = `
Examples:
  emri orbit -p 10 -e 0.5
  emri lorenz -p 8.75455 -e 0.764124 -l 2 -m 1 -t 93.58 --r-star -100:300:801
  emri flux -p 10 -e 0.5
  emri lorenz --help

Exit codes:
  0  success
  1  the results could not be written, or emri itself failed
  2  input refused
  3  results written, but the tolerance not met`;

/** Commander would only count them. */
function refuseStrayArguments({ args }: Program): void {
  if (args.length === 0) return;
  throw new InputError(
    `${quote(args[0])} belongs to no flag; a flag takes one value, and a list has no spaces: 3,10,50`,
  );
}

function createProgram(io: Io, start: (flags: OutputFlags) => Promise<Run>): Program {
  const program = new Program("emri")
    .description(
      "Gravitational perturbations of a Schwarzschild black hole by an orbiting particle. " +
        "Units are G = c = M = 1, and perturbations are per unit mass of the particle.",
    )
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .addHelpText("after", HELP)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      outputError: (text) => say(io, "error", text.replace("error: ", "").trim().replaceAll("\n", " ")),
    });
  for (const command of Object.values<Command>(commands)) {
    addCommand(program, command, [...ORBIT_FLAGS, ...command.flags], "plots" in command)
      .allowExcessArguments()
      .hook("preAction", refuseStrayArguments)
      .action(async (given) => {
        const orbit = readOrbit(given);
        const job = { orbit, flags: withTimes(valuesFor(command.flags, given), orbit), plotted: "plot" in given };
        const run = await start(given);
        await run.write(resultOf(command, job, run));
      });
  }
  addSweep(program, start);
  return program;
}

/**
 * Runs the command on its arguments, and returns the exit code. It never throws. Threads need `workerFile`, the path of
 * the bundle that they run.
 */
export async function run(argv: readonly string[], io: Io, workerFile?: string): Promise<number> {
  const allWritten = watchWrites(io.stdout);
  // A message that cannot be written is lost. Without a listener, the stream would throw that at the process.
  io.stderr.on("error", () => {});
  let converged = true;
  const threads = new Threads(workerFile);
  const program = createProgram(io, async (flags) => {
    threads.limit = flags.threads;
    const write = async (result: Result): Promise<void> => {
      converged = await deliver(result, flags, io, argv);
    };
    return { io, threads, progress: await createProgress(flags.quiet ?? false, io), write };
  });
  try {
    await program.parseAsync(argv.length > 0 ? argv : ["--help"], { from: "user" }).catch((error) => {
      // Commander ends --help and --version by throwing.
      if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
    });
    await allWritten();
    return converged ? EXIT.success : EXIT.toleranceMissed;
  } catch (error) {
    if (error instanceof CommanderError) return EXIT.refused;
    say(io, "error", withLimitAdvice(error instanceof Error ? error.message : String(error)));
    return isRefusal(error) ? EXIT.refused : EXIT.failure;
  } finally {
    await threads.close();
  }
}
