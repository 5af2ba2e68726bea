import type { BoundOrbit } from "@emri/geodesic";
import type { LongList } from "../../args/flag.ts";
import { type Chart, COLOURS, cutAt, formula, markerFor, sizePanel, title } from "../../plot/chart.ts";
import { Envelope } from "../../plot/envelope.ts";
import { findColumn } from "../../section.ts";
import { spanOf } from "./times.ts";

/** The modulus of the strongest mode, m = l, of each of the first multipoles. */
export function modesChart(orbit: BoundOrbit, u: LongList, lMax: number, isPhysical: boolean): Chart {
  const envelopes = Array.from({ length: Math.min(lMax - 1, COLOURS) }, () => new Envelope(spanOf(u)));
  return {
    add(section) {
      const envelope = envelopes[Number(section.keys.l) - 2];
      if (!envelope || section.keys.m !== section.keys.l) return;
      const { re, im } = findColumn(section, "h", "complex").data;
      for (const [i, time] of findColumn(section, "u", "real").data.entries())
        envelope.add(time, Math.hypot(re[i], im[i]));
    },
    figure() {
      const marker = markerFor(u.length);
      const curves = envelopes.map((each, k) => ({ ...each.points(), label: formula(`$l$ = $m$ = ${k + 2}`), marker }));
      const x = { label: formula(isPhysical ? "$u$ (s)" : "$u$/$M$") };
      return {
        title: title("Modes of the waveform", orbit, cutAt(lMax)),
        panels: [sizePanel(x, isPhysical ? "|$h_{lm}$|" : "$r$ |$h_{lm}$|/μ", curves)],
      };
    },
  };
}
