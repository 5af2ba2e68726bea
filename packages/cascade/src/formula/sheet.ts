import { InputError } from "@emri/math";
import { differentiate, type Expression, parse } from "./parse.ts";
import { Tape } from "./tape.ts";

/**
 * Named formulas, which may use each other in any order. They are written as on paper: a space multiplies, `^` raises
 * to a whole power, brackets are round or square, and `a b/(c d)` needs its brackets. `ln` is the logarithm. A prime is $d/dr$. Where the
 * name with its prime has a formula of its own, that is used.
 *
 * | name | meaning |
 * | --- | --- |
 * | `r`, `x`, `f` | $r$, $r - 2$ and $1 - 2/r$ |
 * | `s`, `i`, `π` | $\partial_t = -i\omega$, $\sqrt{-1}$ and $\pi$ |
 * | `l`, `m`, `Λ`, `λ` | $l$, $m$, $l(l+1)$ and $(l-1)(l+2)$ |
 * | `E`, `L` | the orbit's energy and angular momentum |
 * | `Y`, `dY` | $Y_{lm}$ and $\partial_\theta Y_{lm}$ at $\theta = \pi/2$, $\phi = 0$ |
 * | `ṙ` | $dr/dt$ of the particle. A map must be even in it, and may split F into `even(F)` and `odd(F)/ṙ`. |
 *
 * So `s` is not the spin. Each factor of a divisor is `s`, or depends on $r$ alone, or on $s^2$ alone.
 */
export type Formulas = Readonly<Record<string, string>>;

const BUILT_IN: Formulas = {
  f: "x/r",
  "f'": "2/r^2",
  "r'": "1",
  "x'": "1",
  s: "-i ω",
  Λ: "l (l + 1)",
  λ: "(l - 1)(l + 2)",
  π: `${Math.PI}`,
};
const CONSTANTS = ["l", "m", "E", "L", "Y", "dY"];

/** One term of an expanded formula: `radial` × `spectral` × ω^`power` × i^`imaginary` × `unknown`. */
export interface Term {
  /** A radial function or its derivative, or "" for none. */
  readonly unknown: string;
  readonly imaginary: number;
  /** 1 if the term changes sign with $\dot r$, and else 0. */
  readonly odd: number;
  readonly power: number;
  /** Values on the tape. The first does not depend on $\omega$, and the second not on $r$. */
  readonly radial: number;
  readonly spectral: number;
}

/**
 * Expands formulas into sums of terms, each of which is a function of $r$ times a function of $\omega$. So their
 * arithmetic runs once for each radius and once for each harmonic, and not once for each pair of these.
 */
export class Sheet {
  readonly tape: Tape = new Tape();
  private readonly formulas: Formulas;
  private readonly unknowns: readonly string[];
  private readonly unit: Term;
  private readonly evaluated = new Map<Expression, Term[]>();
  private readonly definitions = new Map<string, Expression>();
  private readonly expanded = new Map<string, Term[] | undefined>();

  /** The formulas must be linear in the `unknowns`. `constants` names further inputs. */
  constructor(formulas: Formulas, unknowns: readonly string[] = [], constants: readonly string[] = []) {
    const { tape, expanded } = this;
    const unit = { unknown: "", imaginary: 0, odd: 0, power: 0, radial: tape.number(1), spectral: tape.number(1) };
    const fixed = [...CONSTANTS, ...constants, "i", "ω"];
    this.unknowns = unknowns;
    this.unit = unit;
    for (const name of [...CONSTANTS, ...constants]) expanded.set(name, [{ ...unit, radial: tape.input(name, false) }]);
    for (const name of ["r", "x"]) expanded.set(name, [{ ...unit, radial: tape.input(name, true) }]);
    expanded.set("ṙ", [{ ...unit, odd: 1, radial: tape.input("ṙ", true) }]);
    expanded.set("i", [{ ...unit, imaginary: 1 }]).set("ω", [{ ...unit, power: 1 }]);
    this.formulas = { ...BUILT_IN, ...Object.fromEntries(fixed.map((name) => [`${name}'`, "0"])), ...formulas };
  }

  /** The terms of a formula. */
  expand(formula: string): Term[] {
    return this.evaluate(parse(formula));
  }

  /** The whole dependence of a term on $\omega$, as a value on the tape. */
  ofFrequency({ spectral, power }: Term): number {
    const omega = this.tape.input("ω", false);
    let value = spectral;
    for (let k = 0; k < Math.abs(power); k++) value = this.tape.apply(power > 0 ? "*" : "/", value, omega);
    return value;
  }

  private definition(name: string): Expression {
    const given = Object.hasOwn(this.formulas, name);
    if (!given && !name.endsWith("'")) {
      throw new InputError(`a formula uses ${name}, or a derivative of it, which has no formula`);
    }
    const definition =
      this.definitions.get(name) ??
      (given ? parse(this.formulas[name]) : differentiate(this.definition(name.slice(0, -1))));
    this.definitions.set(name, definition);
    return definition;
  }

  private lookUp(name: string): Term[] {
    if (this.unknowns.includes(name)) return [{ ...this.unit, unknown: name }];
    const { expanded } = this;
    // While a name is being expanded it has an empty entry.
    if (!expanded.has(name)) expanded.set(name, undefined).set(name, this.evaluate(this.definition(name)));
    const terms = expanded.get(name);
    if (terms === undefined) throw new InputError(`the formula for ${name} depends on itself`);
    return terms;
  }

  private evaluate(e: Expression): Term[] {
    // A derivative repeats the parts of its formula.
    const terms = this.evaluated.get(e) ?? this.evaluateAfresh(e);
    this.evaluated.set(e, terms);
    return terms;
  }

  private evaluateAfresh(e: Expression): Term[] {
    if (typeof e === "number") return e === 0 ? [] : [{ ...this.unit, radial: this.tape.number(e) }];
    if (typeof e === "string") return this.lookUp(e);
    if (e[0] === "'") return this.evaluate(differentiate(e[1]));
    const left = this.evaluate(e[1]);
    switch (e[0]) {
      case "+":
        return this.collect([...left, ...this.evaluate(e[2])]);
      case "*":
        return this.combine("*", left, this.evaluate(e[2]));
      case "/":
        return this.divide(left, e[2]);
      case "^":
        return e[2] === 1 ? left : this.combine("*", left, this.evaluate(["^", e[1], e[2] - 1]));
      case "even":
      case "odd":
        return left.filter(({ odd }) => odd === Number(e[0] === "odd"));
      default:
        return [{ ...this.unit, radial: this.tape.apply("log1p", this.single(this.lessOne(e[1])).radial) }];
    }
  }

  /** The argument of a logarithm less 1. That of $\ln f$ keeps its precision far out. */
  private lessOne(e: Expression): Term[] {
    return this.evaluate(e === "f" ? ["/", -2, "r"] : ["+", e, -1]);
  }

  /** Divides by each factor in turn, so that one may depend on $r$ and another on $s$. */
  private divide(terms: Term[], by: Expression): Term[] {
    if (typeof by === "object" && by[0] === "*") return this.divide(this.divide(terms, by[1]), by[2]);
    return this.combine("/", terms, [this.single(this.evaluate(by))]);
  }

  private combine(op: "*" | "/", left: readonly Term[], right: readonly Term[]): Term[] {
    const { tape } = this;
    const minus = tape.number(-1);
    const product = (a: Term, b: Term): Term => {
      if (b.unknown && (a.unknown || op === "/")) throw new InputError(`a formula is not linear in ${b.unknown}`);
      const radial = tape.apply(op, a.radial, b.radial);
      // i i = -1, and 1/i = -i.
      const negate = b.imaginary === 1 && a.imaginary === (op === "*" ? 1 : 0);
      return {
        unknown: a.unknown || b.unknown,
        imaginary: a.imaginary ^ b.imaginary,
        odd: a.odd ^ b.odd,
        power: op === "*" ? a.power + b.power : a.power - b.power,
        radial: negate ? tape.apply("*", radial, minus) : radial,
        spectral: tape.apply(op, a.spectral, b.spectral),
      };
    };
    return this.collect(left.flatMap((a) => right.map((b) => product(a, b))));
  }

  /** A divisor as one term. */
  private single(terms: readonly Term[]): Term {
    const { tape } = this;
    if (terms.length === 1) return terms[0];
    if (terms.length === 0 || terms.some((t) => t.unknown || t.imaginary || tape.steps[t.radial].varies)) {
      throw new InputError("each factor of a divisor must be s, or depend on r alone, or on s² alone");
    }
    const values = terms.map((term) => tape.apply("*", term.radial, this.ofFrequency(term)));
    return { ...this.unit, spectral: values.reduce((a, b) => tape.apply("+", a, b)) };
  }

  /** Adds up the terms that differ only in their function of $r$. */
  private collect(terms: Term[]): Term[] {
    if (terms.length < 2) return terms;
    const sums = new Map<string, Term>();
    for (const term of terms) {
      const key = `${term.unknown} ${term.imaginary} ${term.odd} ${term.power} ${term.spectral}`;
      const sum = sums.get(key);
      sums.set(key, sum ? { ...term, radial: this.tape.apply("+", sum.radial, term.radial) } : term);
    }
    return [...sums.values()];
  }
}
