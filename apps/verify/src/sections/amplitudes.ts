import { checkBoundaries, checkGenerator, checkJumps } from "@emri/diagnostics";
import { lorenzMode } from "@emri/gauge-odd";
import { abs } from "@emri/math";
import { type OddMode, rwMode } from "@emri/rwz-ehs";
import { atLeast } from "../check.ts";
import { diagnosed } from "../diagnosed.ts";
import { ECCENTRIC, MODE, orbitName } from "../paper/cases.ts";
import { crossing } from "../paper/jumps.ts";
import { snapshotPanels } from "../paper/snapshot-panels.ts";
import type { Section } from "../section.ts";

const { orbit, t } = ECCENTRIC;
const WHERE = `l = 2, m = 1 on the orbit ${orbitName(orbit)}, at t = ${t}`;
const LIMITS = "The limits on jumps and residuals are what the solver's own error estimates allow.";
const LAYOUT = { columns: 2, width: 400, height: 280 };
const TOP_LEFT = [0.125, 0.04, 0.28, 0.31] as const;
const BOTTOM_LEFT = [0.125, 0.59, 0.28, 0.31] as const;

const reggeWheeler = (): OddMode => rwMode(orbit, { ...MODE, parity: "odd" });

/** The paper's first figure. */
export const reggeWheelerGauge: Section = {
  id: "regge-wheeler",
  title: "Figure 1: the metric in Regge-Wheeler gauge",
  description: `The jumps are held against their analytic values at 16 phases of the orbit, and the growth is the distance from 1 of the power of r measured along outgoing light rays. ${LIMITS}`,
  run() {
    const mode = reggeWheeler();
    const { jump, size } = crossing(mode, t);
    const smallest = Math.min(...(["h_t", "h_r"] as const).map((name) => abs(jump(name)) / size(name)));
    return {
      figure: {
        caption: `The amplitudes h_t and f h_r for ${WHERE}. Left: they jump at the particle, which the insets magnify. Right: the bursts from earlier passages through periapsis grow in proportion to r.`,
        ...LAYOUT,
        panels: snapshotPanels(mode, [
          { name: "h_t", label: "$h_t$^{RW}", inset: TOP_LEFT },
          { name: "h_r", label: "$f h_r$^{RW}", timesF: true, inset: TOP_LEFT },
        ]),
      },
      checks: [
        atLeast(
          "the smaller jump of h_t and h_r in the figure, relative to the amplitude",
          smallest,
          0.01,
          "the amplitudes are discontinuous at the particle.",
        ),
        ...diagnosed(checkJumps(orbit, mode), /jump: h_[tr]$/),
        ...diagnosed(checkBoundaries(orbit, mode), /growth/, "the amplitudes are not asymptotically flat."),
      ],
    };
  },
};

/** The paper's sixth figure. */
export const generator: Section = {
  id: "generator",
  title: "Figure 6: the gauge generator",
  description: `The generator must obey its wave equation, with derivatives taken from its values alone, and must carry one gauge into the other. The gauge invariants h_t − ∂_t h_2/2 and h_r − ∂_r h_2/2 + h_2/r must equal h_t and h_r of a separate solve in Regge-Wheeler gauge. ${LIMITS}`,
  run() {
    const mode = lorenzMode(orbit, MODE);
    const checks = checkGenerator(orbit, mode, reggeWheeler());
    return {
      figure: {
        caption: `The generator ξ for ${WHERE}. Left: at the particle (inset) it is continuous, with a kink. Right: it grows as r, so that h_2 = −2ξ falls as 1/r in an orthonormal frame.`,
        ...LAYOUT,
        panels: snapshotPanels(mode, [{ name: "xi", label: "ξ", inset: TOP_LEFT }]),
      },
      checks: [
        ...diagnosed(checkJumps(orbit, mode), /jump: xi$/),
        ...diagnosed(checks, /equation|transformation/),
        ...diagnosed(checks, /invariant/, "the two gauges describe the same perturbation."),
      ],
    };
  },
};

/** The paper's seventh figure. */
export const lorenzGauge: Section = {
  id: "lorenz",
  title: "Figure 7: the metric in Lorenz gauge",
  description: `The checks of figure 1, after the transformation. Flatness is how far the measured power of r is above 0. ${LIMITS}`,
  run() {
    const mode = lorenzMode(orbit, MODE);
    return {
      figure: {
        caption: `The amplitudes h_t and f h_r for ${WHERE}. Left: the jumps of figure 1 have become kinks (insets). Right: the bursts no longer grow.`,
        ...LAYOUT,
        panels: snapshotPanels(mode, [
          { name: "h_t", label: "$h_t$^L", inset: BOTTOM_LEFT },
          { name: "h_r", label: "$f h_r$^L", timesF: true, inset: TOP_LEFT },
        ]),
      },
      checks: [
        ...diagnosed(checkJumps(orbit, mode), /jump: h_[tr2]$/, "the amplitudes are continuous at the particle."),
        ...diagnosed(checkBoundaries(orbit, mode), /flatness/, "the amplitudes are asymptotically flat."),
      ],
    };
  },
};
