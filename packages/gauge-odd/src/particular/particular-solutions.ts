import {
  modeSettings,
  offsetOf,
  RadialMarch,
  RadialReader,
  solveProblem,
  TORTOISE,
  wronskian,
} from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import { heightFromTortoise, requireOrbit, withPhases } from "@emri/geodesic/internal";
import { abs, add, type Complex, ConvergenceError, complex, InputError, multiply, subtract } from "@emri/math";
import { requireNumber, requireOptions } from "@emri/math/internal";
import { requireOddParity } from "@emri/rwz-ehs/internal";
import type { GeneratorFunction } from "../generator-equations.ts";
import { lorenzHarmonic } from "../lorenz-harmonic.ts";
import { EXTENDED, generatorSystem, PSI, STATE, X, ZETA } from "./layout.ts";
import { particularProblem } from "./particular-problem.ts";
import { ParticularSolver } from "./particular-solver.ts";
import { plusTimes, radialValue, sizeOf } from "./radial-value.ts";

/** Solutions of $L_1 \tilde\xi = 2 f R_\text{RW}$ for one harmonic, at one radius. */
export interface ParticularProfiles {
  readonly rStar: number;
  /** $\tilde\xi_p^\infty$, for the standard source. It is $C^+_\text{RW}\,e^{i\omega r_*}[r/(i\omega) + O(1/r)]$ far out. */
  readonly fromInfinity: Complex;
  /** $\tilde\xi_p^H$, for the standard source. It falls as $f$ at the horizon. */
  readonly fromHorizon: Complex;
  /** $\tilde\xi^\text{std} = \tilde\xi_p^\infty - \kappa^+ \tilde\xi_h^+ = \tilde\xi_p^H - \lambda^- \tilde\xi_h^-$. */
  readonly standard: Complex;
  /** $\tilde\xi^+$, which is the standard solution beyond $r_{\max}$, extended to all radii. */
  readonly extendedOuter: Complex;
  /** $\tilde\xi^-$, which is the standard solution within $r_{\min}$, extended to all radii. */
  readonly extendedInner: Complex;
}

/** One harmonic of the method of extended particular solutions, in the normalisation of Hopper and Evans. */
export interface ParticularSolutions {
  readonly omega: number;
  /** $\kappa^+$, the acausal $e^{i\omega r_*}$ in $\tilde\xi_p^\infty$ at the horizon, and its scatter among radii. */
  readonly kappa: Complex & { readonly scatter: number };
  /** $\lambda^-$, the acausal $e^{-i\omega r_*}$ in $\tilde\xi_p^H$ at infinity, and its scatter among radii. */
  readonly lambda: Complex & { readonly scatter: number };
  /** The solutions at tortoise coordinates, in the order given. */
  sample(rStar: readonly number[]): ParticularProfiles[];
}

/** The radial states of unit amplitude at ascending heights, with $\zeta$ as its boundary series has it. */
function unitStates(l: number, omega: number, boundary: "in" | "up", heights: Float64Array): Float64Array {
  const system = generatorSystem(l);
  const march = new RadialMarch(system, boundary);
  // Only the far end of the march is fixed by the heights: the reader reaches back to the boundary.
  const far = heights[boundary === "in" ? heights.length - 1 : 0];
  march.solve(omega, far, far);
  const track = march.track();
  const states = new Float64Array(STATE * heights.length);
  new RadialReader(system, boundary).evaluate(track, heights, 0, heights.length, states);
  const offset = offsetOf(track, PSI, EXTENDED);
  for (let at = 0; at < states.length; at += STATE) {
    const { value, slope } = plusTimes(radialValue(states, at + ZETA), offset, radialValue(states, at + X));
    states.set([value.re, value.im, slope.re, slope.im], at + ZETA);
  }
  return states.map((x) => x * 2 ** track.exponent);
}

/**
 * The functions that the five steps of the method pass through, for one harmonic.
 *
 * @throws InputError for even parity, a static harmonic, or $n \ne 0$ on a circular orbit.
 */
export function particularSolutions(
  orbit: BoundOrbit,
  which: { readonly l: number; readonly m: number; readonly n: number },
): ParticularSolutions {
  requireOptions("the harmonic", which, ["l", "m", "n"]);
  const { l, m, n } = which;
  const settings = modeSettings({ l, m, nRange: [n, n], windows: "off" });
  requireOddParity(l, m);
  const problem = particularProblem(requireOrbit(orbit), settings);
  const mode = solveProblem<GeneratorFunction>(problem, settings);
  const [harmonic] = mode.solved;
  if (harmonic === undefined) throw new InputError(`n = ${n}, but a circular orbit has only n = 0`);
  if (harmonic.omega === 0) throw new InputError(`m = ${m}, n = ${n} is static, but kappa and lambda need omega ≠ 0`);
  const { omega } = harmonic;
  const { psi, extended } = lorenzHarmonic(mode.harmonics()[0]);
  const { plus, minus } = new ParticularSolver(orbit, l, m).solve(harmonic);
  const [inward, upward] = (["in", "up"] as const).map((end) =>
    unitStates(l, omega, end, Float64Array.of(orbit.p - 2)),
  );
  // The paper's homogeneous solutions are T x±, with the transmission amplitude T = 2iω/W₁.
  const factor = multiply(wronskian(orbit.p - 2, inward, upward, X), complex(0, 0.5 / omega));
  const acausal = (c: Complex, scatter: number, exponent: number): ParticularSolutions["kappa"] => ({
    ...multiply(factor, c),
    scatter: abs(factor) * scatter * 2 ** -exponent,
  });

  function sample(rStar: readonly number[]): ParticularProfiles[] {
    if (rStar.length === 0) return [];
    const given = rStar.map((x) => heightFromTortoise(requireNumber("rStar", x, TORTOISE)));
    const heights = Float64Array.from(new Set(given)).sort();
    const [inward, upward] = [unitStates(l, omega, "in", heights), unitStates(l, omega, "up", heights)];
    const within = heights.filter((height) => height + 2 < orbit.rMin).length;
    const radii = Array.from(heights.subarray(within), (height) => height + 2).filter((r) => r <= orbit.rMax);
    const crossing = new ParticularSolver(orbit, l, m, { radii }).solve(harmonic);
    const profiles = Array.from(heights, (height, k) => {
      const parts = (states: Float64Array, side: "plus" | "minus"): Complex[] => [
        multiply(complex(psi[side].im, -psi[side].re), radialValue(states, STATE * k + ZETA).value),
        multiply(extended[side], radialValue(states, STATE * k + X).value),
      ];
      const [[particularOuter, up], [particularInner, down]] = [parts(upward, "plus"), parts(inward, "minus")];
      const [extendedOuter, extendedInner] = [add(particularOuter, up), add(particularInner, down)];
      if (!Number.isFinite(sizeOf(extendedOuter) + sizeOf(extendedInner))) {
        throw new ConvergenceError(`the particular solutions overflow a double at r = ${height + 2}`);
      }
      const [inside, outside] = [k < within, k >= within + radii.length];
      const standard = inside
        ? extendedInner
        : outside
          ? extendedOuter
          : withPhases(orbit, which, crossing.at(k - within).standard.xi.value);
      const fromInfinity = outside ? particularOuter : subtract(standard, up);
      const fromHorizon = inside ? particularInner : subtract(standard, down);
      return [height, { fromInfinity, fromHorizon, standard, extendedOuter, extendedInner }] as const;
    });
    const byHeight = new Map(profiles);
    return given.map((height, k) => ({ rStar: rStar[k], ...(byHeight.get(height) as (typeof profiles)[0][1]) }));
  }

  const kappa = acausal(extended.plus, plus.scatter, harmonic.upward.exponent);
  return { omega, kappa, lambda: acausal(extended.minus, minus.scatter, harmonic.inward.exponent), sample };
}
