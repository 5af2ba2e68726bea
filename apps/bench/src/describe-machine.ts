import { arch, availableParallelism, cpus, totalmem, type } from "node:os";

/** A sentence on the hardware and software, to stand under the table. */
export function describeMachine(peerVersion: string | undefined): string {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model.trim() ?? "an unknown processor"}`;
  const system = `${(totalmem() / 2 ** 30).toFixed(0)} GiB, ${type()} on ${arch()}`;
  return `Measured on ${processor} with ${system}, Node ${process.versions.node}${peerVersion ? `, ${peerVersion}` : ""}.`;
}
