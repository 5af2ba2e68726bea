import { type Band, WAVE_STRIDE } from "../radiation/solve-band.ts";
import type { Shell } from "../radiation/solve-shell.ts";
import type { Row } from "./wave-series.ts";

function direct({ m, nMin, waves }: Band): Row {
  const terms = new Float64Array((2 * waves.length) / WAVE_STRIDE).map(
    (_, k) => waves[WAVE_STRIDE * (k >> 1) + (k & 1)],
  );
  return { m, nMin, terms };
}

/** The image of a row under $h_{l,-m} = (-1)^l\,\bar h_{lm}$. */
function mirrored(l: number, { m, nMin, terms }: Row): Row {
  const sign = l % 2 === 0 ? 1 : -1;
  const image = terms.map((_, k) =>
    k % 2 === 0 ? sign * terms[terms.length - 2 - k] : -sign * terms[terms.length - k],
  );
  return { m: 0 - m, nMin: 1 - nMin - terms.length / 2, terms: image };
}

/** The harmonics of $r h_{lm}$ that a shell holds: those of negative frequency, then those of positive. */
export function modeRows({ l, bands }: Shell, m: number): Row[] {
  const rows: Row[] = [];
  if (l + m < bands.length) rows.push(mirrored(l, direct(bands[l + m])));
  if (l - m < bands.length) rows.push(direct(bands[l - m]));
  return rows;
}
