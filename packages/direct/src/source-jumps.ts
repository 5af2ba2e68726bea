import type { BoundOrbit } from "@emri/geodesic";
import { halfOrbitNodes } from "@emri/geodesic/internal";
import { abs, type Complex, complex } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import type { FieldEquations } from "./field-equations.ts";

/** The jumps in the slopes that a particle at radius `r` with velocity `drdt` makes, over $e^{-im\phi}$. */
type Jumps = (r: number, drdt: number) => Readonly<Record<string, Complex>>;

/** The part of a harmonic's source that one quadrature node stands for: a shell at which the slopes jump. */
export interface Shell {
  /** The radius. */
  readonly r: number;
  /** The jump in the slope of each amplitude, times the node's weight. */
  readonly jump: readonly Complex[];
}

function oddJumps({ energy: E, angularMomentum: L }: BoundOrbit, l: number, m: number): Jumps {
  const { dTheta } = equatorialHarmonic(l, m);
  return (r, drdt) => {
    const k = (32 * Math.PI * L * dTheta) / (r * r);
    return { h8: complex(-k), h9: complex((k * drdt) / (1 - 2 / r)), h10: complex(0, (-k * m * L) / (E * r)) };
  };
}

function evenJumps({ energy: E, angularMomentum: L }: BoundOrbit, l: number, m: number): Jumps {
  const { value } = equatorialHarmonic(l, m);
  return (r, drdt) => {
    const f = 1 - 2 / r;
    const k = (16 * Math.PI * value) / (E * r * r);
    const u_rStar = (E * drdt) / f;
    return {
      h1: complex(-k * r * (E * E + u_rStar * u_rStar)),
      h2: complex(2 * k * r * E * u_rStar),
      // By the normalisation of the four-velocity, this is -k r (E² - u_r*²)/f.
      h3: complex(-k * (r + (L * L) / r)),
      h4: complex(0, -2 * m * k * E * L),
      h5: complex(0, 2 * m * k * u_rStar * L),
      h6: complex((-k * L * L) / r),
      h7: complex((-k * L * L * (l * (l + 1) - 2 * m * m)) / r),
    };
  };
}

function jumpsOf(orbit: BoundOrbit, l: number, m: number): Jumps {
  return ((l + m) % 2 === 0 ? evenJumps : oddJumps)(orbit, l, m);
}

/** About the size of a mode's weighted amplitudes at periapsis, from its source alone: that of a static shell in flat space. */
export function sourceSize(orbit: BoundOrbit, m: number, { l, names, weights }: FieldEquations): number {
  const jumps = jumpsOf(orbit, l, m)(orbit.rMin, 0);
  return (Math.max(...names.map((name, i) => weights[i] * abs(jumps[name]))) * orbit.rMin) / (2 * l + 1);
}

/**
 * The source of harmonic $n$ in the amplitudes `names`, as `count` shells. A shell joins the two passages through its
 * radius, so what is odd in $\dot r$ takes $i\sin(\omega t - m\phi)$ and the rest takes the cosine.
 */
export function sourceShells(
  { orbit, l, m }: { readonly orbit: BoundOrbit; readonly l: number; readonly m: number },
  names: readonly string[],
  n: number,
  count: number,
): Shell[] {
  const jumps = jumpsOf(orbit, l, m);
  const nodes = halfOrbitNodes(orbit, count);
  return Array.from(nodes.r, (r, k) => {
    const phase = n * nodes.meanAnomaly[k] - m * nodes.deltaPhi[k] + n * nodes.meanAnomalyRemainder[k];
    const [cos, sin] = [(nodes.weight[k] * Math.cos(phase)) / 2, (nodes.weight[k] * Math.sin(phase)) / 2];
    const [rising, falling] = [jumps(r, nodes.drdt[k]), jumps(r, -nodes.drdt[k])];
    const jump = names.map((name) => {
      const [a, b] = [rising[name], falling[name]];
      return complex(cos * (a.re + b.re) - sin * (a.im - b.im), cos * (a.im + b.im) + sin * (a.re - b.re));
    });
    return { r, jump };
  });
}
