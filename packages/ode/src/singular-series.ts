/** The most terms that a {@link SingularSeries} may have. */
const MAX_SINGULAR_TERMS = 400;

/**
 * A series $\sum_{k \ge k_0} a_k x^k$ about a singular point, convergent (Frobenius) or asymptotic, whose coefficients
 * obey $P_0(k)\,a_k + P_1(k-1)\,a_{k-1} + P_2(k-2)\,a_{k-2} = g_k$ with quadratics $P_j$.
 * It is held as its terms $a_k x_0^k$ at the furthest point $x_0$ that it has to serve.
 */
export class SingularSeries {
  /** The real and imaginary parts of the terms. Before {@link sum}, a driven series has $g_k x_0^k$ here. */
  readonly terms: Float64Array = new Float64Array(2 * MAX_SINGULAR_TERMS);
  /** The number of terms. */
  length = 0;
  /** The first power, $k_0$. */
  firstPower = 0;
  /** The size of the largest term over that of the sum: the factor by which rounding errors are magnified. */
  cancellation = 1;
  /** The series ends when its terms fall below this fraction of the largest one. */
  tolerance: number = Number.EPSILON / 4;
  private readonly quadratics = new Float64Array(12);

  /** Sets $P_j(k) = $ `square` $k^2$ + (`linear` + i `imaginary`) $k$ + `constant`. */
  set(j: number, square: number, linear: number, imaginary: number, constant: number): void {
    this.quadratics[4 * j] = square;
    this.quadratics[4 * j + 1] = linear;
    this.quadratics[4 * j + 2] = imaginary;
    this.quadratics[4 * j + 3] = constant;
  }

  /**
   * Finds the terms at `x0`, and tells whether they fell to the tolerance. The first `forced` of {@link terms} hold the
   * right-hand side. Where $P_0(k) = 0$ the coefficient is free: it is 1 in a series that is not driven, and else 0.
   */
  sum(x0: number, firstPower: number, forced: number): boolean {
    const { terms, quadratics: q, tolerance } = this;
    this.firstPower = firstPower;
    let re1 = 0;
    let im1 = 0;
    let re2 = 0;
    let im2 = 0;
    let sumRe = 0;
    let sumIm = 0;
    let largest = 0;
    let quiet = 0;
    for (let index = 0; index < MAX_SINGULAR_TERMS; index++) {
      const k = firstPower + index;
      const p0Re = (q[0] * k + q[1]) * k + q[3];
      const p0Im = q[2] * k;
      const p1Re = ((q[4] * (k - 1) + q[5]) * (k - 1) + q[7]) * x0;
      const p1Im = q[6] * (k - 1) * x0;
      const p2Re = ((q[8] * (k - 2) + q[9]) * (k - 2) + q[11]) * x0 * x0;
      const p2Im = q[10] * (k - 2) * x0 * x0;
      let restRe = p2Im * im2 - p2Re * re2 + p1Im * im1 - p1Re * re1;
      let restIm = -(p2Im * re2 + p2Re * im2 + p1Im * re1 + p1Re * im1);
      if (index < forced) {
        restRe += terms[2 * index];
        restIm += terms[2 * index + 1];
      }
      const norm = p0Re * p0Re + p0Im * p0Im;
      re2 = re1;
      im2 = im1;
      if (norm === 0) {
        // Unless the rest has cancelled, the solution has a logarithm.
        if (Math.abs(restRe) + Math.abs(restIm) > 1e-9 * largest * Math.abs(x0) * (1 + Math.abs(q[7]))) break;
        re1 = forced === 0 ? 1 : 0;
        im1 = 0;
      } else {
        const inverse = 1 / norm;
        re1 = (restRe * p0Re + restIm * p0Im) * inverse;
        im1 = (restIm * p0Re - restRe * p0Im) * inverse;
      }
      terms[2 * index] = re1;
      terms[2 * index + 1] = im1;
      sumRe += re1;
      sumIm += im1;
      const size = Math.abs(re1) + Math.abs(im1);
      if (size > largest) largest = size;
      quiet = size <= tolerance * largest ? quiet + 1 : 0;
      if (quiet >= 2 && index >= forced - 1) {
        this.length = index + 1;
        this.cancellation = largest === 0 ? 1 : largest / (Math.abs(sumRe) + Math.abs(sumIm));
        return true;
      }
      // An asymptotic series that has passed its smallest term will not come back.
      if (largest > 1e100) break;
    }
    return false;
  }

  /** Writes the sum and its derivative with respect to $\ln x$, at $x = $ `ratio` $x_0$, to `out` from `at`. */
  evaluate(ratio: number, out: Float64Array, at: number): void {
    const { terms, firstPower, length } = this;
    const leading = Math.abs(terms[0]) + Math.abs(terms[1]) + ratio * (Math.abs(terms[2]) + Math.abs(terms[3]));
    const negligible = (Number.EPSILON / 16) * leading;
    let re = 0;
    let im = 0;
    let slopeRe = 0;
    let slopeIm = 0;
    // Well inside x0, the later terms are lost in rounding. The first goes in last, so as not to round the others.
    for (let index = 1, power = ratio, quiet = 0; index < length && quiet < 2; index++, power *= ratio) {
      const termRe = power * terms[2 * index];
      const termIm = power * terms[2 * index + 1];
      re += termRe;
      im += termIm;
      slopeRe += index * termRe;
      slopeIm += index * termIm;
      // A free coefficient is 0, and so may its neighbours be, without the series having ended.
      quiet = Math.abs(termRe) + Math.abs(termIm) <= negligible && index + firstPower > 0 ? quiet + 1 : 0;
    }
    re += terms[0];
    im += terms[1];
    const factor = firstPower === 0 ? 1 : firstPower === -1 ? 1 / ratio : ratio ** firstPower;
    out[at] = factor * re;
    out[at + 1] = factor * im;
    out[at + 2] = factor * (slopeRe + firstPower * re);
    out[at + 3] = factor * (slopeIm + firstPower * im);
  }
}
