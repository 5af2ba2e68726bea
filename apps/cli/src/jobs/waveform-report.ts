import type { BoundOrbit } from "@emri/geodesic";
import type { Direction, PhysicalUnits, RadiationOptions, Waveform } from "@emri/rwz-ehs";
import { waveformPlan } from "@emri/rwz-ehs/internal";
import { waveformTable } from "../output/waveform-table.ts";
import { type Column, describe, type Report, type Scalars, type Section, type ShowProgress } from "../report.ts";
import type { Threads } from "../threads/threads.ts";
import { sharePlan } from "./share-plan.ts";

/** The times that are computed and written together. */
const PIECE_LENGTH = 8192;
/** A mode's error is judged against the strain in this direction. */
const FACE_ON = { theta: 0, phi: 0 };

/** What `emri waveform` computes for an orbit, as plain data. */
export interface WaveformJob {
  readonly options: RadiationOptions;
  /** The retarded times: in seconds if there are `units`. */
  readonly u: Float64Array;
  /** The polarisations in a direction, or one mode. */
  readonly wanted: Direction | { readonly l: number; readonly m: number };
  readonly units: PhysicalUnits | undefined;
  /** The choices that the output repeats. */
  readonly settings: Scalars;
}

/** Gives the section for any piece of the times. */
function sampler(waves: Waveform, { u: all, wanted, units }: WaveformJob): (u: Float64Array) => Section {
  const { seconds = 1, strain: factor = 1 } = units ?? {};
  const { lMax, tolerance } = waves;
  const strain = waves.strain("theta" in wanted ? wanted : FACE_ON);
  const mode = "l" in wanted ? waves.mode(wanted) : undefined;
  const scaled = (values: Float64Array): Float64Array => values.map((value) => factor * value);
  const evaluate = (times: Float64Array): [Column[], Float64Array] => {
    if (mode !== undefined) {
      const { re, im, error } = mode.sample(times);
      return [[{ name: "h", kind: "complex", data: { re: scaled(re), im: scaled(im) } }], error];
    }
    const samples = strain.sample(times);
    const names = ["plus", "cross"] as const;
    return [names.map((name) => ({ name, kind: "real", data: scaled(samples[name]) })), samples.error];
  };
  // The error grows with |u|, so the farthest time gives one warning for all pieces.
  const farthest = all.reduce((most, time) => Math.max(most, Math.abs(time)), 0);
  const warning = strain.warningFor((mode ?? strain).at(farthest / seconds).error);
  return (u) => {
    const [values, error] = evaluate(u.map((time) => time / seconds));
    const met = Uint8Array.from(error, (each) => Number(each / strain.peak <= tolerance));
    const converged = !met.includes(0);
    return {
      keys: {},
      details: { lMax, tolerance, peak: factor * strain.peak },
      count: u.length,
      columns: [
        { name: "u", kind: "real", data: u },
        ...values,
        { name: "error", kind: "real", data: scaled(error) },
        { name: "converged", kind: "coded", data: met, labels: [false, true] },
      ],
      converged,
      warning: converged ? undefined : warning,
    };
  };
}

/** The waveform of an orbit, in pieces. The first piece solves it. */
export function waveformReport(orbit: BoundOrbit, job: WaveformJob, threads: Threads): Report {
  const { options, u, wanted, units, settings } = job;
  const legend = `${describe({ ...wanted })}; ${units ? "u in seconds, h as strain" : "u in units of M, h as r h/μ"}`;
  let sample: ((u: Float64Array) => Section) | undefined;
  const piece = async (index: number, show: ShowProgress): Promise<Section> => {
    sample ??= sampler(await sharePlan(waveformPlan(orbit, options), threads, show), job);
    return sample(u.subarray(index * PIECE_LENGTH, (index + 1) * PIECE_LENGTH));
  };
  return {
    command: "waveform",
    orbit,
    settings,
    tasks: Array.from({ length: Math.ceil(u.length / PIECE_LENGTH) }, (_, index) => ({
      keys: {},
      compute: (show) => piece(index, show),
    })),
    tabulate: (section, index) => waveformTable(section, index === 0, legend),
  };
}
