import { InputError } from "@emri/math";
import { requireNumber, requireOptions } from "@emri/math/internal";
import { minus, over, plus, root, times } from "./double-double.ts";
import { separatrix } from "./separatrix.ts";
import type { OrbitParameters } from "./types.ts";

const MAX_P = 1e8;
const MAX_RADIUS = 1e20;
/** One ulp of a number between 4 and 8, and a few ulps of an energy. Input this near to a boundary is on it. */
const ROUNDING = 4 * Number.EPSILON;

interface Elements {
  readonly p: number;
  readonly e: number;
}

/** A limit without the last digits, which rounding may have touched. */
function show(limit: number): number {
  return Number(limit.toPrecision(15));
}

/** Checks that $(p, e)$ is a bound orbit. If they were derived, `origin` begins the message by saying from what. */
function requireBound(p: number, e: number, origin = ""): Elements {
  const refuse = (rule: string): never => {
    throw new InputError(origin ? `${origin} give p = ${p} and e = ${e}, but ${rule}` : `${rule}, but is ${p}`);
  };
  if (e >= 1) refuse("e must be below 1");
  if (p > MAX_P) refuse(`p must be at most ${MAX_P.toExponential()}`);
  if (e === 0 && p <= 3) refuse("p must be above the light ring, p = 3, for a circular orbit");
  if (e > 0 && p - 6 - 2 * e <= ROUNDING) {
    refuse(`p must be above the separatrix 6 + 2e = ${show(separatrix(e))} for a bound orbit with e = ${e}`);
  }
  // Adding zero turns -0 into 0.
  return { p, e: e + 0 };
}

function fromTurningPoints(rMin: number, rMax: number): Elements {
  if (rMin > rMax) throw new InputError(`rMin must be at most rMax = ${rMax}, but is ${rMin}`);
  const sum = plus(rMin, rMax);
  const p = over(times(2 * rMin, rMax), sum).hi;
  return requireBound(p, over(minus(rMax, rMin), sum).hi, `rMin = ${rMin} and rMax = ${rMax}`);
}

/**
 * The turning points solve $E^2 = V(u) = (1 - 2u)(1 + L^2 u^2)$, with $u = 1/r$. About the bottom $u_c$ of the well,
 * $V = V_c + L^2 x^2 (D - 2x)$ with $x = u - u_c$ and $D^2 = 1 - 12/L^2$, so the well's depth is $L^2 D^3/27$.
 * If $E^2 - V_c$ is a fraction $\sin^2(3\beta/2)$ of that depth, then
 * $1/p = u_c + \frac{D}{3} \sin^2(\beta/2)$ and $e/p = D \sin\beta/\sqrt{12}$.
 */
function fromIntegrals(energy: number, angularMomentum: number): Elements {
  const origin = `energy = ${energy} and angularMomentum = ${angularMomentum}`;
  if (angularMomentum < Math.sqrt(12) * (1 - ROUNDING)) {
    throw new InputError(
      `angularMomentum must be at least sqrt(12) = ${show(Math.sqrt(12))} for a bound orbit, but is ${angularMomentum}`,
    );
  }
  const squareL = times(angularMomentum, angularMomentum);
  const squareD = minus(1, over(12, squareL));
  const d = squareD.hi > 0 ? root(squareD) : { hi: 0, lo: 0 };
  const circular = squareD.hi > 0 ? times(0.5, times(squareL, plus(1, d))) : { hi: 6, lo: 0 };
  const bottom = times(minus(1, over(2, circular)), plus(1, over(squareL, times(circular, circular))));
  const depth = over(times(squareL, times(d, squareD)), 27);
  const aboveBottom = minus(times(energy, energy), bottom);
  const belowTop = minus(depth, aboveBottom);

  if (Math.abs(aboveBottom.hi) <= 2 * ROUNDING) return requireBound(circular.hi, 0, origin);
  const given = `for angularMomentum = ${angularMomentum}, but is ${energy}`;
  if (aboveBottom.hi < 0) {
    throw new InputError(`energy must be at least that of the circular orbit, ${root(bottom).hi}, ${given}`);
  }
  if (belowTop.hi <= 2 * ROUNDING) {
    const top = show(root(plus(bottom, depth)).hi);
    throw new InputError(
      `energy must be below that of the separatrix, ${top}, ${given}; give an unstable circular orbit by its radius`,
    );
  }
  const beta = (2 / 3) * Math.atan2(Math.sqrt(aboveBottom.hi), Math.sqrt(belowTop.hi));
  const p = over(1, plus(over(1, circular), (d.hi * Math.sin(beta / 2) ** 2) / 3)).hi;
  return requireBound(p, (p * d.hi * Math.sin(beta)) / Math.sqrt(12), origin);
}

/** The elements $(p, e)$ of the orbit that the parameters name. Throws an `InputError` if there is none. */
export function orbitElements(parameters: OrbitParameters): Elements {
  requireOptions("the orbit", parameters, ["p", "e", "rMin", "rMax", "energy", "angularMomentum"]);
  const { p, e, rMin, rMax, energy, angularMomentum } = parameters as Record<string, unknown>;
  const [byElements, byRadii, byIntegrals] = [p ?? e, rMin ?? rMax, energy ?? angularMomentum].map(
    (value) => value !== undefined,
  );
  if (Number(byElements) + Number(byRadii) + Number(byIntegrals) !== 1) {
    throw new InputError(
      "an orbit needs exactly one of these pairs: p and e, rMin and rMax, energy and angularMomentum",
    );
  }
  if (byElements) return requireBound(requireNumber("p", p), requireNumber("e", e, { min: 0, below: 1 }));
  if (byRadii) {
    const bounds = { above: 3, max: MAX_RADIUS };
    return fromTurningPoints(requireNumber("rMin", rMin, bounds), requireNumber("rMax", rMax, bounds));
  }
  return fromIntegrals(
    requireNumber("energy", energy, { above: 0, below: 1 }),
    requireNumber("angularMomentum", angularMomentum, { above: 0, max: MAX_P }),
  );
}
