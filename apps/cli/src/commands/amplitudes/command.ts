import { type Bounded, type ModeAmplitudes, type ModeAmplitudesOptions, modeAmplitudes } from "@emri/rwz-ehs";
import { amplitudeSettings } from "@emri/rwz-ehs/internal";
import { flag, group } from "../../args/flag.ts";
import { lMaxFlag, MODES, ONE_MODE_FLAGS, OUTPUT, readModes, SOLVER, toleranceFlag } from "../../args/shared-flags.ts";
import type { Command } from "../../command.ts";
import { shellSeconds } from "../../cost.ts";
import { type Elements, elementsOf, sharedOrbit } from "../../orbit.ts";
import { type Section, toSection } from "../../section.ts";
import type { Task } from "../../threads/task.ts";
import { solveSections } from "../../work.ts";
import { type AmplitudeFlags, amplitudeTable } from "./table.ts";

const CONVENTIONS =
  "A harmonic goes as exp(-i omega t), with omega = m omegaPhi + n omegaR, per unit mu/M. The master function is " +
  "Cunningham-Price-Moncrief for odd l + m, and Zerilli-Moncrief for even. It tends to plus exp(i omega rStar) at infinity " +
  "(plus (p/r)^l if omega = 0) and to minus exp(-i omega rStar) at the horizon, with rStar = r + 2 ln(r/2 - 1). Both obey " +
  "C(l, -m, -n) = (-1)^m conj C(l, m, n). The Teukolsky function of spin weight -2 tends to Z_up r^3 exp(i omega rStar) " +
  "and to Z_in r^2 (r - 2)^2 exp(-i omega rStar), as in pybhpt. A name that ends in _error holds an absolute error. " +
  "The tolerance is relative to the mode's peak: its largest |plus| or |minus| with omega other than 0. Among " +
  "several modes it is relative to the peak of l = m = 2, if that is larger.";

/** The mode that the others of `--l-max` are judged by. Only its size is needed. */
const STRONGEST = { l: 2, m: 2, tolerance: 1e-3 };

function amplitudeSection({ l, m, parity, harmonics, peak, error, tolerance, warning }: ModeAmplitudes): Section {
  const points = harmonics.map(({ n, omega, plus, minus, teukolsky }) => {
    const all: [string, Bounded][] = Object.entries({ plus, minus, Z_up: teukolsky.up, Z_in: teukolsky.in });
    const values = all.map(([name, { re, im }]) => [name, [re, im]]);
    return { n, omega, ...Object.fromEntries([...values, ...all.map(([name, z]) => [`${name}_error`, z.error])]) };
  });
  const [nMin, nMax] = [harmonics[0].n, harmonics[harmonics.length - 1].n];
  const section = toSection({ keys: { l, m }, details: { nMin, nMax, tolerance, peak, error }, points, warning });
  return { ...section, details: { parity, ...section.details } };
}

const MODE: Task<{ orbit: Elements; options: ModeAmplitudesOptions }, Section> = {
  name: "amplitudes",
  run: ({ orbit, options }) => amplitudeSection(modeAmplitudes(sharedOrbit(orbit), options)),
  seconds: ({ orbit, options }) => shellSeconds(orbit, options.l, "strain"),
};

/** The amplitudes of each mode's harmonics. */
export const amplitudes: Command<AmplitudeFlags> = {
  name: "amplitudes",
  summary: "amplitudes C± and Teukolsky Z of each harmonic",
  description:
    "The frequency of each harmonic (l, m, n), the complex amplitudes of its master function at infinity (C+) and at " +
    "the horizon (C-), and the Teukolsky amplitudes Z_up and Z_in of spin weight -2, each with its error.",
  examples: ["-p 10 -e 0.1 -l 2 -m 2", "-p 10 -l 2 -m 1 --teukolsky", "-p 10 -e 0.3 --l-max 4 --format csv"],
  flags: [
    ...group(MODES, ...ONE_MODE_FLAGS, lMaxFlag("all modes with l ≤ N and m ≥ 0")),
    ...group(SOLVER, toleranceFlag("the mode's largest |C+| or |C-|; with --l-max, to those of l = m = 2")),
    ...group(
      OUTPUT,
      flag("--teukolsky", "show Z_up and Z_in in the table and plot; the other formats always have them"),
    ),
  ],
  tasks: [MODE],
  outline: () => ({ conventions: CONVENTIONS, list: "modes", points: "harmonics" }),
  work({ orbit, flags }, means) {
    const modes = readModes(flags, "both").map(({ l, m }) => amplitudeSettings(orbit, { l, m, tolerance: flags.tol }));
    const reference = flags.lMax === undefined ? undefined : modeAmplitudes(orbit, STRONGEST).peak;
    const inputs = modes.map((mode) => ({ orbit: elementsOf(orbit), options: { ...mode, reference } }));
    return solveSections(MODE, inputs, means, ({ options: { l, m } }) => ({ l, m }));
  },
  table: amplitudeTable,
  plots: () => import("./plot.ts"),
};
