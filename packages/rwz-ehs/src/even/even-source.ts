import type { BoundOrbit } from "@emri/geodesic";
import type { HalfOrbitNodes } from "@emri/geodesic/internal";
import { complex, divide } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import { radialKinematics } from "../jumps.ts";
import { squareAt } from "../radial/radial-track.ts";
import { wronskian } from "../radial/wronskian.ts";
import type { Integrand, NodeValues } from "../sum/problem.ts";
import { Zerilli } from "./zerilli.ts";

/** The constants in $q^{tt} = $ `strength` $e^{-im\phi_p}/(r^2 f)$ and $q^\sharp = $ `shear` $r^4\dot\phi^2 q^{tt}$. */
export function evenConstants(orbit: BoundOrbit, l: number, m: number): { strength: number; shear: number } {
  const bigLambda = l * (l + 1);
  return {
    strength: 8 * Math.PI * orbit.energy * equatorialHarmonic(l, m).value,
    shear: (2 * bigLambda - 4 * m * m) / (bigLambda * (bigLambda - 2)),
  };
}

/** The numbers that {@link zerilliSource} keeps for each node. */
export const STRIDE = 6;

/**
 * The Zerilli-Moncrief source, integrated by parts against $Z$ and carried over to the Regge-Wheeler solution $R$.
 * With $\theta = \omega t - m\phi$, a node's numbers $c_k$ give its share of the time average of
 * $e^{i\omega t}\int dr\, Z S/f$ as $[(c_0 + \omega^2 c_1)\cos\theta + c_2\sin\theta]\,R + (c_3\cos\theta + c_4\sin\theta)\,R'$.
 * The last number adds $(c_5 R)^2$ to the envelope that rounding goes by, and is 0 here.
 */
export function zerilliSource(orbit: BoundOrbit, l: number, m: number, nodes: HalfOrbitNodes): Float64Array {
  const zerilli = new Zerilli(l);
  const { strength, shear } = evenConstants(orbit, l, m);
  const table = new Float64Array(STRIDE * nodes.count);
  for (let j = 0; j < nodes.count; j++) {
    const { b, r, f, bigB, map, mapSlope } = zerilli.moveTo(nodes.r[j] - 2);
    const drdt = nodes.drdt[j];
    const { d } = radialKinematics(orbit, r);
    // The tangential speed r dφ/dt.
    const speed = (orbit.angularMomentum * f) / (orbit.energy * r);
    const qtt = (nodes.weight[j] * strength) / (r * r * f);
    const common = 1 / ((b + 1) * bigB);
    const fromSlopes = -d * (2 * r + 3 / bigB) - 4 * f;
    const fromStress = (r * (bigB - f) * drdt * drdt) / f + r * f * speed * speed;
    const fromDensity = (-f * (b * (b - 1) * r + 4 * b - 9 + 15 / r)) / bigB;
    const valueCos = qtt * (common * (fromSlopes + fromStress + fromDensity) - shear * r * speed * speed);
    const valueSin = (qtt * 2 * m * r * drdt * speed) / ((b + 1) * bigB);
    const slopeCos = -qtt * common * r * r * d;
    const at = STRIDE * j;
    table[at] = valueCos * map + slopeCos * mapSlope;
    table[at + 1] = (-3 * slopeCos) / f;
    table[at + 2] = valueSin * map;
    table[at + 3] = 3 * f * valueCos + slopeCos * map;
    table[at + 4] = 3 * f * valueSin;
  }
  return table;
}

/** Fills the channel that starts at `at` with the source paired with the Regge-Wheeler states `u`. */
function pair(table: Float64Array, values: NodeValues, u: Float64Array, channels: Float64Array, at: number): void {
  const { omega, cos, sin } = values;
  for (let j = 0, c = 0, k = 0, to = at; j < cos.length; j++, c += STRIDE, k += 4, to += 3) {
    const even = table[c] + omega * omega * table[c + 1];
    const onValue = even * cos[j] + table[c + 2] * sin[j];
    const onSlope = table[c + 3] * cos[j] + table[c + 4] * sin[j];
    channels[to] = onValue * u[k] + onSlope * u[k + 2];
    channels[to + 1] = onValue * u[k + 1] + onSlope * u[k + 3];
    channels[to + 2] =
      (even * even + table[c + 2] * table[c + 2] + table[c + 5] * table[c + 5]) * squareAt(u, k) +
      table[c + 3] * table[c + 3] * squareAt(u, k + 2);
  }
}

/**
 * The integrands of the coefficients $C^\pm$ of the images $Z^\pm$ of the Regge-Wheeler solutions under Chandrasekhar's
 * map, which multiplies the Wronskian by $b^2(b+1)^2 + 9\omega^2$. `outerTable` can replace the source for $C^+$.
 */
export function zerilliIntegrand(
  l: number,
  nodes: HalfOrbitNodes,
  table: Float64Array,
  outerTable: (omega: number) => Float64Array = () => table,
): Integrand {
  const zerilli = new Zerilli(l);
  return (values, channels, factors) => {
    const w = wronskian(nodes.r[0] - 2, values.inward, values.upward, 0);
    const { re, im } = divide(complex(1 / (zerilli.gain ** 2 + 9 * values.omega ** 2)), w);
    factors[0] = re;
    factors[1] = im;
    pair(outerTable(values.omega), values, values.inward, channels, 0);
    pair(table, values, values.upward, channels, 3 * nodes.count);
  };
}
