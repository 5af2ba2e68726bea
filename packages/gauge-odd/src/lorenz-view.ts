import { squareAt, type Term, type View } from "@emri/rwz-ehs/internal";
import { EXTENDED, PSI, SINGULAR, X, ZETA } from "./generator-system.ts";

/** The generator `xi`, and the Lorenz-gauge amplitudes of Martel and Poisson with their derivatives. */
export type LorenzName = "xi" | "h_t" | "h_r" | "h_2" | "dr_h_t" | "dr_h_r" | "dr_h_2" | "dt_h_t" | "dt_h_r" | "dt_h_2";

/** The mean square error that the amplitudes' errors, and rounding, give to $h_t$, $f h_r$ and $\lambda h_2/2r$. */
function variance(term: Term, lambda: number): number {
  const { omega, height, radial: u, radialAt: k, amplitudes: c, amplitudesAt: at } = term;
  const r = height + 2;
  const f = height / r;
  const z = k + ZETA;
  const onH2 = (lambda / r) ** 2;
  const fromX = Math.max(omega * omega, onH2) * squareAt(u, k + X);
  // Far out, R and ζ together make a metric that is smaller by ω r than either does alone.
  const together = Math.max(
    (0.5 * (f * u[k] + height * u[k + 2]) + omega * u[z]) ** 2 +
      (0.5 * (f * u[k + 1] + height * u[k + 3]) + omega * u[z + 1]) ** 2,
    (f * u[z + 2] - 0.5 * omega * r * u[k]) ** 2 + (f * u[z + 3] - 0.5 * omega * r * u[k + 1]) ** 2,
    onH2 * squareAt(u, z),
  );
  return (
    c[at + 3 * PSI + 2] ** 2 * together +
    (c[at + 3 * SINGULAR + 2] ** 2 + c[at + 3 * EXTENDED + 2] ** 2) * fromX +
    (2 * Number.EPSILON * omega * r) ** 2 * (squareAt(c, at + 3 * PSI) * squareAt(u, k))
  );
}

/**
 * Carries a harmonic from Regge-Wheeler gauge to Lorenz gauge. Off the particle,
 * $h_t = (f/2)(r\Psi)' - \partial_t \xi$, $h_r = (r/2f)\,\partial_t \Psi - \xi' + 2\xi/r$ and $h_2 = -2\xi$.
 * Second derivatives come from the radial equations.
 */
export function lorenzView(l: number): View<LorenzName> {
  const bigLambda = l * (l + 1);
  const lambda = bigLambda - 2;
  return {
    names: ["xi", "h_t", "h_r", "h_2", "dr_h_t", "dr_h_r", "dr_h_2", "dt_h_t", "dt_h_r", "dt_h_2"],
    measured: [1, 2, 3],
    rates: [7, 8, 9],
    weight: (index, height) => [1, height / (height + 2), lambda / (2 * (height + 2))][index],
    add(term: Term): void {
      const { omega, height, radial: u, radialAt: k, amplitudes: c, amplitudesAt: at, values } = term;
      const r = height + 2;
      const perR = 1 / r;
      const perF = r / height;
      const fSlope = 2 * perR * perR;
      // For spins 1 and 2, (f u')' = q u.
      const q1 = bigLambda * perR * perR - omega * omega * perF;
      const q2 = q1 - 3 * fSlope * perR;

      const cRe = c[at + 3 * PSI];
      const cIm = c[at + 3 * PSI + 1];
      const bRe = c[at + 3 * SINGULAR] + c[at + 3 * EXTENDED];
      const bIm = c[at + 3 * SINGULAR + 1] + c[at + 3 * EXTENDED + 1];
      const x = k + X;
      const z = k + ZETA;
      const psiRe = cRe * u[k] - cIm * u[k + 1];
      const psiIm = cRe * u[k + 1] + cIm * u[k];
      const dPsiRe = cRe * u[k + 2] - cIm * u[k + 3];
      const dPsiIm = cRe * u[k + 3] + cIm * u[k + 2];
      const xiRe = bRe * u[x] - bIm * u[x + 1] + cIm * u[z] + cRe * u[z + 1];
      const xiIm = bRe * u[x + 1] + bIm * u[x] + cIm * u[z + 1] - cRe * u[z];
      const dXiRe = bRe * u[x + 2] - bIm * u[x + 3] + cIm * u[z + 2] + cRe * u[z + 3];
      const dXiIm = bRe * u[x + 3] + bIm * u[x + 2] + cIm * u[z + 3] - cRe * u[z + 2];
      const ddXiRe = perF * (q1 * xiRe - fSlope * dXiRe + omega * psiIm);
      const ddXiIm = perF * (q1 * xiIm - fSlope * dXiIm - omega * psiRe);

      const htRe = 0.5 * height * (perR * psiRe + dPsiRe) - omega * xiIm;
      const htIm = 0.5 * height * (perR * psiIm + dPsiIm) + omega * xiRe;
      const lever = 0.5 * omega * r * perF;
      const hrRe = lever * psiIm - dXiRe + 2 * perR * xiRe;
      const hrIm = -lever * psiRe - dXiIm + 2 * perR * xiIm;
      const onPsi = 0.5 * (fSlope + r * q2);
      const leverSlope = perR - fSlope * perF;

      // Real and imaginary parts, in the order of `names`.
      values[0] += xiRe;
      values[1] += xiIm;
      values[2] += htRe;
      values[3] += htIm;
      values[4] += hrRe;
      values[5] += hrIm;
      values[6] -= 2 * xiRe;
      values[7] -= 2 * xiIm;
      values[8] += onPsi * psiRe + height * perR * dPsiRe - omega * dXiIm;
      values[9] += onPsi * psiIm + height * perR * dPsiIm + omega * dXiRe;
      values[10] += lever * (dPsiIm + leverSlope * psiIm) - ddXiRe + 2 * perR * dXiRe - fSlope * xiRe;
      values[11] += -lever * (dPsiRe + leverSlope * psiRe) - ddXiIm + 2 * perR * dXiIm - fSlope * xiIm;
      values[12] -= 2 * dXiRe;
      values[13] -= 2 * dXiIm;
      values[14] += omega * htIm;
      values[15] -= omega * htRe;
      values[16] += omega * hrIm;
      values[17] -= omega * hrRe;
      values[18] -= 2 * omega * xiIm;
      values[19] += 2 * omega * xiRe;
      term.variance += variance(term, lambda);
    },
  };
}
