import type { Formulas, Kind } from "@emri/cascade";
import { EVEN_SOURCE } from "@emri/rwz-ehs/internal";
import { type EvenBlsName, MONOPOLE_LACKS } from "./bases.ts";
import { TRACE_JUMPS } from "./even-jumps.ts";
import { EVEN_SIZE } from "./even-kind.ts";
import { blsMap, EVEN_METRIC } from "./even-map.ts";

/**
 * The four static solutions $(h_{tt}, h_{rr}, K)$ of the Lorenz-gauge equations for $l = 0$. A is $(-f, 1/f, 1)$, and
 * appears only as A - B. They are written so that nothing cancels far out.
 */
const STATIC_SOLUTIONS: Formulas = {
  B_tt: "-f (r^2 + 2 r + 4)/r^3",
  B_rr: "Q/(f r^3)",
  B_K: "1 - 8/r^3",
  AB_tt: "-f - B_tt",
  AB_rr: "(r^2 + 2 r - 12)/(f r^3)",
  AB_K: "8/r^3",
  C_tt: "-1/r^4",
  C_rr: "(3 - 2 r)/(f^2 r^4)",
  C_K: "1/r^3",
  D_tt: "(3 - D_K)/r",
  D_rr: "[r^3 - 5 r^2 - 20 r/3 + 28 - r Q f ln f - 8 (2 r - 3) ln r]/(f^2 r^4)",
  D_K: "[r^2 + 4 r + 28/3 - (r^3 - 8) ln f + 8 ln r]/r^3",
  Q: "r^3 - r^2 - 2 r + 12",
  H: "r (2 K - h_tt/f + f h_rr)",
  h_tr: "0",
};

/** The coefficients of those solutions for a particle at one radius. Their time averages make the static field. */
export const STATIC_COEFFICIENTS: Formulas = {
  ...STATIC_SOLUTIONS,
  a: "r^2 (T_K + f T_rr/2)",
  b: "a/3 - d ln f",
  c: "r^3 [r^2 f T_rr/2 - a + (a + b) B_K - d D_K]",
  d: "r^2 k/6",
};

/**
 * The monopole. Its static part is that of Barack and Sago, arXiv:1002.2386: regular at the horizon, with the mass of
 * the black hole unchanged. In return $h_{tt}$ tends to the constant $-a$ far out.
 */
export const MONOPOLE_KIND: Kind<"H" | "W", EvenBlsName> = {
  // W is r² K. Its equation is the field equation for K, with h_tt eliminated by the gauge conditions.
  equations: { H: { spin: 0 }, W: { l: 1, spin: 2, source: "2 f H/r^2" } },
  jumps: {
    ...EVEN_SOURCE,
    ...STATIC_COEFFICIENTS,
    ...TRACE_JUMPS,
    W: "0",
    "W'": "r^2 (T_rr - T_tt/f^2)/2 - r T_tr/s",
  },
  map: blsMap({
    ...EVEN_METRIC,
    ...MONOPOLE_LACKS,
    K: "W/r^2",
    h_tt: "f (W' - H)/r + (r - 3) W/r^3",
    h_tr: "s W/x + [(H - x H')/(2 r^2) - (r W)'/r^4]/s",
  }),
  size: EVEN_SIZE,
  atRest: {
    averages: ["a", "b", "c", "d"],
    inner: { ...STATIC_SOLUTIONS, h_tt: "b B_tt", h_rr: "b B_rr", K: "b B_K" },
    outer: {
      ...STATIC_SOLUTIONS,
      h_tt: "a AB_tt + c C_tt + d D_tt",
      h_rr: "a AB_rr + c C_rr + d D_rr",
      K: "a AB_K + c C_K + d D_K",
    },
  },
};
