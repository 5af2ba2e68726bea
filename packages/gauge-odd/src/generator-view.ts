import { squareAt, type Term, type View } from "@emri/rwz-ehs/internal";
import { EXTENDED, PSI, SINGULAR, X, ZETA } from "./generator-system.ts";

/** The two parts of the generator, $\xi = \xi_\text{sing} + \xi_\text{ext}$, with their derivatives. */
export type GeneratorName = "singular" | "dr_singular" | "dt_singular" | "extended" | "dr_extended" | "dt_extended";

/** Adds `(re + i im)` times the radial function at `offset`, and its derivatives, to three quantities from `first`. */
function addPart(term: Term, first: number, offset: number, re: number, im: number, error: number): void {
  const { omega, radial: u, values } = term;
  const k = term.radialAt + offset;
  const valueRe = re * u[k] - im * u[k + 1];
  const valueIm = re * u[k + 1] + im * u[k];
  values[2 * first] += valueRe;
  values[2 * first + 1] += valueIm;
  values[2 * first + 2] += re * u[k + 2] - im * u[k + 3];
  values[2 * first + 3] += re * u[k + 3] + im * u[k + 2];
  values[2 * first + 4] += omega * valueIm;
  values[2 * first + 5] -= omega * valueRe;
  term.variance += error * error * squareAt(u, k);
}

/** The parts of the generator, measured as $\lambda\,\xi/r$, which is how they enter $\lambda h_2/2r$. */
export function generatorView(l: number): View<GeneratorName> {
  const weight = (_: number, height: number): number => ((l - 1) * (l + 2)) / (height + 2);
  return {
    names: ["singular", "dr_singular", "dt_singular", "extended", "dr_extended", "dt_extended"],
    measured: [0, 3],
    rates: [2, 5],
    weight,
    add(term: Term): void {
      const { amplitudes: c, amplitudesAt: at } = term;
      const [psi, singular, extended] = [at + 3 * PSI, at + 3 * SINGULAR, at + 3 * EXTENDED];
      const w = weight(0, term.height);
      addPart(term, 0, X, c[singular], c[singular + 1], w * c[singular + 2]);
      addPart(term, 3, X, c[extended], c[extended + 1], w * c[extended + 2]);
      addPart(term, 3, ZETA, c[psi + 1], -c[psi], w * c[psi + 2]);
    },
  };
}
