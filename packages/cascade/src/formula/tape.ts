/** One step of real arithmetic. Its operands are earlier steps. */
export interface Step {
  readonly op: "number" | "input" | "+" | "*" | "/" | "ln";
  /** The first operand, the value of a number, or the index of an input. */
  readonly a: number;
  readonly b: number;
  /** Whether it changes from one radius to the next. */
  readonly varies: boolean;
}

/** The value of each input: one for all radii, or one for each. */
export type Inputs = Readonly<Record<string, number | Float64Array>>;

/** Records real arithmetic as a list of steps, in which no step stands twice. A value is the index of its step. */
export class Tape {
  readonly steps: Step[] = [];
  readonly inputs: string[] = [];
  private readonly known = new Map<string, number>();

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

  apply(op: "+" | "*" | "/" | "ln", a: number, b: number = a): number {
    const x = this.constant(a);
    const y = this.constant(b);
    if (x !== undefined && y !== undefined && op !== "ln") {
      return this.number(op === "+" ? x + y : op === "*" ? x * y : x / y);
    }
    if (y === 1 && (op === "*" || op === "/")) return a;
    if (x === 1 && op === "*") return b;
    const swap = a > b && op !== "/";
    return this.record(op, swap ? b : a, swap ? a : b, this.steps[a].varies || this.steps[b].varies);
  }

  private record(op: Step["op"], a: number, b: number, varies: boolean): number {
    const key = `${a}${op}${b}`;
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
  private readonly registers: Float64Array;

  constructor(tape: Tape, wanted: readonly number[]) {
    const places = new Map<number, number>();
    const place = (index: number): number => {
      let found = places.get(index);
      if (found !== undefined) return found;
      const { op, a, b, varies } = tape.steps[index];
      const leaf = op === "number" || op === "input";
      found = this.steps.push({ op, a: leaf ? a : place(a), b: leaf ? b : place(b), varies }) - 1;
      places.set(index, found);
      return found;
    };
    this.results = wanted.map(place);
    this.inputs = tape.inputs;
    this.registers = new Float64Array(LANES * this.steps.length);
  }

  /** The wanted values at each of `count` radii, radius by radius. */
  run(inputs: Inputs, count = 1, out: Float64Array = new Float64Array(count * this.results.length)): Float64Array {
    const { steps, results, registers: v } = this;
    for (let first = 0; first < count; first += LANES) {
      const lanes = Math.min(LANES, count - first);
      for (let k = 0; k < steps.length; k++) {
        const { op, a, b, varies } = steps[k];
        if (first > 0 && !varies) continue;
        const to = LANES * k;
        const x = LANES * a;
        const y = LANES * b;
        if (op === "*") for (let j = 0; j < lanes; j++) v[to + j] = v[x + j] * v[y + j];
        else if (op === "+") for (let j = 0; j < lanes; j++) v[to + j] = v[x + j] + v[y + j];
        else if (op === "/") for (let j = 0; j < lanes; j++) v[to + j] = v[x + j] / v[y + j];
        else if (op === "ln") for (let j = 0; j < lanes; j++) v[to + j] = Math.log(v[x + j]);
        else {
          const value = op === "number" ? a : inputs[this.inputs[a]];
          for (let j = 0; j < lanes; j++) v[to + j] = typeof value === "number" ? value : value[first + j];
        }
      }
      for (let j = 0, at = first * results.length; j < lanes; j++) {
        for (let k = 0; k < results.length; k++) out[at++] = v[LANES * results[k] + j];
      }
    }
    return out;
  }
}
