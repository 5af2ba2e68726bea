import type { Subject } from "./subject.ts";

// All in ASCII, which every reader takes whatever its locale.
const SHARED =
  "Hopper and Evans, arXiv:1210.7969. G = c = M = 1, in Schwarzschild coordinates. The orbit is equatorial, with " +
  "r = p/(1 + e cos chi) and t = phi = tau = chi = 0 at periapsis; its energy and angularMomentum are per unit mass mu.";

const MODES =
  "Amplitudes are per unit mu/M, in the harmonics of Martel and Poisson. Y_lm has unit norm and the Condon-Shortley " +
  "phase, and A(l, -m) = (-1)^m conj A(l, m). f = 1 - 2/r, rStar = r + 2 ln(r/2 - 1) and lambda = (l-1)(l+2). dr_ and " +
  "dt_ mark partial derivatives. The inner side has r below the particle's. The tolerance is relative to a mode's scale.";

const BY_JOB: Readonly<Record<string, string>> = {
  orbit: "ut, ur and uphi are the contravariant four-velocity. There is no tolerance: all is computed to rounding.",
  lorenz:
    `${MODES} Odd parity in Lorenz gauge; xi generates the transformation from Regge-Wheeler gauge, with h_2 = -2 xi. ` +
    "error bounds the absolute error of h_t, f h_r and lambda h_2/(2r).",
  rw:
    `${MODES} Regge-Wheeler gauge, without delta functions on the worldline. psi is the Cunningham-Price-Moncrief ` +
    "function for odd l + m, and the Zerilli-Moncrief function for even. error bounds the absolute error of psi.",
  flux:
    "Fluxes are averages over time: of energy per unit (mu/M)^2, and of angular momentum per unit mu^2/M. dpdt and dedt " +
    "are per unit mu/M. Each mode (m >= 0) and harmonic includes its mirror image (l, -m, -n), and omega = m omegaPhi + " +
    "n omegaR. error is relative to the total fluxes, and is the largest of the four.",
  waveform:
    "u = t - rStar, with rStar = r + 2 ln(r/2 - 1). plus - i cross is the sum of h_lm times the harmonics of spin " +
    "weight -2, of which Y_22 = sqrt(5/(64 pi)) (1 + cos theta)^2 exp(2 i phi). error is absolute, and the tolerance " +
    "is relative to the peak.",
};

const BLS = "With Lambda = l(l+1): h8 = -2 Lambda h_t, h9 = -2 Lambda f h_r and h10 = -lambda Lambda h_2/r.";
const UNITS = {
  geometric: "Values are r h/mu.",
  physical: "Here u is in seconds and values are strain; masses are in solar masses, and the distance in megaparsecs.",
};

/** What a reader of a file must know to use its numbers. */
export function conventions({ job, settings }: Subject): string {
  const units = job === "waveform" && UNITS["mass" in settings ? "physical" : "geometric"];
  return [SHARED, BY_JOB[job], settings.basis === "bls" && BLS, units].filter(Boolean).join(" ");
}
