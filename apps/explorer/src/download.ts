import { csvHeader, csvRecord, csvRows } from "./csv.ts";
import type { Settings } from "./settings.ts";
import type { Batch } from "./solver/messages.ts";

/** Saves text as a CSV file. The name has no extension. */
export function saveCsv(name: string, parts: BlobPart[]): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob(parts, { type: "text/csv" }));
  link.download = `${name}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Saves frames as a CSV file. */
export async function download(settings: Settings, { frames, summaries }: Batch): Promise<void> {
  const parts: BlobPart[] = [csvHeader(frames[0])];
  for (const [k, frame] of frames.entries()) {
    parts.push(new Blob([csvRows(frame)]));
    // A whole orbit is over 20 MB of text, so the page gets a turn now and then.
    if (k % 16 === 15) await new Promise((resume) => setTimeout(resume));
  }
  parts.push(csvRecord(settings, summaries));
  const { p, e, l, m } = settings;
  saveCsv(`emri_p${p}_e${e}_l${l}_m${m}${frames.length === 1 ? `_t${frames[0].t.toFixed(2)}` : ""}`, parts);
}
