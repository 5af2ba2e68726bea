import type { BoundOrbit } from "@emri/geodesic";
import { heightFromTortoise, type PeriodicState, periodicState, tortoiseFromHeight } from "@emri/geodesic/internal";
import { InputError } from "@emri/math";
import { type Bounds, quote, requireChoice, requireNumber, requireOptions } from "@emri/math/internal";
import type { Grid } from "../field.ts";
import { halfway } from "../quadrature/windows.ts";

/** The most points in one call. Each takes about 200 bytes. */
const MAX_POINTS = 10_000_000;

export const TIME: Bounds = { min: -1e15, max: 1e15 };
export const RADIUS: Bounds = { above: 2, max: 1e15 };
/** Closer to the horizon, derivatives that grow as $1/f^2$ would overflow. */
export const TORTOISE: Bounds = { min: -600, max: 1e15 };

/** A {@link Grid} that has been checked and laid out. */
export interface Points {
  readonly times: Float64Array;
  /** The particle at each time. */
  readonly states: readonly PeriodicState[];
  /** $r - 2$ for each radius of the grid. */
  readonly heights: Float64Array;
  /** The number of points at each time: the radii, then the two sides of the particle if they are wanted. */
  readonly perTime: number;
  readonly t: Float64Array;
  readonly r: Float64Array;
  readonly rStar: Float64Array;
  readonly outer: Uint8Array;
  readonly particle: Uint8Array;
}

function lengthOf(name: string, list: ArrayLike<number>): number {
  if (typeof list === "object" && list !== null && Number.isInteger(list.length)) return list.length;
  throw new InputError(`${name} must be an array of numbers, but is ${quote(list)}`);
}

function numbers(name: string, list: ArrayLike<number>, bounds: Bounds): Float64Array {
  return Float64Array.from({ length: list.length }, (_, k) => requireNumber(name, list[k], bounds));
}

/** Checks a list of numbers, and copies it. */
export function numberList(name: string, list: ArrayLike<number>, bounds: Bounds): Float64Array {
  if (lengthOf(name, list) <= MAX_POINTS) return numbers(name, list, bounds);
  throw new InputError(`${name} has ${list.length} entries, but at most ${MAX_POINTS} are allowed`);
}

/** Checks a grid, and finds where each of its points lies. With `oneSide`, the particle has only the side that cancels less. */
export function layOut(orbit: BoundOrbit, grid: Grid, oneSide = false): Points {
  requireOptions("the grid", grid, ["t", "r", "rStar", "atParticle"]);
  if (grid.r !== undefined && grid.rStar !== undefined) throw new InputError("give r or rStar, but not both");
  const atParticle = requireChoice("atParticle", grid.atParticle ?? false, [true, false]);
  const byTortoise = grid.rStar !== undefined;
  const name = byTortoise ? "rStar" : "r";
  if (grid[name] === undefined && !atParticle) throw new InputError("give r, rStar or atParticle, to say where");
  const sideCount = oneSide ? 1 : 2;
  const perTime = lengthOf(name, grid[name] ?? []) + (atParticle ? sideCount : 0);
  const count = lengthOf("t", grid.t) * perTime;
  if (Math.max(count, perTime, grid.t.length) > MAX_POINTS) {
    throw new InputError(`the grid has ${grid.t.length} × ${perTime} points, but at most ${MAX_POINTS} are allowed`);
  }

  const times = numbers("t", grid.t, TIME);
  const given = numbers(name, grid[name] ?? [], byTortoise ? TORTOISE : RADIUS);
  const heights = given.map((value) => (byTortoise ? heightFromTortoise(value) : value - 2));
  const radii = byTortoise ? heights.map((height) => height + 2) : given;
  const tortoises = byTortoise ? given : heights.map(tortoiseFromHeight);
  const states = Array.from(times, (time) => periodicState(orbit, time));
  const [t, r, rStar] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  const [outer, particle] = [new Uint8Array(count), new Uint8Array(count)];
  states.forEach((state, k) => {
    const first = k * perTime;
    t.fill(times[k], first, first + perTime);
    r.set(radii, first);
    rStar.set(tortoises, first);
    for (let j = 0; j < radii.length; j++) outer[first + j] = radii[j] >= state.r ? 1 : 0;
    if (!atParticle) return;
    const sides = first + radii.length;
    r.fill(state.r, sides, sides + sideCount);
    rStar.fill(tortoiseFromHeight(state.r - 2), sides, sides + sideCount);
    particle.fill(1, sides, sides + sideCount);
    outer[sides + sideCount - 1] = oneSide && state.r < halfway(orbit) ? 0 : 1;
  });
  return { times, states, heights, perTime, t, r, rStar, outer, particle };
}
