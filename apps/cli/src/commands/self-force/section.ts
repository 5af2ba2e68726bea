import { advise } from "@emri/cascade/internal";
import type { BoundOrbit } from "@emri/geodesic";
import type { ForcePoint, SelfForce } from "@emri/self-force";
import type { ModeSumFlags } from "../../mode-sum.ts";
import { flagColumn, type Row, type Section, sectionOf, toSection } from "../../section.ts";

/** The flags of `emri self-force`. */
export interface ForceFlags extends ModeSumFlags {
  readonly chi?: Float64Array;
  readonly t?: Float64Array;
}

/** The steps of χ in a radial period, if no points are given. */
export const DEFAULT_STEPS = 12;

/** The components of a force. */
export const COMPONENTS = ["t", "r", "phi"] as const;

type Reader = readonly [name: string, read: (point: ForcePoint) => number];

const READERS: readonly Reader[] = [
  ...(["t", "chi", "r", "error", "h_uu"] as const).map((name): Reader => [name, (point) => point[name]]),
  ...(["force", "conservative", "dissipative"] as const).flatMap((part) =>
    COMPONENTS.map((name): Reader => [`${part}.${name}`, (point) => point[part][name]]),
  ),
];

/** The size of a point in a section. */
export const BYTES_PER_POINT: number = 8 * READERS.length;

/** A row for each harmonic of χ. A series that has ended goes on with zeros. */
function fourierRows({ fourier }: SelfForce): Row[] {
  const series = Object.entries(fourier);
  return Array.from({ length: Math.max(...series.map(([, { cos }]) => cos.length)) }, (_, n) => ({
    n,
    ...Object.fromEntries(series.map(([name, { cos, sin }]) => [name, { cos: cos[n] ?? 0, sin: sin[n] ?? 0 }])),
  }));
}

/** A row for each multipole at periapsis. */
function multipoleRows(force: SelfForce): Row[] {
  return force
    .multipoles(0)
    .map(({ l, error, bare, regularised }) => ({ l, error, bare: { ...bare }, regularised: { ...regularised } }));
}

/** The warning for points so many orbits away that their phase is uncertain. */
function lateWarning(relative: number, tolerance: number): string {
  return (
    `the error is ${relative.toExponential(1)} of the result, above the tolerance of ${tolerance}; ` +
    `the cause is the rounding of χ after so many orbits; ${advise(relative)}`
  );
}

/** The force at the points that the flags choose, with its series and its multipoles as tables. */
export function forceSection(orbit: BoundOrbit, force: SelfForce, { chi, t }: ForceFlags): Section {
  const { lMax, tolerance, peak, alpha, average, averageError } = force;
  const steps = orbit.e === 0 ? 0 : DEFAULT_STEPS;
  const places =
    t ?? chi ?? Float64Array.from({ length: steps + 1 }, (_, k) => orbit.chi0 + 2 * Math.PI * (k / DEFAULT_STEPS));
  const columns = READERS.map(([name]) => ({ name, kind: "real" as const, data: new Float64Array(places.length) }));
  const met = new Uint8Array(places.length);
  let worst = 0;
  places.forEach((place, i) => {
    const point = t ? force.at(place) : force.atAnomaly(place);
    for (const [k, [, read]] of READERS.entries()) columns[k].data[i] = read(point);
    met[i] = Number(force.converged && point.error <= tolerance * peak);
    worst = Math.max(worst, point.error);
  });
  const late = met.includes(0) && (force.converged || worst > 2 * force.error);
  const { details } = toSection({
    details: { lMax, tolerance, peak, alpha, average: { ...average }, averageError: { ...averageError } },
  });
  return sectionOf([...columns, flagColumn("converged", met)], {
    details,
    tables: { fourier: fourierRows(force), multipoles: multipoleRows(force) },
    warning: late ? lateWarning(worst / peak, tolerance) : force.warning,
  });
}
