import { ConvergenceError, InputError } from "@emri/math";
import { quote } from "@emri/math/internal";
import { Command, CommanderError } from "commander";
import type { ThreadsFlag } from "./args/threads-flag.ts";
import { addFluxCommand } from "./commands/flux.ts";
import { addLorenzCommand } from "./commands/lorenz.ts";
import { addOrbitCommand } from "./commands/orbit.ts";
import { addRwCommand } from "./commands/rw.ts";
import { addSweepCommand } from "./commands/sweep.ts";
import { addWaveformCommand } from "./commands/waveform.ts";
import { type Io, say } from "./io.ts";
import { type Deliver, deliver } from "./output/deliver.ts";
import { watchWrites } from "./output/write-text.ts";
import { withLimitAdvice } from "./threads/address-space.ts";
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
function refuseStrayArguments({ args }: Command): void {
  if (args.length === 0) return;
  throw new InputError(
    `${quote(args[0])} belongs to no flag; a flag takes one value, and a list has no spaces: 3,10,50`,
  );
}

function createProgram(io: Io, threads: Threads, write: Deliver): Command {
  const program = new Command("emri")
    .description(
      "Gravitational perturbations of a Schwarzschild black hole by an orbiting particle. " +
        "Units are G = c = M = 1, and perturbations are per unit mass of the particle.",
    )
    .version(VERSION, "-V, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .helpCommand("help [command]", "print the help of a command")
    .addHelpText("after", HELP)
    .exitOverride()
    .hook("preAction", (_, command) => {
      threads.limit = command.opts<ThreadsFlag>().threads;
    })
    .configureOutput({
      writeOut: (text) => io.stdout.write(text),
      writeErr: (text) => io.stderr.write(text),
      outputError: (text) => say(io, "error", text.replace("error: ", "").trim().replaceAll("\n", " ")),
    });
  addOrbitCommand(program, write);
  addLorenzCommand(program, write, threads);
  addRwCommand(program, write, threads);
  addFluxCommand(program, write, threads);
  addWaveformCommand(program, write, threads);
  for (const command of program.commands) command.allowExcessArguments().hook("preAction", refuseStrayArguments);
  addSweepCommand(program, write, io, threads);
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
  const program = createProgram(io, threads, async (report, flags) => {
    converged = await deliver(report, flags, io, argv);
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
    return error instanceof InputError || error instanceof ConvergenceError ? EXIT.refused : EXIT.failure;
  } finally {
    await threads.close();
  }
}
