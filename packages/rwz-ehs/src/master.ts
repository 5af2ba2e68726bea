/** A master function and its derivatives. */
export type MasterName = "psi" | "dr_psi" | "dt_psi";

export const MASTER_NAMES: readonly MasterName[] = ["psi", "dr_psi", "dt_psi"];

/** The metric takes up to two derivatives of a master function, and these weigh the last harmonics more. */
export const METRIC_TAIL_FACTOR = 0.01;
