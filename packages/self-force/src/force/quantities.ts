/** What is summed at the particle: $h_{uu}$, and the components of the force with the index up. */
export type Quantity = "h_uu" | "Ft" | "Fr" | "Fphi";

/** What a sum is for. The redshift needs only $h_{uu}$. */
export type Purpose = "force" | "redshift";

export const QUANTITIES: Record<Purpose, readonly Quantity[]> = {
  force: ["h_uu", "Ft", "Fr", "Fphi"],
  redshift: ["h_uu"],
};

/** The power of $r$ that gives each the dimension of $F^r$. Errors and tolerances refer to them in that form. */
export const POWERS: Record<Quantity, number> = { h_uu: -1, Ft: 0, Fr: 0, Fphi: 1 };

/**
 * Time reversal takes $\chi$ to $-\chi$. The conservative part of $F^r$ and of $h_{uu}$ is even in $\chi$, and that of
 * $F^t$ and $F^\phi$ is odd. The rest is dissipative.
 */
export const CONSERVATIVE: Record<Quantity, "cos" | "sin"> = { h_uu: "cos", Ft: "sin", Fr: "cos", Fphi: "sin" };
export const DISSIPATIVE: Record<Quantity, "cos" | "sin"> = { h_uu: "sin", Ft: "cos", Fr: "sin", Fphi: "cos" };
