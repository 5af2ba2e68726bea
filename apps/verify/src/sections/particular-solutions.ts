import { lorenzMode } from "@emri/gauge-odd";
import { type ParticularProfiles, particularSolutions } from "@emri/gauge-odd/internal";
import { radiusFromTortoise, tortoise } from "@emri/geodesic";
import { abs, type Complex, complex, divide, expI, multiply, scale, subtract } from "@emri/math";
import type { Panel } from "@emri/plots";
import { rwMode } from "@emri/rwz-ehs";
import { atLeast, atMost } from "../check.ts";
import { ECCENTRIC, MODE, orbitName } from "../paper/cases.ts";
import { axis, complexCurves, linspace, orbitRules, tortoiseAxis } from "../paper/drawing.ts";
import type { Section } from "../section.ts";

type Solution = Exclude<keyof ParticularProfiles, "rStar">;

const { orbit } = ECCENTRIC;
/** The paper does not say which harmonic it draws. This one is fast enough that neither boundary's wave hides the other's. */
const N = 20;
const HARMONIC = `the harmonic l = 2, m = 1, n = ${N} on the orbit ${orbitName(orbit)}`;
const [NEAR, FAR] = [-100, 1e6];
const WIDE = [-150, 750] as const;
const CLOSE = [-30, 60] as const;
const nRange = [N, N] as const;

const solve = () => particularSolutions(orbit, { ...MODE, n: N });
const at = (name: Solution, rStar: number): Complex => solve().sample([rStar])[0][name];
const relative = (value: Complex, exact: Complex): number => abs(subtract(value, exact)) / abs(exact);
/** $C^\pm_\text{RW}$, from the solver of the Regge-Wheeler equation alone. */
const sourceAmplitudes = () =>
  rwMode(orbit, { ...MODE, nRange, windows: "off", parity: "odd" }).harmonics[0].reggeWheeler;

/** The amplitude of $e^{ikr_*}$ in a sum of that wave and its opposite, from two points a quarter of a period apart. */
function waveAmplitude(wave: (rStar: number) => Complex, k: number, rStar: number): Complex {
  const later = multiply(complex(0, 1), wave(rStar + Math.PI / (2 * k)));
  return multiply(scale(subtract(wave(rStar), later), 0.5), expI(-k * rStar));
}

function panel(name: Solution, label: string, limits: readonly [number, number]): Panel {
  const x = linspace(...limits, limits === WIDE ? 901 : 241);
  const values = solve()
    .sample(x)
    .map((profiles) => profiles[name]);
  return { x: tortoiseAxis(limits), y: axis(label), curves: complexCurves(x, values), rules: orbitRules(orbit) };
}

/** The paper's second figure. */
export const fromInfinity: Section = {
  id: "from-infinity",
  title: "Figure 2: the particular solution from infinity",
  description:
    "Figures 2 to 5 follow one harmonic of the generator through the method of extended particular solutions. " +
    "The paper does not say which harmonic it draws.",
  run() {
    const { omega, kappa } = solve();
    const growth = complex(0, -radiusFromTortoise(FAR) / omega);
    const far = multiply(multiply(sourceAmplitudes().plus, growth), expI(omega * FAR));
    const acausal = waveAmplitude((x) => at("fromInfinity", x), omega, NEAR);
    return {
      figure: {
        caption: `The solution that starts at infinity with no homogeneous part, for ${HARMONIC}. On its way in, it picks up a wave that leaves the horizon, which causality forbids.`,
        panels: [panel("fromInfinity", "ξ̃_{$p$}^∞", WIDE)],
      },
      checks: [
        atMost("relative distance from C⁺ r exp(iωr*)/iω at r* = 1e6", relative(at("fromInfinity", FAR), far), 1e-8),
        atMost("the wave that leaves the horizon against κ⁺, relative", relative(acausal, kappa), 1e-10),
      ],
    };
  },
};

/** The paper's third figure. */
export const fromHorizon: Section = {
  id: "from-horizon",
  title: "Figure 3: the particular solution from the horizon",
  description:
    "The incoming wave is read off at r* = 1e6, where it still differs from a plane wave by about l(l+1)/2ωr = 2e-5.",
  run() {
    const { omega, lambda } = solve();
    const f = Math.exp(NEAR / 2 - 1);
    const near = divide(multiply(sourceAmplitudes().minus, expI(-omega * NEAR)), complex(0.125 / f, -omega / (2 * f)));
    const acausal = waveAmplitude((x) => subtract(at("fromHorizon", x), at("fromInfinity", x)), -omega, FAR);
    return {
      figure: {
        caption: `The solution that starts at the horizon with no homogeneous part, for ${HARMONIC}. On its way out, it picks up a wave that comes in from infinity, which causality forbids.`,
        panels: [panel("fromHorizon", "ξ̃_{$p$}^{$H$}", WIDE)],
      },
      checks: [
        atMost(
          "relative distance from 2 C⁻ f exp(−iωr*)/(¼ − iω) at r* = −100",
          relative(at("fromHorizon", NEAR), near),
          1e-10,
        ),
        atMost("the wave that comes from infinity against λ⁻, relative", relative(acausal, lambda), 1e-4),
      ],
    };
  },
};

/** The paper's fourth figure. */
export const standardSolution: Section = {
  id: "standard-solution",
  title: "Figure 4: the standard solution",
  description: "Taking the forbidden wave out of either particular solution must leave the same causal solution.",
  run() {
    const { omega, kappa, lambda } = solve();
    const [upward, downward] = [omega, -omega].map((k) => abs(waveAmplitude((x) => at("standard", x), k, NEAR)));
    const scatter = Math.max(kappa.scatter / abs(kappa), lambda.scatter / abs(lambda));
    return {
      figure: {
        caption: `The causal solution for ${HARMONIC}, and below it a closer view of the libration region.`,
        height: 220,
        panels: [WIDE, CLOSE].map((limits) => panel("standard", "ξ̃^{std}", limits)),
      },
      checks: [
        atMost("the wave that leaves the horizon, over the one that enters it", upward / downward, 1e-10),
        atMost("relative scatter of κ⁺ and λ⁻ among the radii where they are matched", scatter, 1e-10),
      ],
    };
  },
};

/** The paper's fifth figure. */
export const extendedSolution: Section = {
  id: "extended-solution",
  title: "Figure 5: the extended particular solutions",
  description:
    "Each extended solution continues the standard one from one side through the libration region, as if the particle were not there.",
  run() {
    const [pa, eps] = (["pa", "eps"] as const).map(
      (method) => lorenzMode(orbit, { ...MODE, method, nRange, windows: "off" }).harmonics[0].extended,
    );
    const gap = (name: Solution, r: number): number => relative(at(name, tortoise(r)), at("standard", tortoise(r)));
    const [first, last] = [orbit.rMin * (1 + 1e-9), orbit.rMax * (1 - 1e-9)];
    const [inner, outer] = [tortoise(orbit.rMin), tortoise(orbit.rMax)];
    const standard = panel("standard", "", CLOSE).curves.map((curve, k) => ({
      ...curve,
      colour: 7,
      label: k === 0 ? "standard solution" : undefined,
    }));
    const side = (name: Solution, label: string, limits: readonly [number, number]): Panel => {
      const extended = panel(name, label, limits);
      return { ...extended, x: tortoiseAxis(CLOSE), curves: [...standard, ...extended.curves] };
    };
    return {
      figure: {
        caption: `The solutions extended inward from apoapsis (top) and outward from periapsis (bottom), for ${HARMONIC}. The standard solution of figure 4 is in grey.`,
        height: 220,
        panels: [side("extendedOuter", "ξ̃^+", [inner, CLOSE[1]]), side("extendedInner", "ξ̃^−", [CLOSE[0], outer])],
      },
      checks: [
        atMost(
          "relative distance from the standard solution just inside each one's own turning point",
          Math.max(gap("extendedInner", first), gap("extendedOuter", last)),
          1e-10,
        ),
        atLeast(
          "relative distance from the standard solution at the opposite turning point",
          Math.min(gap("extendedInner", last), gap("extendedOuter", first)),
          0.01,
        ),
        atMost(
          "their homogeneous amplitudes against those of partial annihilators, relative",
          Math.max(relative(eps.plus, pa.plus), relative(eps.minus, pa.minus)),
          1e-10,
        ),
      ],
    };
  },
};
