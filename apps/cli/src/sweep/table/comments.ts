import { InputError } from "@emri/math";
import { fixedOf } from "./equatorial.ts";
import type { Layout } from "./layout.ts";
import type { Line } from "./lines.ts";
import { elementOf, isQuantity, joinNames, LABEL, PROSE } from "./names.ts";
import { cellValue, excerpt } from "./read-number.ts";

/** Such as `a = 0.9`. */
const SETTING = /([\p{L}\w/*]+)\s*=\s*([-+]?\.?\d[\d./]*(?:e[-+]?\d+)?)(?=$|[\s,;)\]M])/gu;
/** Such as `1:`, `column 1 =` or `[1] =`. */
const COLUMN_NUMBER =
  /(?:^|[\s,;])(?:col(?:umn)?\.?\s*(\d+)\s*[:=]?|[[(#]?(\d+)[\])]?\s*[:=]|[[(](\d+)[\])])\s*(?=\D)/gi;
/** Words that may stand among the names in a list of columns. */
const FILLER = /^(columns?|cols?|format|fields|data|vs\.?|versus|against|then|units?|M|[-=])$/i;

/** The header that the comments give by numbering the columns, as in `# 1: p  2: e`, on one line or several. */
export function numberedHeader(comments: readonly Line[]): Line | undefined {
  const names: string[] = [];
  let line = 0;
  for (const each of comments) {
    const marks = [...each.text.matchAll(COLUMN_NUMBER)];
    marks.forEach((mark, k) => {
      if (Number(mark[1] ?? mark[2] ?? mark[3]) !== names.length + 1) return;
      const name = each.text.slice(mark.index + mark[0].length, marks[k + 1]?.index);
      names.push(name.replace(/^(is )?the |[,;].*| - .*/g, "").trim());
      line = each.line;
    });
  }
  return names.length > 1 ? { line, text: names.join("\t"), comment: true } : undefined;
}

/** The quantities that a line lists, or none if it is a title or a sentence. */
export function listedNames({ text }: Line): string[] {
  const list = text.replace(/^\s*\w{2,}:/, "").replace(/(\w+\s*=\s*)+[\d.]+(e[-+]?\d+)?(?=$|[\s,;)\]])/g, " ");
  const words = list.replace(/^\s*[({[](.*)[)}\]]\s*$/, "$1").split(/[\s,;:|"]+/);
  const names = joinNames(words.filter(Boolean)).filter((word) => !PROSE.test(word) && !FILLER.test(word));
  const isKnown = (name: string): boolean => isQuantity(name) || !!fixedOf(name);
  return names.some(isKnown) && names.every((name) => isKnown(name) || LABEL.test(name)) ? names : [];
}

/** Whether a list of names is just these elements in this order. Each may be said twice, as in "eccentricity e". */
export function listsOnly(names: readonly string[], elements: readonly string[]): boolean {
  const meant = names.map((name) => elementOf(name.replace(/(?<=^[pe])_?([1ik]|init|initial)$/, "")));
  return `${meant.filter((element, k) => !element || element !== meant[k - 1])}` === `${elements}`;
}

/** Refuses a table whose title or comments give it a spin, or an eccentricity that it has no column for. */
export function checkSettings(above: readonly Line[], { orbit, fixed }: Layout): void {
  for (const { line, text } of above) {
    for (const [setting, name, number] of text.matchAll(SETTING)) {
      const size = Math.abs(cellValue(number) ?? 0);
      if (!(size > 0 && size <= 1)) continue;
      const hasSpins = fixed.some(([{ what }]) => what === "a spin");
      const isSpin = /^(a(\/M)?|a\*|spin)$/i.test(name) && !hasSpins;
      const isEccentric = orbit.length === 1 && name !== "E" && elementOf(name) === "e";
      if (!isSpin && !isEccentric) continue;
      const cause = isSpin ? "emri's black hole has no spin" : "with no column e the orbits are circular";
      throw new InputError(`line ${line} says ${excerpt(setting)}, but ${cause}; remove that if it does not apply`);
    }
  }
}
