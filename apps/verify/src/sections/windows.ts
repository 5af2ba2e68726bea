import { lorenzMode } from "@emri/gauge-odd";
import { abs } from "@emri/math";
import type { Curve } from "@emri/plots";
import { atLeast, atMost } from "../check.ts";
import { ECCENTRIC, orbitName } from "../paper/cases.ts";
import { axis } from "../paper/drawing.ts";
import { crossing, orbitTimes } from "../paper/jumps.ts";
import type { Section } from "../section.ts";

const { orbit } = ECCENTRIC;
const MULTIPOLES = [2, 4, 6, 8, 10, 13, 16, 20, 25];

/** At the particle round an orbit: the largest jump of $h_t$, $f h_r$ and $\lambda h_2/2r$, and the error allowed for it. */
function measure(l: number, windows: "auto" | "off"): { jump: number; estimate: number; scale: number } {
  const mode = lorenzMode(orbit, { l, m: l - 1, windows });
  const t = orbitTimes(orbit, 8);
  const jumps = t.flatMap((time) => {
    const { jump } = crossing(mode.bls, time);
    return (["h8", "h9", "h10"] as const).map((name) => abs(jump(name)) / (2 * l * (l + 1)));
  });
  const { error } = mode.sample({ t, atParticle: true });
  const estimate = Math.max(...t.map((_, k) => error[2 * k] + error[2 * k + 1]));
  return { jump: Math.max(...jumps), estimate, scale: mode.scale };
}

/** A tenth figure, on what the paper's sums lose at high l. */
export const windows: Section = {
  id: "windows",
  title: "Figure 10: error against l, with and without windows",
  description:
    "This figure is not in the paper. Its sums extend each side's solution across the libration region, and lose a " +
    "factor of up to (r_max/r_min)ˡ to cancellation. Splitting the source by smooth windows prevents that. The measured " +
    "error is the largest jump of the amplitudes, which should have none.",
  run() {
    const windowed = MULTIPOLES.map((l) => measure(l, "auto"));
    const plain = MULTIPOLES.map((l) => measure(l, "off"));
    const relative = (runs: typeof plain, key: "jump" | "estimate"): number[] =>
      runs.map((run, k) => run[key] / windowed[k].scale);
    const curves = (runs: typeof plain, label: string, colour: number): Curve[] => [
      { x: MULTIPOLES, y: relative(runs, "jump"), label, colour, marker: colour ? "square" : "circle" },
      { x: MULTIPOLES, y: relative(runs, "estimate"), label: "its estimate", colour, line: "dashed" },
    ];
    const shortfall = Math.max(...[...windowed, ...plain].map(({ jump, estimate }) => jump / estimate));
    return {
      figure: {
        caption: `The error at the particle of the modes m = l − 1 on the orbit ${orbitName(orbit)}, over each mode's scale, and the error that the solver reports. By default it uses windows wherever the tolerance needs them.`,
        height: 340,
        panels: [
          {
            x: axis("$l$"),
            y: axis("relative error", { log: true }),
            curves: [...curves(plain, "no windows", 1), ...curves(windowed, "default", 0)],
            rules: [{ axis: "y", at: 1e-10, label: "tolerance" }],
          },
        ],
      },
      checks: [
        atMost("default: largest error for l up to 25", Math.max(...relative(windowed, "jump")), 1e-10),
        atLeast(
          "no windows: error at l = 20, where no digit is left",
          relative(plain, "jump")[MULTIPOLES.indexOf(20)],
          1,
        ),
        atMost("both: largest error over its estimate", shortfall, 1),
      ],
      data: { multipoles: MULTIPOLES, windowed: relative(windowed, "jump"), plain: relative(plain, "jump") },
    };
  },
};
