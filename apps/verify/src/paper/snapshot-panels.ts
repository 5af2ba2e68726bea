import { tortoise } from "@emri/geodesic";
import { complex, scale } from "@emri/math";
import type { Curve, Inset, Panel } from "@emri/plots";
import type { Field, Grid } from "@emri/rwz-ehs";
import { groups, sort } from "d3-array";
import { metricFactor } from "../metric-factor.ts";
import { ECCENTRIC } from "./cases.ts";
import { axis, complexCurves, linspace, orbitRules, tortoiseAxis } from "./drawing.ts";

const NEAR = [-200, 250] as const;
/** This holds the bursts of four passages through periapsis. */
const FAR = [0, 2700] as const;
const INSET_HALF_WIDTH = 3;

/** What to draw of a field. */
export interface Snapshot<Name> {
  readonly name: Name;
  readonly label: string;
  /** Whether to multiply by $f$. */
  readonly timesF?: boolean;
  /** Where to put a magnified view of the particle. */
  readonly inset: Inset["frame"];
}

/**
 * Quantities of a mode on the eccentric orbit against $r_*$, at the paper's time. Each has two panels: one near the
 * black hole, in which both sides end at the particle, and one of the waves far out.
 */
export function snapshotPanels<Name extends string>(field: Field<Name>, snapshots: readonly Snapshot<Name>[]): Panel[] {
  const { orbit, t } = ECCENTRIC;
  const particle = tortoise(orbit.at(t).r);
  const magnified = [particle - INSET_HALF_WIDTH, particle + INSET_HALF_WIDTH] as const;

  function sampled(grid: Omit<Grid, "t">): (snapshot: Snapshot<Name>) => Curve[] {
    const { r, rStar, outer, values } = field.sample({ t: [t], ...grid });
    const ascending = sort(rStar.keys(), (k) => rStar[k]);
    return ({ name, timesF }) =>
      groups(ascending, (k) => outer[k]).flatMap(([, side]) =>
        complexCurves(
          side.map((k) => rStar[k]),
          side.map((k) =>
            scale(complex(values[name].re[k], values[name].im[k]), timesF ? metricFactor(r[k], rStar[k]) : 1),
          ),
        ),
      );
  }

  const near = sampled({ rStar: [...linspace(...NEAR, 301), ...linspace(...magnified, 20)], atParticle: true });
  const far = sampled({ rStar: linspace(tortoise(orbit.rMax), FAR[1], 801) });
  return snapshots.flatMap((snapshot) => [
    {
      x: tortoiseAxis(NEAR),
      y: axis(snapshot.label),
      curves: near(snapshot),
      rules: orbitRules(orbit, t),
      insets: [{ x: magnified, frame: snapshot.inset }],
    },
    { x: tortoiseAxis(FAR), y: axis(snapshot.label), curves: far(snapshot) },
  ]);
}
