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

type Draw = (low: number, high: number) => number;

/** Draws between two limits. */
export function draws(random: () => number): Record<"uniform" | "logUniform" | "integer", Draw> {
  const uniform: Draw = (low, high) => low + (high - low) * random();
  return {
    uniform,
    logUniform: (low, high) => low * (high / low) ** random(),
    integer: (low, high) => Math.floor(uniform(low, high + 1)),
  };
}

/** Ten times within ten orbits, and radii in and about the libration region. */
function pointsNear(random: () => number, orbit: BoundOrbit): Pick<SurveyCase, "t" | "rStar"> {
  const { uniform, logUniform } = draws(random);
  const { radialPeriod, rMin, rMax, e } = orbit;
  const t = [
    ...[0, radialPeriod / 2],
    ...range(4).map(() => orbit.atAnomaly(uniform(0, 2 * Math.PI)).t),
    ...range(4).map(() => uniform(-10, 10) * radialPeriod),
  ];
  const radii = [0.9 * rMin + 0.2, ...range(e === 0 ? 0 : 6).map(() => logUniform(rMin, rMax)), 1.2 * rMax, 3 * rMax];
  return { t, rStar: radii.map((r) => tortoise(r)) };
}

/** A $p$ at a resonance of the mode, or half the time just beside it. */
function nearResonance(random: () => number, e: number, m: number): number {
  const { integer, logUniform } = draws(random);
  return resonance(e, m, Math.abs(m) + integer(1, Math.abs(m))) * (1 + (random() < 0.5 ? 0 : logUniform(1e-12, 1e-4)));
}

/**
 * Draws an odd mode with $l \ge 2$ from the domain in which the default tolerance is promised. One orbit in ten is
 * circular, half of those unstable; one in ten is nearly circular; and about one in ten is at or near a resonance.
 */
export function randomOddCase(random: () => number, lMax: number): SurveyCase {
  const { uniform, logUniform, integer } = draws(random);
  const kind = random();
  const e = kind < 0.1 ? 0 : kind < 0.2 ? logUniform(1e-12, 0.1) : uniform(0, 0.9);
  const l = integer(2, Math.min(lMax, e <= 0.5 ? 40 : e <= 0.8 ? 25 : 10));
  const m = 1 - l + 2 * integer(0, l - 1);
  let p = separatrix(e) + logUniform(NEAREST, FARTHEST - separatrix(e));
  if (kind < 0.05) p = uniform(3.01, 6);
  if (kind > 0.9 && m !== 0) p = nearResonance(random, e, m);

  const orbit = boundOrbit({ p, e });
  const { t, rStar } = pointsNear(random, orbit);
  return { orbit, l, m, t, rStar: [-200, -30, 0, ...rStar, 30 * p, 1000 * p] };
}

/**
 * The same for even parity and for $l \le 1$, which is three cases in ten. Every corner of the domain can be drawn, but
 * low $l$ and low $e$ are the likelier, since they cost far less.
 */
export function randomEvenCase(random: () => number, lMax: number): SurveyCase {
  const { uniform, logUniform, integer } = draws(random);
  const [kind, low] = [random(), random() < 0.3];
  const cheaper = (): number => 0.8 * Math.min(random(), low ? 1 : uniform(0, 1.5));
  const e = kind < 0.1 ? 0 : kind < 0.2 ? logUniform(1e-12, 0.1) : cheaper();
  const high = Math.floor(logUniform(2, 1 + Math.min(lMax, e <= 0.5 ? 40 : 25)));
  const lowModes = [
    [0, 0],
    [1, 0],
    [1, random() < 0.5 ? -1 : 1],
  ];
  const [l, m] = low ? lowModes[integer(0, 2)] : [high, 2 * integer(0, high) - high];
  const [nearest, farthest] = [0.01, 1000 - separatrix(e)];
  let p = separatrix(e) + logUniform(random() < 0.3 ? nearest : 1, farthest);
  if (kind > 0.88 && m !== 0) p = Math.min(1000, Math.max(separatrix(e) + nearest, nearResonance(random, e, m)));

  const orbit = boundOrbit({ p, e });
  const { t, rStar } = pointsNear(random, orbit);
  const ends = [2.001, 2 + logUniform(0.001, 1), logUniform(3 * orbit.rMax, 1e6), 1e6];
  return { orbit, l, m, t, rStar: [...rStar, ...ends.map((r) => tortoise(r))] };
}
