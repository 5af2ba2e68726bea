import type { Kind } from "@emri/cascade";
import { DIPOLE_LACKS, type EvenBlsName } from "./bases.ts";
import { EVEN_EQUATIONS, type EvenFunction } from "./even-equations.ts";
import { EVEN_JUMPS, FAST_DIPOLE_JUMPS } from "./even-jumps.ts";
import { blsMap, EVEN_METRIC } from "./even-map.ts";

/** The amplitudes go as $r^{l+1}$ inside and as $r^{-l}$ outside, and the derivative of h1 jumps by about $r T_{tt}/f$. */
export const EVEN_SIZE = "r^2 T_tt/(f (2 l + 1))";

/** An even-parity mode with $l \ge 2$. */
export const EVEN_LORENZ_KIND: Kind<EvenFunction, EvenBlsName> = {
  equations: EVEN_EQUATIONS,
  jumps: EVEN_JUMPS,
  fade: true,
  map: blsMap(EVEN_METRIC),
  // Some of the gauge solutions go as r^±(l + 2). That was measured to matter in part, and only up to l = 4.
  growth: (l) => Math.max(l, Math.min(l + 1.5, 5)),
  size: EVEN_SIZE,
};

/** The even dipole, $l = |m| = 1$. It is the same, without gravitational waves or a tensor harmonic. */
export const DIPOLE_KIND: Kind<Exclude<EvenFunction, "R">, EvenBlsName> = {
  equations: {
    H: { spin: 0 },
    P: { spin: 1, source: "-s f H" },
    X: { spin: 0, source: "f [2 s P - (3/2 - 2/r) H]" },
  },
  jumps: { ...EVEN_JUMPS, R: "0", "R'": "0", T_G: "0" },
  // They divide by s², and were measured to lose fewer digits than the others from about this frequency.
  fast: { jumps: FAST_DIPOLE_JUMPS, above: (orbit) => orbit.omegaPhi / 2 },
  map: blsMap({ ...EVEN_METRIC, ...DIPOLE_LACKS, R: "0" }),
  size: EVEN_SIZE,
};
