import type { ComplexArray, Grid, Samples, Side } from "@emri/cascade";
import { layOut } from "@emri/cascade/internal";
import { roundedSpan, tortoiseFromHeight } from "@emri/geodesic/internal";
import { ConvergenceError } from "@emri/math";
import { MIN_FREQUENCY, sizeOf } from "./solve-harmonic.ts";
import type { Spectrum } from "./solve-spectrum.ts";
import { isChosen } from "./static-harmonics.ts";

/** The error allowed for, in units of the typical one that the probes show. */
const NOISE_SAFETY = 6;
/** What a window lets through where it should be closed, relative to the field. */
const WINDOW_LEAK = 2e-14;
/** A harmonic is slow if $|\omega|$ times the periapsis is below this. */
const SLOW = 0.5;

/** The parts of the error of a point. */
export interface Budget {
  /** Harmonics that were not summed. */
  readonly truncation: number;
  /** Rounding and quadrature, as the matching at the source and the extension of the solutions magnify them. */
  readonly rounding: number;
  /** Rounding of the phases $\omega t$ and $\omega r_*$. */
  readonly phase: number;
  /** The slow harmonic that is the source of most of the rounding, if there is one. */
  readonly slow: { readonly n: number; readonly omega: number } | undefined;
}

/** The harmonics at one radius, on one side of the particle. */
interface Station extends Omit<Budget, "phase"> {
  readonly terms: readonly { readonly n: number; readonly omega: number; readonly state: Float64Array }[];
  /** The sum of the moduli of the terms, each times a bound on its frequency. */
  readonly rate: number;
  /** The error from solving a static harmonic at a frequency that is not quite 0, per unit $r_*$. */
  readonly drift: number;
}

function stationAt(spectrum: Spectrum, [nMin, nMax]: readonly [number, number], x: number, side: Side): Station {
  const { orbit, m, system, windows, harmonics, tail } = spectrum;
  const terms: Station["terms"][number][] = [];
  let [truncation, variance, total, rate, drift] = [0, 0, 0, 0, 0];
  let noisiest = { n: 0, omega: 0, noise: 0, size: 0 };
  harmonics.forEach(({ n, omega, at }, k) => {
    const { state, noise } = at(x, side);
    const size = sizeOf(system, state);
    if (k < tail || k >= harmonics.length - tail) truncation += size;
    if (n < nMin || n > nMax) truncation += size;
    else terms.push({ n, omega, state });
    variance += noise * noise;
    total += size;
    rate += size * (Math.abs(m * orbit.omegaPhi) + Math.abs(n * orbit.omegaR));
    if (Math.abs(omega) < MIN_FREQUENCY && !isChosen(system.l, m)) drift += 2 * MIN_FREQUENCY * size;
    if (noise > noisiest.noise) noisiest = { n, omega, noise, size };
  });
  const leak = windows.isPlain(windows.choose(x + 2, side)) ? 0 : WINDOW_LEAK;
  const rounding = NOISE_SAFETY * Math.sqrt(variance) + (leak + 4 * (system.l + 2) * Number.EPSILON) * total;
  // Any harmonic loses a digit or two. One of l < 2 that loses three is close to a solution without a source.
  const illConditioned = system.l < 2 && noisiest.noise > 1000 * Number.EPSILON * noisiest.size;
  const isSlow = illConditioned && Math.abs(noisiest.omega) * orbit.rMin < SLOW;
  return { terms, truncation, rounding, rate, drift, slow: isSlow ? noisiest : undefined };
}

/** Sums on a grid, before they are judged against a tolerance. */
export interface Sums<Name extends string> extends Omit<Samples<Name>, "converged" | "warning" | "allowed"> {
  /** The largest weighted modulus of the amplitudes at each point, less its error. */
  readonly sizes: Float64Array;
  /** The parts of the error of a point. */
  budget(point: number): Budget;
}

/** The values, the slopes and the time derivatives at a station, at one time. */
function sumAt({ terms }: Station, length: number, meanAnomaly: number, rotation: number): Float64Array {
  const sum = new Float64Array(3 * length);
  for (const { n, omega, state } of terms) {
    const cos = Math.cos(n * meanAnomaly + rotation);
    const sin = -Math.sin(n * meanAnomaly + rotation);
    for (let k = 0; k < 2 * length; k += 2) {
      const re = cos * state[k] - sin * state[k + 1];
      const im = cos * state[k + 1] + sin * state[k];
      sum[k] += re;
      sum[k + 1] += im;
      if (k >= length) continue;
      sum[2 * length + k] += omega * im;
      sum[2 * length + k + 1] -= omega * re;
    }
  }
  return sum;
}

/** Sums the harmonics in `range` on a grid. Those of the `names` that the mode lacks are 0. */
export function sumHarmonics<Name extends string>(
  spectrum: Spectrum,
  range: readonly [number, number],
  names: readonly Name[],
  grid: Grid,
): Sums<Name> {
  const { orbit, l, m, system } = spectrum;
  const { times, states, heights, perTime, t, r, rStar, outer, particle } = layOut(orbit, grid);
  const zeros = (): Float64Array => new Float64Array(t.length);
  const values: Record<string, ComplexArray> = Object.fromEntries(
    names.map((name) => [name, { re: zeros(), im: zeros() }]),
  );
  const targets = ["", "dr_", "dt_"].flatMap((prefix) => system.names.map((name) => values[prefix + name]));
  const [error, sizes] = [zeros(), zeros()];
  const [low, high] = [orbit.rMin, orbit.rMax].map((edge) => tortoiseFromHeight(edge - 2));

  function stationOf(point: number): Station {
    const x = particle[point] === 1 ? r[point] - 2 : heights[point % perTime];
    return stationAt(spectrum, range, x, outer[point] === 1 ? "outer" : "inner");
  }

  function store(point: number, station: Station): Budget {
    const { meanAnomaly, meanAzimuth, drdt } = states[Math.floor(point / perTime)];
    const sum = sumAt(station, 2 * system.size, meanAnomaly, m * meanAzimuth);
    targets.forEach(({ re, im }, q) => {
      re[point] = sum[2 * q];
      im[point] = sum[2 * q + 1];
    });
    const size = sizeOf(system, sum);
    const moving = particle[point] === 1 ? ((l + 2) * Math.abs(drdt) * size) / (r[point] - 2) : 0;
    const change = sizeOf(system, sum.subarray(4 * system.size)) + moving;
    const distance = Math.max(0, rStar[point] - high, low - rStar[point]);
    const duration = roundedSpan(orbit, t[point]) + (orbit.e > 0 ? orbit.radialPeriod : 0);
    const phase = Number.EPSILON * (duration * change + 2 * distance * station.rate) + distance * station.drift;
    error[point] = station.truncation + station.rounding + phase;
    sizes[point] = Math.max(0, size - error[point]);
    if (!Number.isFinite(error[point])) {
      throw new ConvergenceError(`the sum over harmonics overflows a double at t = ${t[point]}, r = ${r[point]}`);
    }
    return { ...station, phase };
  }

  for (let column = 0; column < perTime; column++) {
    // A radius of the grid has at most two stations, however many times there are.
    const stations: Station[] = [];
    for (let time = 0, point = column; time < times.length; time++, point += perTime) {
      if (particle[point] === 1 || !stations[outer[point]]) stations[outer[point]] = stationOf(point);
      store(point, stations[outer[point]]);
    }
  }
  const budget = (point: number): Budget => store(point, stationOf(point));
  return { t, r, rStar, outer, particle, error, values: values as Samples<Name>["values"], sizes, budget };
}
