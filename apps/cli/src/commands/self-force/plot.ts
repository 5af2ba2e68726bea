import type { Curve, Panel } from "@emri/plots";
import type { Components, ForceMultipole, SelfForce } from "@emri/self-force";
import type { Job } from "../../command.ts";
import { type Chart, formula, title } from "../../plot/chart.ts";

const STEPS = 360;
/** The anomaly at which the multipoles are shown. No part of the force vanishes there by symmetry. */
const CHI = Math.PI / 2;
const [BLACK, GREY] = [6, 7];
const UNIT = "($M$/μ)^2";
/** Each component with the power of r that gives it the dimension of the others. */
const SHOWN = [
  { name: "r", power: 0, label: "$F^r$", marker: "circle" },
  { name: "t", power: 0, label: "$F^t$", marker: "square" },
  { name: "phi", power: 1, label: "$r F$^φ", marker: "triangle" },
] as const;

type Component = (typeof SHOWN)[number];

const scaled = (force: Components, { name, power }: Component, r: number): number => force[name] * r ** power;

/** One part of the force over a radial period. */
function partPanel(force: SelfForce, part: "conservative" | "dissipative", heading: string): Panel {
  const x = Array.from({ length: STEPS + 1 }, (_, k) => (2 * k) / STEPS);
  const points = x.map((turns) => force.atAnomaly(Math.PI * turns));
  const values = SHOWN.map((each) => points.map((point) => scaled(point[part], each, point.r)));
  const peaks = values.map((y) => Math.max(...y.map(Math.abs)));
  return {
    title: heading,
    x: { label: "χ/π  (periapsis at 0 and 2)", range: [0, 2] },
    y: { label: formula(`${UNIT} $F$`) },
    rules: [{ axis: "y", at: 0 }],
    curves: SHOWN.map(({ label }, colour): Curve => {
      // Beside the conservative F^r the others would be flat lines. What is lost in the error stays small.
      const power = peaks[colour] > force.error ? Math.floor(Math.log10(Math.max(...peaks) / peaks[colour])) : 0;
      const y = values[colour].map((value) => value * 10 ** power);
      return power === 0
        ? { x, y, label: formula(label) }
        : { x, y, line: "dashed", label: formula(`${10 ** power} × ${label}`) };
    }),
  };
}

/** The multipoles of both parts, where they stand above their errors, and the fit that gives the tail. */
function multipolePanels(force: SelfForce, where: string): Panel[] {
  const { r } = force.atAnomaly(CHI);
  const multipoles = force.multipoles(CHI).slice(1);
  const sizes = (value: (multipole: ForceMultipole) => number): Pick<Curve, "x" | "y"> => {
    const kept = multipoles.filter((each) => Math.abs(value(each)) > each.error);
    return { x: kept.map(({ l }) => l), y: kept.map((each) => Math.abs(value(each))) };
  };
  const marks = (value: (multipole: ForceMultipole, each: Component) => number): Curve[] =>
    SHOWN.map((each, colour) => ({
      ...sizes((mode) => value(mode, each)),
      colour,
      line: "none",
      marker: each.marker,
      label: formula(`modes of ${each.label}`),
    }));
  const fits = SHOWN.map(
    (each): Curve => ({
      ...sizes(({ fit }) => (fit ? scaled(fit, each, r) : 0)),
      colour: BLACK,
      label: "fit of the tail",
    }),
  );
  const bare: Curve = {
    ...sizes((mode) => mode.bare.r),
    colour: GREY,
    line: "none",
    marker: "diamond",
    label: formula("$F^r$ before regularisation"),
  };
  const y = { label: formula(`${UNIT} |$F_l$|`), log: true };
  return [
    {
      title: formula(`Conservative modes${where}`),
      x: { label: formula("$l$"), log: true, range: [0.9, 1.15 * force.lMax] },
      y,
      curves: [bare, ...marks(({ conservative }, each) => scaled(conservative, each, r)), ...fits],
    },
    {
      title: formula(`Dissipative modes${where}`),
      x: { label: formula("$l$"), whole: true, range: [0, force.lMax + 1] },
      y,
      curves: marks((mode, each) => scaled(mode.regularised, each, r) - scaled(mode.conservative, each, r)),
    },
  ];
}

/** Both parts of the force against χ, each above its multipoles. */
export function chart({ orbit }: Job): Chart {
  let panels: Panel[] = [];
  return {
    add({ forPlot }) {
      const force = forPlot as SelfForce;
      panels = [
        partPanel(force, "conservative", "Conservative part"),
        partPanel(force, "dissipative", "Dissipative part"),
        ...multipolePanels(force, orbit.e === 0 ? "" : " at χ = π/2"),
      ];
    },
    figure: () => ({ title: title("Gravitational self-force in Lorenz gauge", orbit), panels, columns: 2 }),
  };
}
