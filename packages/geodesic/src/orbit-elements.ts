import { InputError } from "@emri/math";
import { requireChoice, requireNumber, requireOptions } from "@emri/math/internal";
import { minus, over, plus, root, times } from "./double-double.ts";
import { type Elements, MAX_P, ROUNDING, requireBound, show } from "./element-limits.ts";
import { BRANCHES, fromFrequencies } from "./from-frequencies.ts";
import type { OrbitParameters } from "./types.ts";

const MAX_RADIUS = 1e20;
const PAIRS = [
  ["p", "e"],
  ["rMin", "rMax"],
  ["energy", "angularMomentum"],
  ["omegaR", "omegaPhi"],
];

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
  requireOptions("the orbit", parameters, [...PAIRS.flat(), "branch", "chi0", "phi0"]);
  const given = parameters as Record<string, unknown>;
  const { p, e, rMin, rMax, energy, angularMomentum, omegaR, omegaPhi, branch } = given;
  const chosen = PAIRS.map(([first, second]) => (given[first] ?? given[second]) !== undefined);
  if (chosen.filter(Boolean).length !== 1) {
    throw new InputError(
      `an orbit needs exactly one of these pairs: ${PAIRS.map((pair) => pair.join(" and ")).join(", ")}`,
    );
  }
  const [byElements, byRadii, , byFrequencies] = chosen;
  if (byFrequencies) {
    return fromFrequencies(
      requireNumber("omegaR", omegaR, { min: 0, below: 1 }),
      requireNumber("omegaPhi", omegaPhi, { above: 0, below: 1 }),
      branch === undefined ? undefined : requireChoice("branch", branch, BRANCHES),
    );
  }
  if (branch !== undefined)
    throw new InputError("branch chooses between orbits of the same omegaR and omegaPhi, so it needs those");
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
