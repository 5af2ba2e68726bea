import type { Kind } from "@emri/cascade";
import { evenKind } from "@emri/gauge-even/internal";
import { DIPOLE_KIND, LORENZ_KIND } from "@emri/gauge-odd/internal";
import { COMPONENTS, FORCE } from "./force-map.ts";
import { POWERS, type Purpose, QUANTITIES } from "./quantities.ts";

/** The rough size of a mode's force, from the jump of its $h_{uu}'$. */
const SIZES = { even: "T_tt Y/2", odd: "p_t dY L/r^2" };

/** A kind of metric mode, with the force as its map. A quantity X is `even_X` + $\dot r$ `odd_X`. */
function withForce(kind: Kind, parity: "even" | "odd", purpose: Purpose): Kind {
  const rows = QUANTITIES[purpose].flatMap((name) => {
    const weight = ["1/r", "1", "r"][POWERS[name] + 1];
    return [
      { name: `even_${name}`, formula: `even(${name})`, weight },
      { name: `odd_${name}`, formula: `odd(${name})/ṙ`, weight: `ṙ ${weight}` },
    ];
  });
  const byName = (key: "formula" | "weight"): Record<string, string> =>
    Object.fromEntries(rows.map((row) => [row.name, row[key]]));
  return {
    ...kind,
    map: {
      formulas: { ...kind.map.formulas, ...COMPONENTS[parity], ...FORCE, ...byName("formula") },
      names: rows.flatMap(({ name }) => [name, `dt_${name}`]),
      measured: byName("weight"),
    },
    size: purpose === "force" ? SIZES[parity] : `(${SIZES[parity]})/(l + 1/2)`,
  };
}

const known = new Map<string, Kind>();

/** The kind that gives the force, or $h_{uu}$ alone, of a mode. */
export function forceKind(l: number, m: number, purpose: Purpose): Kind {
  const parity = (l + m) % 2 === 0 ? "even" : "odd";
  const key = `${Math.min(l, 2)} ${parity} ${purpose}`;
  const metric = parity === "even" ? evenKind(l) : l === 1 ? DIPOLE_KIND : LORENZ_KIND;
  const kind = known.get(key) ?? withForce(metric, parity, purpose);
  known.set(key, kind);
  return kind;
}
