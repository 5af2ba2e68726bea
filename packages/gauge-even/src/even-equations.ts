// Even parity in Lorenz gauge, as a cascade. The scheme follows the split of the field into a Regge-Wheeler function,
// the trace and two gauge functions; the tests check it against the Lorenz-gauge field equations themselves.
import type { Equations } from "@emri/cascade";

/** The radial functions of even parity. */
export type EvenFunction = "R" | "H" | "P" | "X";

/** The equations off the particle. Nothing divides by the frequency, so a static harmonic is an ordinary one. */
export const EVEN_EQUATIONS: Equations<EvenFunction> = {
  // The Regge-Wheeler function that goes with the Zerilli function. It carries the gravitational waves.
  R: { spin: 2 },
  // r times the trace of the perturbation, which obeys the scalar wave equation.
  H: { spin: 0 },
  // The gauge generator's part without a divergence, and its part that is a gradient.
  P: { spin: 1, source: "-s f (H + R)" },
  X: { spin: 0, source: "f [2 s P - (3/2 - 2/r) H - R/2]" },
};
