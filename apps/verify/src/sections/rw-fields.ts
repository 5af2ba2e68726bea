import { boundOrbit } from "@emri/geodesic";
import { abs, complex, subtract } from "@emri/math";
import { type EvenName, type Field, type Parity, rwMode } from "@emri/rwz-ehs";
import { atMost, type Check } from "../check.ts";
import { orbitName } from "../paper/cases.ts";
import { directFields, type FieldPoint } from "../reference.ts";
import type { Section } from "../section.ts";

/** The distance of each stored quantity from that of a mode. */
function distances<Name extends string>(
  mode: Field<Name>,
  { t, r, side, particle, rw }: FieldPoint,
): Record<string, number> {
  const ours = particle ? mode.atParticle(t)[side] : mode.at({ t, r });
  const stored = mode.names.filter((name) => name in rw);
  return Object.fromEntries(stored.map((name) => [name, abs(subtract(ours[name], complex(...rw[name])))]));
}

function compare(parity: Parity): Check[] {
  return directFields(parity).cases.flatMap(({ p, e, l, m, points }) => {
    const mode = rwMode(boundOrbit({ p, e }), { l, m });
    const misses = points.map((point) => {
      const { r, psiScale, scale = psiScale } = point;
      const { psi, h_t, h_r, K } = mode.parity === "odd" ? distances(mode, point) : distances<EvenName>(mode, point);
      return { psi: psi / psiScale, metric: (parity === "odd" ? Math.max(h_t, (1 - 2 / r) * h_r) : K) / scale };
    });
    const which = `l = ${l}, m = ${m}, ${orbitName({ p, e })}`;
    return [
      atMost(`${which}: Ψ`, Math.max(...misses.map(({ psi }) => psi)), 1e-10),
      atMost(
        `${which}: ${parity === "odd" ? "h_t and f h_r" : "K"}`,
        Math.max(...misses.map(({ metric }) => metric)),
        1e-10,
      ),
    ];
  });
}

/** Both parities in Regge-Wheeler gauge, against stored figures of a solve that has no master equation. */
export const rwFields: Section = {
  id: "rw-fields",
  title: "Regge-Wheeler gauge fields against a solve in extended precision",
  description:
    "The reference is a separate solve of the Lorenz-gauge field equations in double-double arithmetic, taken to " +
    "Regge-Wheeler gauge and stored. It is good to 1e-13. Nine modes have odd parity and two even. Each check is the " +
    "largest difference, at the particle and at radii on both its sides, relative to the mode's size at that radius.",
  run: () => ({ checks: [...compare("odd"), ...compare("even")] }),
};
