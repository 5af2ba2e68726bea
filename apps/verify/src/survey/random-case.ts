import { type BoundOrbit, boundOrbit, separatrix, tortoise } from "@emri/geodesic";
import { range } from "d3-array";

/** A mode and the points at which it is judged. */
export interface SurveyCase {
  readonly orbit: BoundOrbit;
  readonly l: number;
  readonly m: number;
  readonly t: readonly number[];
  readonly rStar: readonly number[];
}

const BISECTIONS = 60;
const [NEAREST, FARTHEST] = [1e-4, 1e4];

/** The $p$ at which $|m|\Omega_\phi = n\Omega_r$, for $n > |m|$. The ratio falls towards 1 as $p$ grows. */
function resonance(e: number, m: number, n: number): number {
  let [low, high] = [separatrix(e) + NEAREST, FARTHEST];
  for (let step = 0; step < BISECTIONS; step++) {
    const p = (low + high) / 2;
    const { omegaPhi, omegaR } = boundOrbit({ p, e });
    if (Math.abs(m) * omegaPhi > n * omegaR) low = p;
    else high = p;
  }
  return low;
}

/**
 * Draws a case from the domain in which the default tolerance is promised. One orbit in ten is circular, half of those
 * unstable; one in ten is nearly circular; and about one in ten is at or near a resonance.
 */
export function randomCase(random: () => number, lMax: number): SurveyCase {
  const uniform = (low: number, high: number): number => low + (high - low) * random();
  const logUniform = (low: number, high: number): number => low * (high / low) ** random();
  const integer = (low: number, high: number): number => Math.floor(uniform(low, high + 1));

  const kind = random();
  const e = kind < 0.1 ? 0 : kind < 0.2 ? logUniform(1e-12, 0.1) : uniform(0, 0.9);
  const l = integer(2, Math.min(lMax, e <= 0.5 ? 40 : e <= 0.8 ? 25 : 10));
  const m = 1 - l + 2 * integer(0, l - 1);
  let p = separatrix(e) + logUniform(NEAREST, FARTHEST - separatrix(e));
  if (kind < 0.05) p = uniform(3.01, 6);
  if (kind > 0.9 && m !== 0) {
    p = resonance(e, m, Math.abs(m) + integer(1, Math.abs(m))) * (1 + (random() < 0.5 ? 0 : logUniform(1e-12, 1e-4)));
  }

  const orbit = boundOrbit({ p, e });
  const { radialPeriod, rMin, rMax } = orbit;
  const t = [
    ...[0, radialPeriod / 2],
    ...range(4).map(() => orbit.atAnomaly(uniform(0, 2 * Math.PI)).t),
    ...range(4).map(() => uniform(-10, 10) * radialPeriod),
  ];
  const radii = [0.9 * rMin + 0.2, ...range(e === 0 ? 0 : 6).map(() => logUniform(rMin, rMax)), 1.2 * rMax, 3 * rMax];
  return { orbit, l, m, t, rStar: [-200, -30, 0, ...radii.map((r) => tortoise(r)), 30 * p, 1000 * p] };
}
