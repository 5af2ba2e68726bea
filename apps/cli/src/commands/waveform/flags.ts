import { InputError } from "@emri/math";
import { requireInteger } from "@emri/math/internal";
import { type Direction, type PhysicalSystem, type PhysicalUnits, physicalUnits } from "@emri/rwz-ehs";
import { type Flag, flag, group, integer, type LongList, longList, number } from "../../args/flag.ts";
import { readOneMode, type SumFlags } from "../../args/shared-flags.ts";
import { COORDINATE, MAX_L, MAX_SAMPLES } from "../../limits.ts";
import { radiationFlags } from "../../radiation.ts";
import type { Scalars } from "../../section.ts";

/** The flags of `emri waveform`. */
export interface WaveformFlags extends SumFlags, Partial<PhysicalSystem>, Partial<Direction> {
  readonly u?: LongList;
}

/** What the flags ask for. */
export interface Wave {
  /** The retarded times: in seconds if there are `units`. */
  readonly u: LongList;
  /** The polarisations in a direction, one mode, or all modes up to some l. */
  readonly wanted: Direction | { readonly l: number; readonly m: number } | { readonly lMax: number };
  readonly units: PhysicalUnits | undefined;
  /** The choices that the output repeats. */
  readonly settings: Scalars;
}

/** The {@link WaveformFlags}. */
export const WAVEFORM_FLAGS: readonly Flag[] = [
  ...group(
    "Times (a LIST is 3,10,50 or start:stop:count, ends included):",
    flag("-u <LIST>", "retarded times", longList("u", COORDINATE, MAX_SAMPLES)),
  ),
  ...group(
    "Direction (--theta and --phi) or mode (-l and -m); --l-max alone gives all modes:",
    flag("--theta <RAD>", "angle from the orbit's axis, from 0 to π", number({ min: 0, max: Math.PI })),
    flag("--phi <RAD>", "azimuth; the particle is at --phi0 when t = 0", number(COORDINATE)),
    flag("-l <L>", `multipole, from 2 to ${MAX_L}`, integer({ min: 2, max: MAX_L })),
    flag("-m <M>", "azimuthal number, from -l to l", integer()),
  ),
  ...group(
    "Physical units (all three, or none):",
    flag("--mass <M>", "of the black hole, in solar masses", number({ above: 0 })),
    flag("--particle-mass <MU>", "in solar masses", number({ above: 0 })),
    flag("--distance <D>", "in megaparsecs", number({ above: 0 })),
  ),
  ...radiationFlags("the peak of the strain"),
];

function readWanted(flags: WaveformFlags): Wave["wanted"] {
  const { theta, phi, l, m, lMax } = flags;
  const given = [theta, phi, l, m].filter((value) => value !== undefined).length;
  if (given === 0 && lMax !== undefined) return { lMax };
  if (given === 2) {
    if (theta !== undefined && phi !== undefined) return { theta, phi };
    const mode = l === undefined || m === undefined ? undefined : readOneMode(flags);
    if (mode) return { l: mode.l, m: requireInteger("m", m, { min: -mode.l, max: mode.l }) };
  }
  throw new InputError(
    "give a direction with both --theta and --phi, one mode with both -l and -m, or all modes with --l-max alone",
  );
}

function readSystem({ mass, particleMass, distance }: WaveformFlags): PhysicalSystem | undefined {
  if (mass !== undefined && particleMass !== undefined && distance !== undefined)
    return { mass, particleMass, distance };
  if ((mass ?? particleMass ?? distance) === undefined) return undefined;
  throw new InputError("physical units need all three of --mass, --particle-mass and --distance");
}

/** Reads the flags, and refuses those that do not go together. */
export function readWave(flags: WaveformFlags): Wave {
  const { u } = flags;
  if (u === undefined) throw new InputError("give the retarded times with -u, such as -u 0:500:101");
  const wanted = readWanted(flags);
  const modes = "lMax" in wanted ? (wanted.lMax + 3) * (wanted.lMax - 1) : 1;
  if (modes * u.length > MAX_SAMPLES) {
    throw new InputError(
      `${modes} modes at ${u.length} times are over the limit of ${MAX_SAMPLES} samples; split the job`,
    );
  }
  const system = readSystem(flags);
  return { u, wanted, units: system && physicalUnits(system), settings: { ...wanted, ...system } };
}
