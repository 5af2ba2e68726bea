import { boundOrbit } from "@emri/geodesic";
import type { Elements } from "../../orbit.ts";
import { plain } from "./names.ts";
import { cellValue, excerpt } from "./read-number.ts";

/** A quantity that has one value for every orbit that emri solves. */
export interface Fixed {
  /** Its names, without units or punctuation. */
  readonly names: RegExp;
  readonly what: string;
  readonly values: readonly number[];
  /** Whether a value shows that the name stands for something else. */
  readonly isOther?: (value: number, orbit: Elements, column: number) => boolean;
}

/** What rounding may leave of a zero, as in cos(π/2). */
const ROUNDING = 1e-12;
/** How well a printed value is expected to match one that follows from the orbit. */
const PRINTED = 5e-3;
/** Above this, q is likelier a spin than the mass ratio of a perturbation. */
const MAX_MASS_RATIO = 0.01;
const RIGHT_ANGLE = [Math.PI / 2, 90];
const TILT = "(i|iota|ι|inc|incl|inclination(angle)?|(theta|θ)inc)0?";

const near = (value: number, expected: number): boolean => Math.abs(value / expected - 1) < PRINTED;
const isSemiMajorAxis = (a: number, { p, e }: Elements): boolean => near(a, p / (1 - e * e));
const isPostNewtonian = (x: number, { p, e }: Elements): boolean => near(x, boundOrbit({ p, e }).omegaPhi ** (2 / 3));

/** The first whose names match is meant. */
const FIXED: readonly Fixed[] = [
  { names: /^a$/i, what: "a spin", values: [0], isOther: isSemiMajorAxis },
  { names: /^q$/, what: "a spin", values: [0], isOther: (q) => q > 1 || (q > 0 && q <= MAX_MASS_RATIO) },
  { names: /^(chi|χ)$/i, what: "a spin", values: [0], isOther: (chi) => Math.abs(chi) > 1 },
  {
    names:
      /^(a([01*]|star|hat|bh|kerr)|(hat|tilde)a|(chi|χ)(1z?|bh|eff)|kerr(a|parameter)?|(a|bh|blackhole|kerr|primary|dimensionless)?spin(a|1|parameter)?)$/i,
    what: "a spin",
    values: [0],
  },
  { names: /^x$/i, what: "the cosine of an inclination", values: [1], isOther: isPostNewtonian },
  { names: /^Y0?$/, what: "the cosine of an inclination", values: [1] },
  { names: new RegExp(`^(x(0|i0?|inc)|x?cos${TILT})$`, "i"), what: "the cosine of an inclination", values: [1] },
  { names: /^i$/i, what: "an inclination", values: [0], isOther: (i, _, column) => column === 0 && i % 1 === 0 },
  { names: new RegExp(`^((sin)?${TILT}(deg|rad)?|zmax|zm|zminus|tilt)$`, "i"), what: "an inclination", values: [0] },
  { names: /^(Q0?|[Cc]arter(Q|[Cc]onstant)?)$/, what: "Carter's constant", values: [0] },
  { names: /^(theta|θ)(min|minus)$/i, what: "a polar angle", values: RIGHT_ANGLE },
  // Some measure theta from the plane, and some from the axis.
  { names: /^(theta|θ|th)0?(deg|rad)?$/i, what: "an inclination", values: [0, ...RIGHT_ANGLE] },
  { names: /^cos(theta|θ)(0|min)?$/i, what: "the cosine of an inclination", values: [1, 0] },
];

/** The spin or inclination that a name stands for, if any. */
export function fixedOf(name: string): Fixed | undefined {
  const word = plain(
    name
      .replace(/^(\W*(?:cos|sin)) ?[([](.*)[)\]]/i, "$1$2")
      .replace(/\\?\[(\w{4,})\]$/, (unit, greek) => (name.startsWith("\\[") ? greek : unit)),
  );
  return FIXED.find(({ names }) => names.test(word));
}

/** Why the cell of a column shows an orbit to be other than equatorial in Schwarzschild, or undefined if it does not. */
export function departure(
  fixed: Fixed,
  name: string,
  column: number,
  cell: string,
  orbit: Elements,
): string | undefined {
  const value = /^(pi|π)\/2$/i.test(cell) ? Math.PI / 2 : cellValue(cell.replace(/ ?(°|deg)$/, ""));
  if (value === undefined) {
    // A letter may as well head a column of labels.
    if (fixed.isOther && /^(?!nan?$)\p{L}/iu.test(cell)) return undefined;
  } else {
    const matches = (each: number): boolean => Math.abs(value - each) <= (each === Math.PI / 2 ? 1e-3 : ROUNDING);
    if (fixed.values.some(matches) || fixed.isOther?.(value, orbit, column)) return undefined;
  }
  return (
    `${excerpt(name)} is ${cell === "" ? "missing" : excerpt(cell)}, but emri solves prograde equatorial orbits of ` +
    `Schwarzschild, which have ${fixed.values[0]}; if that column is not ${fixed.what}, give --columns ignore=${column + 1}`
  );
}
