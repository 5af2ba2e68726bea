/** One step of real arithmetic. Its operands are earlier steps. */
export interface Step {
  readonly op: "number" | "input" | "+" | "*" | "/" | "log1p";
  /** The first operand, the value of a number, or the index of an input. */
  readonly a: number;
  readonly b: number;
  /** Whether it changes from one radius to the next. */
  readonly varies: boolean;
}

/** The value of each input: one for all radii, or one for each. */
export type Inputs = Readonly<Record<string, number | Float64Array>>;

const OPS = ["*", "+", "/", "log1p", "input", "number"];

/** Records real arithmetic as a list of steps, in which no step stands twice. A value is the index of its step. */
export class Tape {
  readonly steps: Step[] = [];
  readonly inputs: string[] = [];
  private readonly known = new Map<string | number, number>();

  number(value: number): number {
    return this.record("number", value, 0, false);
  }

  input(name: string, varies: boolean): number {
    if (!this.inputs.includes(name)) this.inputs.push(name);
    return this.record("input", this.inputs.indexOf(name), 0, varies);
  }

  /** The value of a step that is a number. */
  constant(step: number): number | undefined {
    return this.steps[step].op === "number" ? this.steps[step].a : undefined;
  }

  apply(op: "+" | "*" | "/" | "log1p", a: number, b: number = a): number {
    const x = this.constant(a);
    const y = this.constant(b);
    if (x !== undefined && y !== undefined && op !== "log1p") {
      return this.number(op === "+" ? x + y : op === "*" ? x * y : x / y);
    }
    if (y === 1 && (op === "*" || op === "/")) return a;
    if (x === 1 && op === "*") return b;
    const swap = a > b && op !== "/";
    return this.record(op, swap ? b : a, swap ? a : b, this.steps[a].varies || this.steps[b].varies);
  }

  private record(op: Step["op"], a: number, b: number, varies: boolean): number {
    const key = op === "number" ? `${a}` : (a * 2 ** 20 + b) * 8 + OPS.indexOf(op);
    const index = this.known.get(key) ?? this.steps.push({ op, a, b, varies }) - 1;
    this.known.set(key, index);
    return index;
  }
}

/** The radii that a program works on at once. */
const LANES = 32;

/** The steps of a {@link Tape} that some of its values need. */
export class Program {
  readonly steps: Step[] = [];
  readonly inputs: readonly string[];
  /** The step of each wanted value. */
  readonly results: readonly number[];
  /** Four numbers for each step that is the same at all radii, and for each other: its place, its kind, its operands. */
  private readonly fixed: Int32Array;
  private readonly varying: Int32Array;
  /** The fixed steps that the varying ones or the results read at every radius. */
  private readonly spread: Int32Array;
  /** The value of each step at each radius in hand. */
  private readonly registers: Float64Array;

  constructor(tape: Tape, wanted: readonly number[]) {
    const { steps } = this;
    const places = new Map<number, number>();
    const place = (index: number): number => {
      let found = places.get(index);
      if (found !== undefined) return found;
      const { op, a, b, varies } = tape.steps[index];
      const leaf = op === "number" || op === "input";
      found = steps.push({ op, a: leaf ? a : place(a), b: leaf ? b : place(b), varies }) - 1;
      places.set(index, found);
      return found;
    };
    this.results = wanted.map(place);
    this.inputs = tape.inputs;
    this.registers = new Float64Array(LANES * steps.length);
    const [fixed, varying, read]: number[][] = [[], [], [...this.results]];
    steps.forEach(({ op, a, b, varies }, k) => {
      if (op === "number") this.registers[LANES * k] = a;
      else (varies ? varying : fixed).push(LANES * k, OPS.indexOf(op), op === "input" ? a : LANES * a, LANES * b);
      if (varies && op !== "input") read.push(a, b);
    });
    this.fixed = Int32Array.from(fixed);
    this.varying = Int32Array.from(varying);
    this.spread = Int32Array.from(new Set(read.filter((k) => !steps[k].varies)), (k) => LANES * k);
  }

  /** Each wanted value in turn, at all of `count` radii. */
  run(inputs: Inputs, count = 1, out: Float64Array = new Float64Array(count * this.results.length)): Float64Array {
    const { results, spread, registers: v } = this;
    this.execute(this.fixed, inputs, 0, 1);
    for (let k = 0; k < spread.length && count > 1; k++) v.fill(v[spread[k]], spread[k], spread[k] + LANES);
    for (let first = 0; first < count; first += LANES) {
      const lanes = Math.min(LANES, count - first);
      this.execute(this.varying, inputs, first, lanes);
      for (let k = 0; k < results.length; k++) {
        for (let j = 0, from = LANES * results[k], to = k * count + first; j < lanes; j++) out[to + j] = v[from + j];
      }
    }
    return out;
  }

  private execute(code: Int32Array, inputs: Inputs, first: number, lanes: number): void {
    const { registers: v } = this;
    for (let k = 0; k < code.length; k += 4) {
      const to = code[k];
      const op = code[k + 1];
      const x = code[k + 2];
      const y = code[k + 3];
      if (op === 0) for (let j = 0; j < lanes; j++) v[to + j] = v[x + j] * v[y + j];
      else if (op === 1) for (let j = 0; j < lanes; j++) v[to + j] = v[x + j] + v[y + j];
      else if (op === 2) for (let j = 0; j < lanes; j++) v[to + j] = v[x + j] / v[y + j];
      else if (op === 3) for (let j = 0; j < lanes; j++) v[to + j] = Math.log1p(v[x + j]);
      else {
        const value = inputs[this.inputs[x]];
        for (let j = 0; j < lanes; j++) v[to + j] = typeof value === "number" ? value : value[first + j];
      }
    }
  }
}
