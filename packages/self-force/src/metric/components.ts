import { heightFromTortoise } from "@emri/geodesic/internal";

/** The ten components of the metric perturbation in Schwarzschild coordinates, with both indices down. */
export type MetricComponent =
  "h_tt" | "h_tr" | "h_ttheta" | "h_tphi" | "h_rr" | "h_rtheta" | "h_rphi" | "h_thetatheta" | "h_thetaphi" | "h_phiphi";

/** The coordinates, in the order of the indices. */
export const COORDINATES = ["t", "r", "theta", "phi"] as const;

/** The component with the indices `a` and `b`, each from 0 to 3. */
export function componentAt(a: number, b: number): MetricComponent {
  return `h_${COORDINATES[Math.min(a, b)]}${COORDINATES[Math.max(a, b)]}` as MetricComponent;
}

/** The indices of each component. */
export const INDICES: readonly (readonly [number, number])[] = [0, 1, 2, 3].flatMap((a) =>
  [0, 1, 2, 3].slice(a).map((b) => [a, b] as const),
);

/** The components, in the order of their {@link INDICES}. */
export const COMPONENTS: readonly MetricComponent[] = INDICES.map(([a, b]) => componentAt(a, b));

/** A value for each component. */
export function byComponent<Value>(value: (name: MetricComponent, k: number) => Value): Record<MetricComponent, Value> {
  return Object.fromEntries(COMPONENTS.map((name, k) => [name, value(name, k)])) as Record<MetricComponent, Value>;
}

/** $f = 1 - 2/r$. Near the horizon only the tortoise coordinate has its digits. */
export function lapseSquared(r: number, rStar: number): number {
  return (r > 2.5 ? r - 2 : heightFromTortoise(rStar)) / r;
}

/**
 * The factors $s_\alpha = (1, 1/f, r, r\sin\theta)$. The *scaled* components $h_{\alpha\beta}/s_\alpha s_\beta$ are all of
 * one dimension, and finite at the horizon and at the poles.
 */
export function scaleFactors(r: number, rStar: number, theta: number): readonly number[] {
  return [1, 1 / lapseSquared(r, rStar), r, r * Math.sin(theta)];
}
