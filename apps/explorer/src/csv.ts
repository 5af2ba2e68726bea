import { RADII } from "./grid.ts";
import type { Settings } from "./settings.ts";
import { type Batch, type Frame, GAUGES } from "./solver/messages.ts";

/** The line that names the columns. */
export function csvHeader(frame: Frame): string {
  const columns = GAUGES.flatMap((gauge) => {
    const parts = Object.keys(frame[gauge].values).flatMap((name) => [`${name}_re`, `${name}_im`]);
    return [...parts, "error", "converged"].map((name) => `${gauge}_${name}`);
  });
  return `t,r,rStar,side,particle,${columns.join(",")}\n`;
}

/** A line for each point of a frame, with all digits. */
export function csvRows({ tolerance }: Settings, summaries: Batch["summaries"], frame: Frame): string {
  const lines = Array.from(frame.r, (r, k) => {
    const cells = GAUGES.flatMap((gauge) => {
      const { values, error } = frame[gauge];
      const parts = Object.values(values).flatMap(({ re, im }) => [re[k], im[k]]);
      return [...parts, error[k], error[k] <= tolerance * summaries[gauge].scale];
    });
    return `${[frame.t, r, frame.rStar[k], frame.outer[k] ? "outer" : "inner", k >= RADII, ...cells].join(",")}\n`;
  });
  return lines.join("");
}

/** Comments that say what the data is. They come last, since numpy would take a first one for the header. */
export function csvRecord(settings: Settings, summaries: Batch["summaries"]): string {
  const inputs = Object.entries(settings).map(([name, value]) => `${name} = ${value}`);
  const comments = [
    `emri ${VERSION} explorer: ${inputs.join(", ")}`,
    "G = c = M = 1, per unit mass of the particle, in Martel and Poisson's harmonics, with t = phi = 0 at periapsis",
    "rw_error estimates the absolute error of rw_psi, and lorenz_error that of h_t, f h_r and (l-1)(l+2) h_2/(2r)",
    ...GAUGES.map((gauge) => {
      const { scale, warning } = summaries[gauge];
      return `${gauge}: scale = ${scale}${warning === undefined ? "" : `; warning: ${warning}`}`;
    }),
  ];
  return comments.map((line) => `# ${line}\n`).join("");
}
