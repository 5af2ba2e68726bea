import type { Redshift } from "@emri/self-force";
import { flags } from "../cases.ts";
import type { Job, Row } from "../job.ts";
import { emri, tighterResultOf, WRITTEN } from "../measure/emri.ts";
import { runDriver } from "../measure/run-peer.ts";
import { timeNode } from "../measure/time-node.ts";
import { fasterThanPeer, within } from "../targets.ts";

const ORBIT = { p: 20, e: 0.1 };
const [TOLERANCE, TIGHTER] = [1e-9, 1e-11];
const COMMAND = `redshift ${flags(ORBIT)}`;
const LINE = `${COMMAND} --tol ${TOLERANCE} --threads 1`;

/** The redshift of one orbit, by emri and by pybhpt. Both are judged against emri's tighter run. */
export const REDSHIFT: Job = {
  id: "redshift",
  title: "the redshift of one orbit, against pybhpt's",
  usesPeer: false,
  measure({ repeats, findPython }) {
    const timing = timeNode(emri(`${LINE} --format json`), repeats, WRITTEN);
    const result: Redshift = JSON.parse(timing.stdout);
    const reference = tighterResultOf<Redshift>(COMMAND, TIGHTER);
    const accuracy = (U1: number) => ({ tolerance: TOLERANCE, error: Math.abs(U1 / reference.U1 - 1) });
    const { p, e } = ORBIT;
    const python = findPython();
    const peer = python
      ? runDriver<{ U1: number; lMax: number }>(python, "time_pybhpt_redshift.py", [p, e, TOLERANCE])
      : undefined;
    const ours: Row = {
      ...timing,
      ...accuracy(result.U1),
      job: `\`${LINE}\``,
      verdicts: [
        fasterThanPeer(25, timing.seconds, peer?.seconds, "redshift"),
        within(TOLERANCE, result.error / Math.abs(result.U1), `is the error stated, with l up to ${result.lMax}`),
      ],
    };
    if (!peer) return [ours];
    const job = `pybhpt, the redshift at p = ${p}, e = ${e} on one thread`;
    return [{ ...peer, ...accuracy(peer.U1), job, verdicts: [{ measured: `l up to ${peer.lMax}` }] }, ours];
  },
};
