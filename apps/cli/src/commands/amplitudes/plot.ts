import type { Curve, Panel } from "@emri/plots";
import type { Job } from "../../command.ts";
import { type Chart, COLOURS, cutAt, FREQUENCY_AXIS, formula, sizePanel, title } from "../../plot/chart.ts";
import { findColumn, type Section } from "../../section.ts";
import type { AmplitudeFlags } from "./table.ts";

const LABELS = {
  master: { plus: "|$C$^+|/μ", minus: "|$C$^−|/μ" },
  teukolsky: { Z_up: "|$Z$^{up}|/μ", Z_in: "|$Z$^{in}|/μ" },
};

/** The moduli of one amplitude against frequency, without those near their errors, or the static one, which is no wave. */
function spectrum(section: Section, name: string): Curve {
  const { re, im } = findColumn(section, name, "complex").data;
  const omega = findColumn(section, "omega", "real").data;
  const sizes = findColumn(section, `${name}_error`, "real").data.map((error, i) => {
    const size = Math.hypot(re[i], im[i]);
    return size > 10 * error && omega[i] !== 0 ? size : Number.NaN;
  });
  const label = formula(`($l$, $m$) = (${section.keys.l}, ${section.keys.m})`.replace("-", "−"));
  return { x: omega, y: sizes, marker: "dot", label };
}

/** The spectra of the first modes, at infinity and at the horizon. */
export function chart({ orbit, flags }: Job<AmplitudeFlags>): Chart {
  const sections: Section[] = [];
  const panel = ([name, label]: [string, string]): Panel =>
    sizePanel(
      FREQUENCY_AXIS,
      label,
      sections.map((section) => spectrum(section, name)),
    );
  return {
    add(section) {
      if (sections.length < COLOURS) sections.push(section);
    },
    figure: () => ({
      title: title("Amplitudes of harmonics", orbit, cutAt(flags.lMax)),
      panels: Object.entries(LABELS[flags.teukolsky ? "teukolsky" : "master"]).map(panel),
      columns: 2,
    }),
  };
}
