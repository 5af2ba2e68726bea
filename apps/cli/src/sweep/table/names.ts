/** A quantity that can give an orbit, alone or with another. `r0` is the radius of a circular one. */
export type Element = "p" | "e" | "r0" | "rMin" | "rMax";

/** The names of each element, in lower case and without units or punctuation. */
const ELEMENTS: Readonly<Record<Element, RegExp>> = {
  p: /^(p0?|semilatus(rectum)?p?)$/,
  e: /^(e0?|ecc|eccentricitye?)$/,
  r0: /^(r[0o]?|r(circ|orb(it)?)|(circular|orbit(al)?)?radi(us|i)(r0?)?)$/,
  rMin: /^(rp|rmin|r?peri(apsis|apse|astron|center|centre)?)$/,
  rMax: /^(ra|rmax|rap|apastron|r?apo(apsis|apse|astron|center|centre)?)$/,
};

/** A unit at the end of a name. */
export const UNIT: RegExp = /(\/ ?M|\([^()]*\)|\[[^[\]]*\])$/i;
/** The name of a column that holds text, and may be left empty. */
export const LABEL: RegExp = /^(name|label|id|tag|remarks?|notes?|comments?|description)$/i;
/** A word that shows a line to be a sentence. */
export const PROSE: RegExp = /^(and|in|of|for|the|is|are|with|from|to|by|at|on)$/i;
/** The name of a flux or another result, which tells nothing of the eccentricity. */
export const RESULT: RegExp =
  /^(?![ep]dot|d[ep]\/?dt|dot[ep])(.*(dot|Dot|[Ff]lux|FLUX)|d\w+\/?dt|[EL]([Ii]nf|[Hh])|[Ee]rr|[Rr]edshift|[Ii]ndex|[Mm]ass|[FU][a-z0-9]?$)/;
/** The name of a constant of the motion, which with p would give the eccentricity. */
export const CONSTANT: RegExp = /^([EL][z0]?$|[Ee]nergy|[Aa]ngular|[Oo]mega|Ω|[Ff]req)/;
/** A letter or two with any index, a Greek letter, or a formula. */
const SYMBOL =
  /^(\p{L}\d?|\d\p{L}|[A-Z][a-z]|\p{L}[_^].*|\\.*|(log|ln)\d*\W?\w?|(alpha|beta|gamma|delta|eps|epsilon|eta|theta|iota|lambda|mu|nu|xi|rho|tau|phi|chi|psi)\d?(_.*)?)$/u;
const FORMULA = /^[\d.]*\p{L}?([-+*/^]+[\d.]*\p{L}?)+$/u;
const QUANTITY =
  /^(spin|inclination|time|period|velocity|separation|power|luminosity|momentum|sma|semimajor(axis)?|[ep]dot)$/i;
const OPERATOR = /^[-+*/^]$/;
/** Names of two words, with a space between. */
const COMPOUND =
  /^((cos|sin|log|log10|ln) .+|mass ratio|angular momentum|energy flux|semi latus|semi.?latus rectum|orbital radius|(bh|primary) spin|inclination angle)$/i;

/** A name without its unit, and without the punctuation of code or LaTeX. */
export function plain(name: string): string {
  return name
    .replace(UNIT, "")
    .replace(/\\(rm|mathrm|text)|[\s_${}\\'-]/g, "")
    .replace("₀", "0");
}

/** The element that a name stands for, if any. */
export function elementOf(name: string): Element | undefined {
  const word = plain(name).toLowerCase();
  return (Object.keys(ELEMENTS) as Element[]).find((element) => ELEMENTS[element].test(word));
}

/** Whether a word names a quantity, as the words of a title do not. */
export function isQuantity(name: string): boolean {
  const word = name.replace(UNIT, "").replaceAll("$", "").trim();
  if (PROSE.test(word) || /^(My|No|[Nn]\/[Aa])$/.test(word)) return false;
  const isFormula = FORMULA.test(word.replace(/[()\s]/g, "")) && /\p{L}/u.test(word);
  const isKnown = [RESULT, CONSTANT, QUANTITY].some((known) => known.test(plain(name))) || !!elementOf(name);
  return isKnown || isFormula || SYMBOL.test(word) || COMPOUND.test(word);
}

/** Joins the words between spaces that make one name: `p [M]`, `cos iota`, `p - 2e`. */
export function joinNames(words: readonly string[]): string[] {
  const names: string[] = [];
  words.forEach((word, k) => {
    const last = names.length - 1;
    // In "p - semi-latus rectum", the dash is no minus.
    const isOperator = (at: number): boolean => OPERATOR.test(words[at] ?? "") && !/^\p{L}{3}/u.test(words[at + 1]);
    if (word.replace(UNIT, "") === "") {
      if (last >= 0 && !UNIT.test(names[last])) names[last] += word;
    } else if (last >= 0 && (isOperator(k) || isOperator(k - 1))) names[last] += word;
    else if (
      last >= 0 &&
      !names[last].includes("(") &&
      COMPOUND.test(`${names[last]} ${word}`) &&
      !/^(cos|sin|l\w+) /.test(names[last])
    )
      names[last] += ` ${word}`;
    else names.push(word);
  });
  return names;
}
