import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { lorenzMode } from "@emri/gauge-odd";
import { boundOrbit } from "@emri/geodesic";
import type { Samples } from "@emri/rwz-ehs";
import { sum } from "d3-array";
import { type LorenzPoint, pointError } from "../accuracy.ts";
import { flags, PAPER_MODE, PAPER_ORBIT, squareGrid, squareGridFlags } from "../cases.ts";
import type { Job, Row } from "../job.ts";
import { emri, TIGHTER } from "../measure/emri.ts";
import { type Timing, timeNode } from "../measure/time-node.ts";
import { atMost } from "../targets.ts";
import { megabytes } from "../units.ts";

const PROGRAM = fileURLToPath(new URL("../programs/sample-grid.js", import.meta.url));
/** The smallest grid shows what a run takes apart from its points. */
const SIDES = { bare: 2, half: 500, full: 1000 };
/** What counts as linear in the points, and as near the size of the result. */
const LIMITS = { timePerPoint: 1.2, memory: 1.5 };

type Amplitudes = Samples<"h_t" | "h_r" | "h_2">;

function pointAt({ r, rStar, values }: Amplitudes, i: number): LorenzPoint {
  const pair = (name: keyof typeof values) => [values[name].re[i], values[name].im[i]] as const;
  return { r: r[i], rStar: rStar[i], h_t: pair("h_t"), h_r: pair("h_r"), h_2: pair("h_2") };
}

/** The size of the full result, and its largest error. */
function judgeResult(): { bytes: number; error: number } {
  const [mode, tighter] = [undefined, TIGHTER].map((tolerance) =>
    lorenzMode(boundOrbit(PAPER_ORBIT), { ...PAPER_MODE, tolerance }),
  );
  const [samples, reference] = [mode, tighter].map((each) => each.sample(squareGrid(SIDES.full)));
  const { t, r, rStar, outer, particle, error, values } = samples;
  const arrays = [t, r, rStar, outer, particle, error, ...Object.values(values).flatMap(({ re, im }) => [re, im])];
  const largest = t.reduce(
    (most, _, i) => Math.max(most, pointError(mode.l, pointAt(samples, i), pointAt(reference, i))),
    0,
  );
  return { bytes: sum(arrays, ({ byteLength }) => byteLength), error: largest / tighter.scale };
}

type Cost = Pick<Timing, "seconds" | "peakBytes">;

/** Judges how the cost grows, from runs on each of the three grids, for a full result of `bytes`. */
export function growth([bare, half, full]: readonly Cost[], bytes: number): Row["verdicts"] {
  const perPoint = ({ seconds }: Cost, side: number): number => (seconds - bare.seconds) / side ** 2;
  const slowing = perPoint(full, SIDES.full) / perPoint(half, SIDES.half);
  return [
    atMost(LIMITS.timePerPoint, slowing, `times the time per point of ${SIDES.half} by ${SIDES.half}`),
    atMost(LIMITS.memory, (full.peakBytes - bare.peakBytes) / bytes, `times the result's ${megabytes(bytes)}`),
  ];
}

/** One mode on a million points, in memory and into a file. */
export const LARGE_GRID: Job = {
  id: "grid",
  title: "one mode on 1,000 times by 1,000 radii",
  usesPeer: false,
  measure({ repeats }) {
    const time = (args: (side: number) => string[]) =>
      Object.values(SIDES).map((side) => timeNode(args(side), repeats));
    const line = (side: number): string => `lorenz ${flags(PAPER_ORBIT)} ${flags(PAPER_MODE)} ${squareGridFlags(side)}`;
    const folder = mkdtempSync(join(tmpdir(), "emri-bench-"));
    try {
      const command = time((side) => [...emri(line(side)), "--out", join(folder, "grid.h5")]);
      const library = time((side) => [PROGRAM, `${side}`]);
      const { bytes, error } = judgeResult();
      return [
        { ...command[2], job: `\`${line(SIDES.full)} --out grid.h5\``, error, verdicts: growth(command, bytes) },
        { ...library[2], job: "the same by `sample`, in memory", error, verdicts: growth(library, bytes) },
      ];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
};
