import type { Complex } from "@emri/math";
import { findColumn, type Section } from "../../section.ts";
import { hasAmplitude } from "../amplitude-errors.ts";

/** An amplitude as it is drawn: times the powers of f and r that keep it finite at the horizon and far away. */
export interface Amplitude {
  readonly name: string;
  /** The product, as a formula. */
  readonly label: string;
  readonly f?: number;
  readonly r?: number;
}

/** All that are drawn, in the order of their panels. */
export const AMPLITUDES: readonly Amplitude[] = [
  { name: "psi", label: "Ψ" },
  { name: "h_t", label: "$h_t$" },
  { name: "h_r", label: "$f h_r$", f: 1 },
  { name: "h_2", label: "$h$_2/$r$", r: -1 },
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((i) => ({ name: `h${i}`, label: `$h$^{(${i})}` })),
  { name: "K", label: "$K$" },
  { name: "h_tt", label: "$h_{tt}$" },
  { name: "h_tr", label: "$f h_{tr}$", f: 1 },
  { name: "h_rr", label: "$f$^{ 2}$h_{rr}$", f: 2 },
  { name: "j_t", label: "$j_t$" },
  { name: "j_r", label: "$f j_r$", f: 1 },
  { name: "G", label: "$G$" },
];

/** The amplitudes that a mode has. Regge-Wheeler gauge, which alone has Ψ, leaves out f² h_rr, since that is h_tt. */
export function amplitudesOf(section: Section): Amplitude[] {
  const has = (name: string): boolean => section.columns.some((column) => column.name === name);
  return AMPLITUDES.filter(({ name }) => has(name) && hasAmplitude(section, name) && !(name === "h_rr" && has("psi")));
}

/** Gives an amplitude's product at any point of a mode. */
export function valuesOf(section: Section, amplitude: Amplitude): (point: number) => Pick<Complex, "re" | "im"> {
  const { re, im } = findColumn(section, amplitude.name, "complex").data;
  const [r, rStar] = ["r", "rStar"].map((name) => findColumn(section, name, "real").data);
  return (i) => {
    // Near the horizon r rounds to 2, and only r* still knows f.
    const f = r[i] < 3 ? (2 / r[i]) * Math.exp((rStar[i] - r[i]) / 2) : 1 - 2 / r[i];
    const factor = f ** (amplitude.f ?? 0) * r[i] ** (amplitude.r ?? 0);
    return { re: factor * re[i], im: factor * im[i] };
  };
}

/** Gives the modulus of an amplitude's product at any point of a mode. */
export function sizesOf(section: Section, amplitude: Amplitude): (point: number) => number {
  const values = valuesOf(section, amplitude);
  return (i) => {
    const { re, im } = values(i);
    return Math.hypot(re, im);
  };
}
