import { readFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import { addressRoom } from "./address-space.ts";

/** The address space to allow for a worker: its code, stack and heap, and its share of what the main thread holds. */
const WORKER_BYTES = 250e6;

/** The cores that a container may use. Node 20 does not look at this quota. */
function cpuQuota(): number {
  try {
    const [quota, period] = readFileSync("/sys/fs/cgroup/cpu.max", "utf8").split(" ").map(Number);
    return Math.ceil(quota / period);
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

/** The cores that this process may use: the least that its CPU affinity, its container and Slurm allow. */
export function availableCores(): number {
  const { SLURM_CPUS_PER_TASK, SLURM_CPUS_ON_NODE } = process.env;
  const limits = [availableParallelism(), cpuQuota(), Number(SLURM_CPUS_PER_TASK), Number(SLURM_CPUS_ON_NODE)];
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
