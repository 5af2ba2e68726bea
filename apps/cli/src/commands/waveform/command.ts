import { requireNumber } from "@emri/math/internal";
import type { Waveform } from "@emri/rwz-ehs";
import { waveformPlan } from "@emri/rwz-ehs/internal";
import type { Command } from "../../command.ts";
import { COORDINATE } from "../../limits.ts";
import { brief } from "../../output/numbers.ts";
import { pointsTable } from "../../output/table-format.ts";
import { SHELL, solveShells } from "../../radiation.ts";
import { type Column, describe, flagColumn, type Section, sectionOf } from "../../section.ts";
import { readWave, WAVEFORM_FLAGS, type Wave, type WaveformFlags } from "./flags.ts";

/** The times that are computed and written together. */
const PIECE_LENGTH = 8192;
/** A mode's error is judged against the strain in this direction. */
const FACE_ON = { theta: 0, phi: 0 };
const CONVENTIONS =
  "u = t - rStar, with rStar = r + 2 ln(r/2 - 1). plus - i cross is the sum of h_lm times the harmonics of spin " +
  "weight -2, of which Y_22 = sqrt(5/(64 pi)) (1 + cos theta)^2 exp(2 i phi). error is absolute, and the tolerance " +
  "is relative to the peak.";
const UNITS = {
  geometric: "Values are r h/mu.",
  physical: "Here u is in seconds and values are strain; masses are in solar masses, and the distance in megaparsecs.",
};

/** Gives the section for any piece of the times. */
function sampler(waves: Waveform, { u: all, wanted, units }: Wave): (u: Float64Array) => Section {
  const { seconds = 1, strain: factor = 1 } = units ?? {};
  const strain = waves.strain("theta" in wanted ? wanted : FACE_ON);
  const details = { lMax: waves.lMax, tolerance: waves.tolerance, peak: factor * strain.peak };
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
    const met = Uint8Array.from(error, (each) => Number(each / strain.peak <= waves.tolerance));
    const converged = !met.includes(0);
    const columns: Column[] = [
      { name: "u", kind: "real", data: u },
      ...values,
      { name: "error", kind: "real", data: scaled(error) },
      flagColumn("converged", met),
    ];
    return sectionOf(columns, { details, converged, warning: converged ? undefined : warning });
  };
}

/** The waveform of an orbit, in pieces. */
export const waveform: Command<WaveformFlags> = {
  name: "waveform",
  summary: "h+ and h× in any direction, or one mode h_lm",
  description:
    "The waves at infinity against the retarded time u = t - r*, as r h/μ. With masses and a distance, u is in " +
    "seconds and h is the strain.",
  examples: [
    "-p 10 -e 0.3 -u 0:500:11 --theta 1 --phi 0.4 --tol 1e-6",
    "-p 10 -e 0.3 -u 0:500:501 -l 2 -m 2 --format csv",
    "-p 10 -e 0 -u 0:3600:61 -l 2 -m 2 --mass 1e6 --particle-mass 10 --distance 1000",
  ],
  flags: WAVEFORM_FLAGS,
  tasks: [SHELL],
  outline(flags) {
    const { settings, units } = readWave(flags);
    return { conventions: `${CONVENTIONS} ${UNITS[units ? "physical" : "geometric"]}`, settings };
  },
  async *work({ orbit, flags }, means) {
    const wave = readWave(flags);
    const { u, units } = wave;
    if (units) for (const time of u) requireNumber("u in units of M", time / units.seconds, COORDINATE);
    const plan = waveformPlan(orbit, { lMax: flags.l ?? flags.lMax, tolerance: flags.tol });
    const sample = sampler(await solveShells(plan, means), wave);
    const pieces = Math.ceil(u.length / PIECE_LENGTH);
    for (let k = 0; k < pieces; k++) {
      if (pieces > 1) means.progress.show(k, pieces, "");
      yield sample(u.subarray(k * PIECE_LENGTH, (k + 1) * PIECE_LENGTH));
    }
  },
  *table(section, { flags }, index) {
    if (index === 0) {
      const { wanted, units } = readWave(flags);
      yield `l up to ${section.details.lMax}, tolerance ${brief(flags.tol)}`;
      yield `${describe({ ...wanted })}; ${units ? "u in seconds, h as strain" : "u in units of M, h as r h/μ"}`;
    }
    yield* pointsTable(section, index === 0);
  },
  plots: () => import("./plot.ts"),
};
