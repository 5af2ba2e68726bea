import type { Axis, Curve, Panel } from "@emri/plots";
import type { Fluxes } from "@emri/rwz-ehs";
import type { SumFlags } from "../../args/shared-flags.ts";
import type { Job } from "../../command.ts";
import { type Chart, COLOURS, cutAt, equals, formula, title } from "../../plot/chart.ts";
import { extent } from "../../plot/envelope.ts";
import { totalsChart } from "../../plot/sweep-view.ts";

type Place = "infinity" | "horizon";

const PLACES: readonly Place[] = ["infinity", "horizon"];
const WHERE = { infinity: "at infinity", horizon: "at the horizon" };
/** Dots closer than one part in this many of a panel cover each other, and only one is drawn. */
const CELLS = 120;

/** The axis for the energy flux at a place, down to where a part no longer matters to the tolerance. */
function fluxAxis({ energy, tolerance }: Fluxes, place: Place): Axis & { range: [number, number] } {
  // The flux of one mode can underflow.
  const total = Math.max(energy[place], 1e-280);
  return {
    label: formula("($M$/μ)^2 d$E$/d$t$"),
    log: true,
    range: [(total * tolerance) / 10, 3 * total],
  };
}

/** The name of the mode, if the fluxes are those of only one. */
function onlyMode({ modes }: Fluxes): string | false {
  return modes.length === 1 && `${equals("$l$", modes[0].l)}, ${equals("|$m$|", modes[0].m)}`;
}

/** A dot for each harmonic of the lowest multipoles, with its mirror image added in. */
function harmonicsPanel(fluxes: Fluxes, place: Place): Panel {
  const y = fluxAxis(fluxes, place);
  const multipoles = [...new Set(fluxes.modes.map(({ l }) => l))].slice(0, COLOURS);
  const shown = multipoles.map((l) =>
    fluxes.modes
      .flatMap((mode) => (mode.l === l ? mode.harmonics : []))
      .map(({ omega, energy }) => ({ x: Math.abs(omega), y: energy[place] }))
      .filter((point) => point.y >= 2 * y.range[0]),
  );
  const [, highest] = extent(shown.flat().map(({ x }) => x));
  const depth = Math.log(y.range[1] / y.range[0]);
  const cell = (point: { x: number; y: number }): string =>
    [point.x / highest, Math.log(point.y) / depth].map((part) => Math.round(CELLS * part)).join();
  const curves = shown.map((points, k): Curve => {
    const kept = [...new Map(points.map((point) => [cell(point), point])).values()];
    const style = { colour: k, line: "none", marker: "dot", label: formula(equals("$l$", multipoles[k])) } as const;
    return { x: kept.map(({ x }) => x), y: kept.map(({ y }) => y), ...style };
  });
  return {
    title: formula(`Harmonics of ${onlyMode(fluxes) || cutAt(multipoles.at(-1))} ${WHERE[place]}`),
    x: { label: formula("$M$|ω|") },
    y,
    curves,
  };
}

/** The sum over m and n for each l. */
function multipolesPanel(fluxes: Fluxes, place: Place): Panel {
  const sums = new Map<number, number>();
  for (const { l, energy } of fluxes.modes) sums.set(l, (sums.get(l) ?? 0) + energy[place]);
  const y = fluxAxis(fluxes, place);
  const shown = [...sums].filter(([, sum]) => sum >= 2 * y.range[0]);
  return {
    title: `Multipoles ${WHERE[place]}`,
    x: { label: formula("$l$"), whole: true },
    y,
    curves: [{ x: shown.map(([l]) => l), y: shown.map(([, sum]) => sum), colour: 6, marker: "circle" }],
  };
}

/** The spectrum of the energy flux at infinity and at the horizon, by frequency and by multipole. */
export function chart({ orbit, flags: { lMax } }: Job<SumFlags>): Chart {
  let panels: Panel[] = [];
  let mode: string | false = false;
  return {
    add({ forPlot }) {
      const spectrum = forPlot as Fluxes | undefined;
      if (!spectrum) throw new Error("the fluxes came without their spectrum");
      mode = onlyMode(spectrum);
      const kinds = mode ? [harmonicsPanel] : [harmonicsPanel, multipolesPanel];
      panels = kinds.flatMap((panel) => PLACES.map((place) => panel(spectrum, place)));
    },
    figure: () => ({ title: title("Energy flux", orbit, mode || cutAt(lMax)), panels, columns: 2 }),
  };
}

/** The four fluxes of each orbit. */
export function sweepChart({ l, m = 0, lMax }: SumFlags): Chart {
  const which = l === undefined ? cutAt(lMax) : `${equals("$l$", l)}, ${equals("|$m$|", Math.abs(m))}`;
  return totalsChart(["Fluxes to infinity and into the horizon", which].filter(Boolean).join(", "), {
    energy_infinity: "($M$/μ)^2 d$E$^∞/d$t$",
    energy_horizon: "($M$/μ)^2 d$E$^H/d$t$",
    angularMomentum_infinity: "($M$/μ^2) d$L$^∞/d$t$",
    angularMomentum_horizon: "($M$/μ^2) d$L$^H/d$t$",
  });
}
