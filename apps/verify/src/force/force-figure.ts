import type { BoundOrbit } from "@emri/geodesic";
import type { Curve, Panel } from "@emri/plots";
import type { SelfForce } from "@emri/self-force";
import { orbitName } from "../paper/cases.ts";
import { axis, linspace } from "../paper/drawing.ts";
import type { Findings } from "../section.ts";
import { distanceAt, type KnownPoint } from "./measures.ts";

const COMPONENTS = [
  ["r", "$F$ʳ"],
  ["t", "$F$ᵗ"],
] as const;
/** The anomaly at which the multipoles are drawn. */
const CHI = 1;

/** Both parts of a force beside the reference, their distance from it, and the multipoles beside their fit. */
export function forceFigure(orbit: BoundOrbit, force: SelfForce, known: readonly KnownPoint[]): Findings["figure"] {
  const round = linspace(0, 2 * Math.PI, 121);
  const anomalies = known.map(({ chi }) => chi);
  const parts = (["conservative", "dissipative"] as const).map(
    (part): Panel => ({
      x: axis("$χ$"),
      y: axis(`${part} force / $μ$²`),
      curves: COMPONENTS.flatMap(([name, formula], colour): Curve[] => [
        { x: round, y: round.map((chi) => force.atAnomaly(chi)[part][name]), label: { formula }, colour },
        { x: anomalies, y: known.map((point) => point[part][name]), colour, line: "none", marker: "circle" },
      ]),
    }),
  );
  const multipoles = force.multipoles(CHI);
  const sizes = (label: string, value: (each: (typeof multipoles)[number]) => number | undefined): Curve => {
    const shown = multipoles.filter((each) => each.l >= 2 && value(each) !== undefined);
    return { x: shown.map(({ l }) => l), y: shown.map((each) => Math.abs(value(each) as number)), label };
  };
  return {
    caption: `The force on the orbit ${orbitName(orbit)}. Above: its two parts, with the reference as circles. Below: its distance from the reference, and the multipoles of its r component at χ = ${CHI}.`,
    columns: 2,
    height: 280,
    panels: [
      ...parts,
      {
        x: axis("$χ$"),
        y: axis("absolute error", { log: true }),
        curves: [
          {
            x: anomalies,
            y: known.map((point) => distanceAt(force, point)),
            label: "distance",
            colour: 7,
            marker: "circle",
          },
          { x: anomalies, y: anomalies.map(() => force.error), label: "its estimate", colour: 7, line: "dashed" },
        ],
      },
      {
        x: axis("$l$"),
        y: axis("size of the multipole", { log: true }),
        curves: [
          { ...sizes("bare", ({ bare }) => bare.r), colour: 4, marker: "square", line: "none" },
          {
            ...sizes("conservative", ({ conservative }) => conservative.r),
            colour: 5,
            marker: "triangle",
            line: "none",
          },
          {
            ...sizes("dissipative", (each) => each.regularised.r - each.conservative.r),
            marker: "cross",
            line: "none",
          },
          sizes("fit", ({ fit }) => fit?.r),
        ],
      },
    ],
  };
}
