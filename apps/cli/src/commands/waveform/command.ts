import { requireNumber } from "@emri/math/internal";
import type { Strain, Waveform, WaveformMode } from "@emri/rwz-ehs";
import { waveformPlan } from "@emri/rwz-ehs/internal";
import type { Command } from "../../command.ts";
import { COORDINATE } from "../../limits.ts";
import { brief } from "../../output/numbers.ts";
import { pointsTable } from "../../output/table-format.ts";
import { SHELL, solveShells } from "../../radiation.ts";
import { type Column, describe, flagColumn, type Section, sectionOf } from "../../section.ts";
import { readWave, WAVEFORM_FLAGS, type Wave, type WaveformFlags } from "./flags.ts";
import { PIECE_LENGTH, piecesOf, spanOf } from "./times.ts";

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

/** Gives the section for any piece of the times: of the `mode` if there is one, or else of the `strain`. */
function sampler(waves: Waveform, strain: Strain, wave: Wave, mode?: WaveformMode): (u: Float64Array) => Section {
  const { seconds = 1, strain: factor = 1 } = wave.units ?? {};
  const details = { lMax: waves.lMax, tolerance: waves.tolerance, peak: factor * strain.peak };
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
  // The error grows with |u|, so the farthest time gives one verdict for all pieces.
  const farthest = Math.max(...spanOf(wave.u).map(Math.abs));
  const warning = strain.warningFor((mode ?? strain).at(farthest / seconds).error);
  return (u) => {
    const [values, error] = evaluate(u.map((time) => time / seconds));
    const met = Uint8Array.from(error, (each) => Number(each / strain.peak <= waves.tolerance));
    const columns: Column[] = [
      { name: "u", kind: "real", data: u },
      ...values,
      { name: "error", kind: "real", data: scaled(error) },
      flagColumn("converged", met),
    ];
    return sectionOf(columns, { details, warning });
  };
}

/** The waveform of an orbit, in pieces. */
export const waveform: Command<WaveformFlags> = {
  name: "waveform",
  summary: "h+ and h× in any direction, or the modes h_lm",
  description:
    "The waves at infinity against the retarded time u = t - r*, as r h/μ. With masses and a distance, u is in " +
    "seconds and h is the strain.",
  examples: [
    "-p 10 -e 0.3 -u 0:500:11 --theta 1 --phi 0.4 --tol 1e-6",
    "-p 10 -e 0.3 -u 0:500:501 -l 2 -m 2 --format csv",
    "-p 10 -e 0.3 -u 0:500:501 --l-max 4 --tol 1e-6 --format csv",
    "-p 10 -e 0 -u 0:3600:61 -l 2 -m 2 --mass 1e6 --particle-mass 10 --distance 1000",
  ],
  flags: WAVEFORM_FLAGS,
  tasks: [SHELL],
  outline(flags) {
    const { settings, units, wanted } = readWave(flags);
    const list = "lMax" in wanted && { list: "modes" };
    return { conventions: `${CONVENTIONS} ${UNITS[units ? "physical" : "geometric"]}`, settings, ...list };
  },
  async *work({ orbit, flags }, means) {
    const wave = readWave(flags);
    const { u, units, wanted } = wave;
    if (units) for (const time of spanOf(u)) requireNumber("u in units of M", time / units.seconds, COORDINATE);
    const plan = waveformPlan(orbit, { lMax: flags.l ?? flags.lMax, tolerance: flags.tol });
    const waves = await solveShells(plan, means);
    const strain = waves.strain("theta" in wanted ? wanted : FACE_ON);
    const series = "lMax" in wanted ? waves.modes() : ["l" in wanted ? waves.mode(wanted) : undefined];
    const pieces = Math.ceil(u.length / PIECE_LENGTH);
    for (const [index, mode] of series.entries()) {
      const sample = sampler(waves, strain, wave, mode);
      const listed = "lMax" in wanted && mode && { keys: { l: mode.l, m: mode.m } };
      let done = 0;
      for (const times of piecesOf(u)) {
        if (pieces > 1) means.progress.show(index * pieces + done, series.length * pieces, "");
        yield { ...sample(times), ...listed, piece: { first: done++ === 0, last: done === pieces } };
      }
    }
  },
  *table(section, { flags }, index) {
    const { wanted, units } = readWave(flags);
    const first = section.piece?.first ?? true;
    if (index === 0) yield `l up to ${section.details.lMax}, tolerance ${brief(flags.tol)}`;
    const which = describe("lMax" in wanted ? section.keys : { ...wanted });
    if (first) yield `${which}; ${units ? "u in seconds, h as strain" : "u in units of M, h as r h/μ"}`;
    yield* pointsTable(section, first);
  },
  plots: () => import("./plot.ts"),
};
