import { add, type Complex, complex, multiply } from "@emri/math";
import type { LinearState } from "@emri/ode";

/** The sum of states at one point, each times its weight. Weights that are missing count as 0. */
export function superpose(states: readonly LinearState[], weights: readonly Complex[]): LinearState {
  const sum = (part: "value" | "derivative"): Complex[] =>
    states[0][part].map((_, i) =>
      weights.reduce((total, weight, j) => add(total, multiply(weight, states[j][part][i])), complex(0)),
    );
  return { x: states[0].x, value: sum("value"), derivative: sum("derivative") };
}
