// Throughout, b = (l-1)(l+2)/2 and B = b + 3/r.

/** The functions of $r$ that even parity is built from, for one multipole. One object serves many radii in turn. */
export class Zerilli {
  readonly b: number;
  /** $b(b+1)$. The map from Regge-Wheeler solutions scales a wave $e^{\pm i\omega r_*}$ by this $\pm 3i\omega$. */
  readonly gain: number;
  // `moveTo` sets the rest. They start as fractions so that V8 stores them as doubles from the outset.
  r = 0.5;
  f = 0.5;
  bigB = 0.5;
  /** The Zerilli potential over $f$: $[2b^2(b + 1 + 3/r) + 18(b + 1/r)/r^2]/(rB)^2$. */
  potential = 0.5;
  /** Chandrasekhar's map from a Regge-Wheeler solution is $Z = $ `map` $R + 3fR'$. */
  map = 0.5;
  /** Its derivative is $Z' = ($`mapSlope` $- 3\omega^2/f)\,R + $ `map` $R'$. */
  mapSlope = 0.5;
  /** Off the particle, $K = f\Psi' + \alpha\Psi$. */
  alpha = 0.5;
  alphaSlope = 0.5;
  /** Off the particle, $h_{rr} = \beta\Psi + \gamma\Psi' + r\,\partial_t^2\Psi/f^2$. */
  beta = 0.5;
  /** Off the particle, $h_{tr} = \partial_t\,(r\Psi' + \gamma\Psi)$. */
  gamma = 0.5;

  constructor(l: number) {
    this.b = ((l - 1) * (l + 2)) / 2;
    this.gain = this.b * (this.b + 1);
  }

  /** Evaluates the functions at the height $r - 2$. */
  moveTo(height: number): this {
    const { b, gain } = this;
    const r = height + 2;
    const u = 1 / r;
    const f = height * u;
    const bigB = b + 3 * u;
    const perRB = u / bigB;
    this.r = r;
    this.f = f;
    this.bigB = bigB;
    this.potential = (2 * b * b * (b + 1 + 3 * u) + 18 * (b + u) * u * u) * perRB * perRB;
    this.map = gain + 9 * f * u * perRB;
    this.mapSlope = 9 * u * perRB * (2 * u * u - f * (u + b * perRB)) + 6 * u * u * (b + 1 - 3 * u);
    this.alpha = (gain + 3 * u * (b + 2 * u)) * perRB;
    this.alphaSlope = -(3 * u * u * (b + 4 * u) + b * this.alpha) * perRB;
    this.beta = (3 * u * u + r * (this.potential + this.alphaSlope)) / f;
    this.gamma = (b * (1 - 3 * u) - 3 * u * u) / (f * bigB);
    return this;
  }
}
