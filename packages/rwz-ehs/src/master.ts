/** A master function and its derivatives. */
export type MasterName = "psi" | "dr_psi" | "dt_psi";

export const MASTER_NAMES: readonly MasterName[] = ["psi", "dr_psi", "dt_psi"];

/** The names of the derivatives of some quantities: all those in $r$, then all those in $t$. */
export function derivativesOf<Name extends string>(...names: Name[]): `${"dr" | "dt"}_${Name}`[] {
  return (["dr", "dt"] as const).flatMap((prefix) => names.map((name) => `${prefix}_${name}` as const));
}

/** The metric takes up to two derivatives of a master function, and these weigh the last harmonics more. */
export const METRIC_TAIL_FACTOR = 0.01;
