import { InputError } from "@emri/math";
import { requireInteger, requireNumber } from "@emri/math/internal";
import { type PhysicalSystem, physicalUnits } from "@emri/rwz-ehs";
import type { Command } from "commander";
import { addGroup, flag } from "../args/flag.ts";
import { addOrbitFlags, type OrbitFlags, readOrbit } from "../args/orbit-flags.ts";
import { addOutputFlags, type OutputFlags } from "../args/output-flags.ts";
import { integer, list, number } from "../args/parse.ts";
import { addRadiationFlags, type RadiationFlags, readRadiation } from "../args/radiation-flags.ts";
import { addThreadsFlag } from "../args/threads-flag.ts";
import { type WaveformJob, waveformReport } from "../jobs/waveform-report.ts";
import { MAX_COORDINATE, MAX_L } from "../limits.ts";
import type { Deliver } from "../output/deliver.ts";
import type { Threads } from "../threads/threads.ts";

interface WaveformFlags extends OrbitFlags, RadiationFlags, OutputFlags, Partial<PhysicalSystem> {
  readonly u?: Float64Array;
  readonly theta?: number;
  readonly phi?: number;
  readonly l?: number;
  readonly m?: number;
}

const COORDINATE = { min: -MAX_COORDINATE, max: MAX_COORDINATE };

const EXAMPLES = `
Examples:
  emri waveform -p 10 -e 0.3 -u 0:500:11 --theta 1 --phi 0.4 --tol 1e-6
  emri waveform -p 10 -e 0.3 -u 0:500:501 -l 2 -m 2 --format csv
  emri waveform -p 10 -e 0 -u 0:3600:61 -l 2 -m 2 --mass 1e6 --particle-mass 10 --distance 1000`;

function readWanted({ theta, phi, l, m, lMax }: WaveformFlags): WaveformJob["wanted"] {
  if ([theta, phi, l, m].filter((value) => value !== undefined).length === 2) {
    if (theta !== undefined && phi !== undefined) return { theta, phi };
    if (l !== undefined && m !== undefined) {
      if (lMax !== undefined) throw new InputError("--l-max cannot be combined with -l or -m; give one or the other");
      return { l, m: requireInteger("m", m, { min: -l, max: l }) };
    }
  }
  throw new InputError("give a direction with both --theta and --phi, or else one mode with both -l and -m");
}

function readSystem({ mass, particleMass, distance }: WaveformFlags): PhysicalSystem | undefined {
  if (mass !== undefined && particleMass !== undefined && distance !== undefined)
    return { mass, particleMass, distance };
  if ((mass ?? particleMass ?? distance) === undefined) return undefined;
  throw new InputError("physical units need all three of --mass, --particle-mass and --distance");
}

/** Checks all that can be checked before the long work of solving. */
function readJob(flags: WaveformFlags): WaveformJob {
  const { u } = flags;
  if (u === undefined) throw new InputError("give the retarded times with -u, such as -u 0:500:101");
  const wanted = readWanted(flags);
  const system = readSystem(flags);
  const units = system && physicalUnits(system);
  if (units) for (const time of u) requireNumber("u in units of M", time / units.seconds, COORDINATE);
  const options = { ...readRadiation(flags), ...("l" in wanted && { lMax: wanted.l }) };
  return { options, u, wanted, units, settings: { ...wanted, ...system } };
}

/** Adds `emri waveform`. */
export function addWaveformCommand(program: Command, deliver: Deliver, threads: Threads): void {
  const command = program
    .command("waveform")
    .summary("h+ and h× in any direction, or one mode h_lm")
    .description(
      "The waves at infinity against the retarded time u = t - r*, as r h/μ. With masses and a distance, u is in " +
        "seconds and h is the strain.",
    )
    .addHelpText("after", EXAMPLES);
  addOrbitFlags(command);
  addGroup(command, "Times (a LIST is 3,10,50 or start:stop:count, ends included):", [
    flag("-u <LIST>", "retarded times", list("u", COORDINATE)),
  ]);
  addGroup(command, "Direction (--theta and --phi) or mode (-l and -m):", [
    flag("--theta <RAD>", "angle from the orbit's axis, from 0 to π", number({ min: 0, max: Math.PI })),
    flag("--phi <RAD>", "azimuth from the periapsis of t = 0", number(COORDINATE)),
    flag("-l <L>", `multipole, from 2 to ${MAX_L}`, integer({ min: 2, max: MAX_L })),
    flag("-m <M>", "azimuthal number, from -l to l", integer()),
  ]);
  addGroup(command, "Physical units (all three, or none):", [
    flag("--mass <M>", "of the black hole, in solar masses", number({ above: 0 })),
    flag("--particle-mass <MU>", "in solar masses", number({ above: 0 })),
    flag("--distance <D>", "in megaparsecs", number({ above: 0 })),
  ]);
  addRadiationFlags(command, "the peak of the strain");
  addOutputFlags(command);
  addThreadsFlag(command);
  command.action((flags: WaveformFlags) => deliver(waveformReport(readOrbit(flags), readJob(flags), threads), flags));
}
