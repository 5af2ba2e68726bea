import { InputError } from "@emri/math";

const FUNCTIONS = ["ln", "even", "odd"] as const;

/** A formula as a tree. */
export type Expression =
  | number
  | string
  | readonly ["+" | "*" | "/", Expression, Expression]
  | readonly ["^", Expression, number]
  | readonly ["'" | (typeof FUNCTIONS)[number], Expression];

const TOKEN = /\d+(?:\.\d+)?|\p{L}[\p{L}\d_]*|\S/gu;
const STARTS_FACTOR = /^[\p{L}\d([]/u;
const CLOSING: Readonly<Record<string, string>> = { "(": ")", "[": "]" };

/** Reads a formula, in the notation that {@link Formulas} describes. */
export function parse(text: string): Expression {
  const tokens = text.match(TOKEN)?.reverse() ?? [];
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
  const fail = (wanted: string): never => {
    throw new InputError(`the formula "${text}" needs ${wanted} before ${tokens.at(-1) ?? "its end"}`);
  };

  function atom(): Expression {
    for (const name of FUNCTIONS) if (take(name)) return [name, atom()];
    const token = tokens.at(-1) ?? "";
    if (!STARTS_FACTOR.test(token)) fail("a number, a name or a bracket");
    tokens.pop();
    if (!(token in CLOSING)) return /^\d/.test(token) ? Number(token) : token;
    const inside = sum();
    return take(CLOSING[token]) ? inside : fail(CLOSING[token]);
  }
  function factor(): Expression {
    let result = atom();
    while (take("'")) result = ["'", result];
    if (!take("^")) return result;
    return /^[1-9]\d*$/.test(tokens.at(-1) ?? "") ? ["^", result, Number(tokens.pop())] : fail("a whole power");
  }
  function product(): Expression {
    let result = factor();
    while (STARTS_FACTOR.test(tokens.at(-1) ?? "")) result = ["*", result, factor()];
    while (take("/")) result = ["/", result, factor()];
    // A reader could take a/b c either way.
    return STARTS_FACTOR.test(tokens.at(-1) ?? "") ? fail("brackets round the divisor, or a sign,") : result;
  }
  function sum(): Expression {
    let result: Expression = take("-") ? ["*", -1, product()] : product();
    for (;;) {
      if (take("+")) result = ["+", result, product()];
      else if (take("-")) result = ["+", result, ["*", -1, product()]];
      else return result;
    }
  }

  const result = sum();
  return tokens.length === 0 ? result : fail("an operator");
}

/** The derivative by r. That of a name is the name with a prime, which is looked up or derived in its turn. */
export function differentiate(e: Expression): Expression {
  if (typeof e === "number") return 0;
  if (typeof e === "string") return `${e}'`;
  const slope = differentiate(e[1]);
  switch (e[0]) {
    case "+":
      return ["+", slope, differentiate(e[2])];
    case "*":
      return ["+", ["*", slope, e[2]], ["*", e[1], differentiate(e[2])]];
    case "/":
      return ["/", ["+", slope, ["*", ["*", -1, e], differentiate(e[2])]], e[2]];
    case "^":
      return e[2] === 1 ? slope : ["*", ["*", e[2], ["^", e[1], e[2] - 1]], slope];
    case "ln":
      return ["/", slope, e[1]];
    case "'":
      return differentiate(slope);
    default:
      return [e[0], slope];
  }
}
