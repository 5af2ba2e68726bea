import type { Samples } from "@emri/rwz-ehs";
import type { Check, Sampler } from "../src/index.ts";

/** The names of the checks that failed. */
export function failures(checks: readonly Check[]): string[] {
  return checks.filter(({ passed }) => !passed).map(({ name }) => name);
}

/** A field whose samples are changed in place by `change`, which sees each real and each imaginary part in turn. */
export function tamper<F extends Sampler>(
  field: F,
  change: (values: Record<string, Float64Array>, k: number, samples: Samples<string>) => void,
): F {
  return {
    ...field,
    sample(grid) {
      const samples = field.sample(grid);
      for (const part of ["re", "im"] as const) {
        const values = Object.fromEntries(field.names.map((name) => [name, samples.values[name][part]]));
        for (let k = 0; k < samples.t.length; k++) change(values, k, samples);
      }
      return samples;
    },
  };
}

/** A field with some of its quantities multiplied by a function of the radius. */
export function scaled<F extends Sampler>(field: F, names: readonly string[], factor: (r: number) => number): F {
  return tamper(field, (values, k, { r }) => {
    for (const name of names) values[name][k] *= factor(r[k]);
  });
}

/** A field with the sign of some of its quantities flipped. */
export function flipped<F extends Sampler>(field: F, ...names: string[]): F {
  return scaled(field, names, () => -1);
}
