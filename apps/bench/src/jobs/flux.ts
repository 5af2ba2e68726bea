import { fileURLToPath } from "node:url";
import type { Flux } from "@emri/rwz-ehs";
import { fluxError } from "../accuracy.ts";
import { FLUX_ORBIT, flags, TOLERANCE } from "../cases.ts";
import type { Job, Verdict } from "../job.ts";
import { emri, resultOf, tighterResultOf } from "../measure/emri.ts";
import { probeNode, timeNode } from "../measure/time-node.ts";
import { fasterThanPeer, within } from "../targets.ts";

const LINE = `flux ${flags(FLUX_ORBIT)} --threads 1`;
const WARM = { program: fileURLToPath(new URL("../programs/warm-flux.js", import.meta.url)), repeats: 15 };
/** Each of the two codes is allowed the tolerance. */
const AGREEMENT = 2 * TOLERANCE;

function agreement({ energy }: Flux, peerFlux: number): Verdict {
  return within(AGREEMENT, Math.abs((energy.infinity + energy.horizon) / peerFlux - 1), "from pybhpt's energy flux");
}

/** The flux of one orbit, as a whole process and as a call of the library. */
export const FLUX: Job = {
  id: "flux",
  title: "the flux of one orbit, cold and warm",
  usesPeer: true,
  measure({ repeats, peer }) {
    const cold = timeNode(emri(LINE), repeats);
    const { stdout, peakBytes } = probeNode([WARM.program, `${repeats ?? WARM.repeats}`]);
    const warm: Flux & { seconds: number } = JSON.parse(stdout);
    const [result, reference] = [resultOf<Flux>(LINE), tighterResultOf<Flux>(LINE)];
    return [
      {
        ...cold,
        job: `\`${LINE}\``,
        error: fluxError(result, reference),
        verdicts: [
          fasterThanPeer(75, cold.seconds, peer?.row.seconds),
          ...(peer ? [agreement(result, peer.energyFlux)] : []),
        ],
      },
      {
        job: "the same by `fluxes`, warm",
        seconds: warm.seconds,
        peakBytes,
        error: fluxError(warm, reference),
        verdicts: [fasterThanPeer(200, warm.seconds, peer?.row.seconds)],
      },
    ];
  },
};
