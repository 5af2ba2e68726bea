import type { Panel } from "@emri/plots";
import type { LongList } from "../../args/flag.ts";
import type { Job } from "../../command.ts";
import { type Chart, cutAt, equals, formula, markerFor, stacked, title } from "../../plot/chart.ts";
import { Envelope } from "../../plot/envelope.ts";
import { findColumn, type Section } from "../../section.ts";
import { readWave, type WaveformFlags } from "./flags.ts";
import { modesChart } from "./modes-chart.ts";
import { countUpTo, spanOf } from "./times.ts";

/** The radial periods in the magnified view of a long series. */
const DETAIL_PERIODS = 2;
/** How many times longer than that view a series must be to get one, and the samples that the view needs. */
const DETAIL = { ratio: 5, samples: 50 };

function parts(section: Section, isMode: boolean): Float64Array[] {
  if (!isMode) return ["plus", "cross"].map((name) => findColumn(section, name, "real").data);
  const { re, im } = findColumn(section, "h", "complex").data;
  return [re, im];
}

/** The whole range of the times and, if that hides the single cycles, its start. */
function views(u: LongList, period: number): [number, number][] {
  const [start, stop] = spanOf(u);
  const end = start + DETAIL_PERIODS * period;
  const samples = countUpTo(u, end);
  const isLong = stop - start > DETAIL.ratio * (end - start) && samples >= DETAIL.samples;
  return isLong
    ? [
        [start, stop],
        [start, end],
      ]
    : [[start, stop]];
}

/** The two polarisations, or the two parts of a mode, against the retarded times `u`. */
export function chart({ orbit, flags }: Job<WaveformFlags>): Chart {
  const { u, units, wanted } = readWave(flags);
  if ("lMax" in wanted) return modesChart(orbit, u, wanted.lMax, units !== undefined);
  const [isMode, isPhysical] = ["l" in wanted, units !== undefined];
  const ranges = views(u, orbit.radialPeriod * (units?.seconds ?? 1));
  const envelopes = [0, 1].map(() => ranges.map((range) => new Envelope(range)));
  const marker = markerFor(u.length);
  const scaled = (h: string): string => (isPhysical ? h : `$r$ ${h}/μ`);
  const labels = isMode ? ["Re", "Im"].map((part) => `${part} ${scaled("$h_{lm}$")}`) : ["$h$_+", "$h$_×"].map(scaled);
  const which =
    "l" in wanted
      ? [equals("$l$", wanted.l), equals("$m$", wanted.m)]
      : [equals("θ", wanted.theta), equals("φ", wanted.phi)];

  const panel = (part: number, view: number): Panel => ({
    title: part === 0 && view === 1 ? "The start, magnified" : undefined,
    x: {
      label: formula(isPhysical ? "$u$ (s)" : "$u$/$M$"),
      range: marker || ranges[view][0] === ranges[view][1] ? undefined : ranges[view],
    },
    y: { label: view === 0 ? formula(labels[part]) : "" },
    curves: [{ ...envelopes[part][view].points(), colour: part, marker }],
  });
  return {
    add(section) {
      const times = findColumn(section, "u", "real").data;
      for (const [part, values] of parts(section, isMode).entries()) {
        for (const [view, [, end]] of ranges.entries()) {
          for (let i = 0; i < times.length; i++) if (times[i] <= end) envelopes[part][view].add(times[i], values[i]);
        }
      }
    },
    figure: () => ({
      title: title("Waveform", orbit, ...which, cutAt(flags.lMax)),
      ...stacked(
        [0, 1].flatMap((part) => ranges.map((_, view) => panel(part, view))),
        ranges.length,
      ),
    }),
  };
}
