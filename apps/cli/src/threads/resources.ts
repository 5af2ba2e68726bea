import { availableParallelism, totalmem } from "node:os";
import { addressRoom, systemFile } from "./address-space.ts";

/** The address space to allow for a worker: its code, stack and heap, and its share of what the main thread holds. */
const WORKER_BYTES = 250e6;

/** The cores that this process may use: the least that its CPU affinity, its container and Slurm allow. */
export function availableCores(): number {
  const { SLURM_CPUS_PER_TASK, SLURM_CPUS_ON_NODE } = process.env;
  // Node 20 does not look at a container's quota.
  const [quota, period] = systemFile("/sys/fs/cgroup/cpu.max").split(" ").map(Number);
  const limits = [
    availableParallelism(),
    Math.ceil(quota / period),
    Number(SLURM_CPUS_PER_TASK),
    Number(SLURM_CPUS_ON_NODE),
  ];
  return Math.floor(Math.min(...limits.filter((limit) => limit >= 1)));
}

/** The bytes of memory that this process may use. */
export function availableMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY, addressRoom());
}

/** The threads for which the limit on address space leaves room. */
export function threadsThatFit(): number {
  return Math.max(1, Math.floor(addressRoom() / WORKER_BYTES));
}
