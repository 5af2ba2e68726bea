import type { Parity } from "@emri/rwz-ehs";
import type { Outline } from "../../command.ts";
import { LORENZ_FACTORS } from "../../modes/amplitude-errors.ts";
import { parityOf } from "../../modes/parity.ts";
import { modeOutline } from "../../modes/solve-modes.ts";
import type { Slot } from "../../section.ts";
import { type LorenzFlags, readLorenzModes } from "./flags.ts";

const EVEN_ERROR = "h1, h2, h3, h6, h4/(l+1), h5/(l+1) and h7/(l+1)^2";

const CONVENTIONS = {
  odd:
    "Odd parity in Lorenz gauge; xi generates the transformation from Regge-Wheeler gauge, with h_2 = -2 xi. " +
    "error bounds the absolute error of h_t, f h_r and lambda h_2/(2r).",
  even:
    "Even parity in Lorenz gauge; for l >= 2, xi_t, xi_r and xi_e generate the transformation from Regge-Wheeler gauge. " +
    "With Lambda = l(l+1): h1 = r (h_tt + f^2 h_rr), h2 = 2 r f h_tr, h3 = 2 r K, h4 = 2 Lambda j_t, " +
    "h5 = 2 Lambda f j_r, h6 = r (h_tt/f - f h_rr) and h7 = lambda Lambda r G. " +
    `error bounds the absolute error of ${EVEN_ERROR}.`,
};
const ODD_BLS = "With Lambda = l(l+1): h8 = -2 Lambda h_t, h9 = -2 Lambda f h_r and h10 = -lambda Lambda h_2/r.";
const LOW =
  "What l = 0 or 1 lacks is 0. Their static parts are those of Barack and Sago, arXiv:1002.2386, which leave the " +
  "black hole's mass and spin unchanged. Where the monopole exceeds its scale, the tolerance is relative to its own size.";
const GENERATOR = { odd: ["xi"], even: ["xi_t", "xi_r", "xi_e"] };

/** The columns that only the modes of one parity have. */
function ownSlots(parity: Parity, { basis, method, errors }: LorenzFlags): Slot[] {
  const amplitudes = Object.keys(LORENZ_FACTORS[parity][basis]);
  const metric = ["", "dr_", "dt_"].flatMap((prefix) => amplitudes.map((name) => prefix + name));
  return [
    ...[...(method === "direct" ? [] : GENERATOR[parity]), ...metric].map((name): Slot => ({ name, kind: "complex" })),
    ...(errors ? amplitudes : []).map((name): Slot => ({ name: `${name}_error`, kind: "real" })),
  ];
}

/** The outline of a result, with the conventions of the kinds of mode that it has. */
export function lorenzOutline(flags: LorenzFlags): Outline {
  const modes = readLorenzModes(flags);
  const parities = (["odd", "even"] as const).filter((parity) => modes.some(({ l, m }) => parityOf(l, m) === parity));
  const conventions = [
    ...parities.flatMap((parity) => [CONVENTIONS[parity], parity === "odd" && flags.basis === "bls" && ODD_BLS]),
    modes[0].l < 2 && LOW,
    flags.method === "direct" && "The direct method has no generator.",
  ];
  return {
    ...modeOutline(flags, conventions.filter(Boolean).join(" ")),
    settings: { basis: flags.basis },
    varying: parities.length > 1 ? parities.flatMap((parity) => ownSlots(parity, flags)) : [],
  };
}

/** What a table must say of its column `error`. */
export function errorNote(l: number, parity: Parity, basis: LorenzFlags["basis"]): string | undefined {
  if (parity === "even") return `error is that of ${basis === "bls" ? "" : "--basis bls: "}${EVEN_ERROR}`;
  return basis === "bls" ? `multiply error by 2l(l+1) = ${2 * l * (l + 1)} for the error of h8, h9 and h10` : undefined;
}
