import type { Label } from "./figure.ts";

// Vega draws only plain text. So a formula passes through it with characters of the private-use area for brackets,
// and these become <tspan> elements afterwards. They are taken out of all text that comes in.
const [LOWER, ITALIC] = ["\uE000", "\uE001"];
/** Opens a superscript. */
export const RAISE = "\uE002";
/** Closes the bracket last opened. */
export const CLOSE = "\uE003";

const BRACKETS = /[\uE000-\uE003]/g;
/** Brackets, and what XML cannot hold. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\uE000-\uE003\uFFFE\uFFFF]/gu;
const SCRIPT = /([_^])(?:\{([^{}]*)\}|(.))/gu;
const NARROW = /[fijlrtI .,:;'|/()[\]-]/g;
/** The mean widths of the font's narrow characters and of its others, in ems. */
const WIDTHS = { narrow: 0.35, wide: 0.65 };

/** How far each kind of script lies below the baseline, in pixels. */
const SHIFTS: Record<string, number> = { [LOWER]: 3, [RAISE]: -5 };

/** A label as text for Vega. */
export function bracket(label: Label): string {
  if (typeof label === "string") return label.replace(UNPRINTABLE, " ");
  return bracket(label.formula)
    .replace(/\$([^$]*)\$/g, (_, maths: string) => maths.replace(/[A-Za-z]/g, `${ITALIC}$&${CLOSE}`))
    .replace(/([_^])(\uE001.\uE003)/g, "$1{$2}")
    .replace(SCRIPT, (_, sign, group, single) => `${sign === "_" ? LOWER : RAISE}${group ?? single}${CLOSE}`);
}

/** An estimate of the width of bracketed text, in pixels. */
export function textWidth(text: string, fontSize: number): number {
  const narrow = text.match(NARROW)?.length ?? 0;
  return fontSize * (WIDTHS.narrow * narrow + WIDTHS.wide * (text.replace(BRACKETS, "").length - narrow));
}

/** Turns the brackets in Vega's SVG into markup. */
export function typeset(svg: string): string {
  const open: string[] = [];
  return svg.replace(BRACKETS, (character) => {
    if (character === CLOSE) {
      // Not every viewer knows baseline-shift, so a space of no width steps back to the baseline.
      const shift = SHIFTS[open.pop() ?? ITALIC];
      return shift ? `</tspan><tspan dy="${-shift}">&#8203;</tspan>` : "</tspan>";
    }
    open.push(character);
    return character === ITALIC ? '<tspan font-style="italic">' : `<tspan dy="${SHIFTS[character]}" font-size="75%">`;
  });
}
