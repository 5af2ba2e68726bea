import type { BoundOrbit } from "@emri/geodesic";
import { InputError } from "@emri/math";
import { equatorialHarmonic } from "@emri/math/internal";
import { type Formulas, Sheet } from "./formula/sheet.ts";
import { type Table, tabulate } from "./formula/table.ts";
import type { Inputs } from "./formula/tape.ts";
import type { Equations, Source } from "./kind.ts";
import { memoise } from "./memoise.ts";
import { type RadialSystem, radialSystem } from "./radial/radial-system.ts";
import type { RadialTrack } from "./radial/radial-track.ts";

/** A source on an orbit, for one $(l, m)$: all that is needed to find the amplitudes of its harmonics. */
export interface Problem {
  readonly orbit: BoundOrbit;
  readonly m: number;
  readonly equations: Equations;
  readonly system: RadialSystem;
  /** The constants that formulas may use. */
  readonly constants: Inputs;
  /** The jump of each function and then of its derivative, for the functions as they are held. */
  readonly jumps: Table;
  readonly fast: { readonly jumps: Table; readonly above: number } | undefined;
  readonly fade: boolean;
}

/** One solved harmonic. */
export interface SolvedHarmonic {
  readonly n: number;
  readonly omega: number;
  readonly inward: RadialTrack;
  readonly upward: RadialTrack;
  /**
   * For each window, $C^+$ of each solution and then $C^-$ of each. An amplitude is three numbers: its real part, its
   * imaginary part and its root-mean-square error.
   */
  readonly amplitudes: Float64Array;
  /** The relative error of its boundary conditions, which those errors leave out. */
  readonly drift: number;
  /** Its size at the turning points of an eccentric orbit. Between them, this is what the drift is relative to. */
  size: number;
}

/** Tabulates jumps. A function whose jumps are imaginary is held as $i$ times itself, so that all tables are real. */
const compile = memoise((source: Source): { held: readonly number[]; tables: Table[] } => {
  const functions = Object.keys(source.equations);
  const sheets = [source.jumps, source.fast?.jumps].flatMap((jumps?: Formulas) => (jumps ? new Sheet(jumps) : []));
  const held = functions.map((name) => {
    const [term] = [...sheets[0].expand(name), ...sheets[0].expand(`${name}'`)];
    return term ? term.imaginary ^ term.odd : 0;
  });
  const formulas = functions.flatMap((name, k) => [name, `${name}'`].map((jump) => (held[k] ? `i ${jump}` : jump)));
  const tables = sheets.map((sheet) => tabulate(sheet, formulas, () => 0));
  if (tables.some(({ turns }) => turns.includes(1))) {
    throw new InputError("the two jumps of a function differ under time reversal: one lacks a factor i, s or ṙ");
  }
  return { held, tables };
});

const systemsOf = memoise((_: Source): RadialSystem[] => []);

/** The constants of the formulas of a mode. */
export function constantsOf({ energy, angularMomentum }: BoundOrbit, l: number, m: number): Inputs {
  const { value, dTheta } = equatorialHarmonic(l, m);
  return { l, m, E: energy, L: angularMomentum, Y: value, dY: dTheta };
}

/** The inputs of a map at heights $x = r - 2$. Here $\dot r$ is that of a particle passing outward, and is never quite 0. */
export function inputsAt({ constants, orbit }: Problem, x: Float64Array): Inputs {
  const { energy: E, angularMomentum: L } = orbit;
  const r = x.map((height) => height + 2);
  const ṙ = r.map((r, k) => (x[k] / r) * Math.sqrt(Math.max(1e-60, 1 - ((x[k] / r) * (1 + (L / r) ** 2)) / (E * E))));
  return { r, x, ṙ, ...constants };
}

/** Poses a source on an orbit. */
export function pose(source: Source, orbit: BoundOrbit, l: number, m: number): Problem {
  const { equations, fast } = source;
  const { held, tables } = compile(source);
  const systems = systemsOf(source);
  systems[l] ??= radialSystem(equations, l, held);
  return {
    orbit,
    m,
    equations,
    system: systems[l],
    constants: constantsOf(orbit, l, m),
    jumps: tables[0],
    fade: source.fade ?? false,
    fast: fast && { jumps: tables[1], above: fast.above(orbit, l) },
  };
}
