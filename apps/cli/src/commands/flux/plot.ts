import type { Axis, Curve, Panel } from "@emri/plots";
import type { Fluxes } from "@emri/rwz-ehs";
import type { SumFlags } from "../../args/shared-flags.ts";
import type { Job } from "../../command.ts";
import { type Chart, cutAt, equals, FREQUENCY_AXIS, formula, title } from "../../plot/chart.ts";
import { totalsChart } from "../../plot/sweep-view.ts";

type Place = "infinity" | "horizon";

const PLACES: readonly Place[] = ["infinity", "horizon"];
const WHERE = { infinity: "at infinity", horizon: "at the horizon" };
/** The strongest modes at each place that get a spectrum. */
const LEADING = 3;
/** The part of the total flux down to which a spectrum is drawn. Further down, the dips between its lobes fill the panel. */
const DEPTH = 1e-7;
/** The most harmonics of a mode whose dots can be told apart. */
const MAX_MARKED = 60;

/** The axis for the energy flux at a place, down to a tenth of the part `depth` of the total. */
function fluxAxis({ energy }: Fluxes, place: Place, depth: number): Axis & { range: [number, number] } {
  // The flux of one mode can underflow.
  const total = Math.max(energy[place], 1e-280);
  return {
    label: formula("($M$/μ)^2 d$E$/d$t$"),
    log: true,
    range: [(total * depth) / 10, 3 * total],
  };
}

/** The name of the mode, if the fluxes are those of only one. */
function onlyMode({ modes }: Fluxes): string | false {
  return modes.length === 1 && `${equals("$l$", modes[0].l)}, ${equals("|$m$|", modes[0].m)}`;
}

/** The modes that are among the strongest at either place, in the order of l and m. */
function leadingModes({ modes }: Fluxes): Fluxes["modes"] {
  const strongest = PLACES.flatMap((place) =>
    modes.toSorted((a, b) => b.energy[place] - a.energy[place]).slice(0, LEADING),
  );
  return modes.filter((mode) => strongest.includes(mode));
}

/** A line through the harmonics of each leading mode, with their mirror images added in. */
function harmonicsPanel(fluxes: Fluxes, place: Place): Panel {
  const y = fluxAxis(fluxes, place, Math.max(fluxes.tolerance, DEPTH));
  const spectra = leadingModes(fluxes).map(({ l, m, harmonics }) => {
    const sorted = harmonics.toSorted((a, b) => a.omega - b.omega);
    const visible = sorted.map(({ energy }) => energy[place] >= y.range[0]);
    // One more at each end takes the line down to the axis.
    const kept = sorted.slice(Math.max(0, visible.indexOf(true) - 1), visible.lastIndexOf(true) + 2);
    return { l, m, kept: visible.includes(true) ? kept : [] };
  });
  const marked = spectra.every(({ kept }) => kept.length <= MAX_MARKED);
  const curves = spectra.map(
    ({ l, m, kept }): Curve => ({
      x: kept.map(({ omega }) => omega),
      y: kept.map(({ energy }) => energy[place]),
      marker: marked ? "dot" : undefined,
      label: formula(`($l$, |$m$|) = (${l}, ${m})`),
    }),
  );
  return {
    title: `${fluxes.modes.length > 1 ? "Harmonics of the leading modes" : "Harmonics"} ${WHERE[place]}`,
    x: FREQUENCY_AXIS,
    y,
    curves,
  };
}

/** A circular orbit has one harmonic in each mode, so its lines go through the modes of each of the lowest l. */
function circularPanel(fluxes: Fluxes, place: Place): Panel {
  const multipoles = [...new Set(fluxes.modes.map(({ l }) => l))].slice(0, 2 * LEADING);
  const curves = multipoles.map((l): Curve => {
    const modes = fluxes.modes.filter((mode) => mode.l === l && mode.m > 0);
    const [x, y] = [modes.map(({ m }) => m), modes.map(({ energy }) => energy[place])];
    return { x, y, marker: "circle", label: formula(equals("$l$", l)) };
  });
  return {
    title: `Modes ${WHERE[place]}`,
    x: { label: formula("|$m$|, where ω = $m$Ω_φ"), whole: true },
    y: fluxAxis(fluxes, place, fluxes.tolerance),
    curves,
  };
}

/** The sum over m and n for each l. */
function multipolesPanel(fluxes: Fluxes, place: Place): Panel {
  const sums = new Map<number, number>();
  for (const { l, energy } of fluxes.modes) sums.set(l, (sums.get(l) ?? 0) + energy[place]);
  const y = fluxAxis(fluxes, place, fluxes.tolerance);
  const shown = [...sums].filter(([, sum]) => sum >= 2 * y.range[0]);
  return {
    title: formula(`Sum over $m$ and $n$ ${WHERE[place]}`),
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
      const kinds = mode ? [harmonicsPanel] : [orbit.e === 0 ? circularPanel : harmonicsPanel, multipolesPanel];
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
