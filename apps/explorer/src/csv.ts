import { RADII } from "./grid.ts";
import { parityOf, type Settings } from "./settings.ts";
import { type Batch, type Frame, inGauges } from "./solver/messages.ts";

const MEASURED = {
  odd: "h_t, f h_r and (l-1)(l+2) h_2/(2r)",
  even: "h1, h2, h3, h4/(l+1), h5/(l+1), h6 and h7/(l+1)^2 in the basis of Barack, Lousto and Sago",
};

/** The line that names the columns. */
export function csvHeader(frame: Frame): string {
  const columns = inGauges(frame).flatMap(([gauge, { values }]) => {
    const parts = Object.keys(values).flatMap((name) => [`${name}_re`, `${name}_im`]);
    return [...parts, "error", "converged"].map((name) => `${gauge}_${name}`);
  });
  return `t,r,rStar,side,particle,${columns.join(",")}\n`;
}

/** A line for each point of a frame, with all digits. */
export function csvRows(frame: Frame): string {
  const lines = Array.from(frame.r, (r, k) => {
    const cells = inGauges(frame).flatMap(([, { values, error, allowed }]) => {
      const parts = Object.values(values).flatMap(({ re, im }) => [re[k], im[k]]);
      return [...parts, error[k], error[k] <= allowed[k]];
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
    ...(summaries.rw ? ["rw_error estimates the absolute error of rw_psi"] : []),
    `lorenz_error estimates the absolute error of ${MEASURED[parityOf(settings)]}`,
    ...inGauges(summaries).map(([gauge, { scale, warning }]) => {
      return `${gauge}: scale = ${scale}${warning === undefined ? "" : `; warning: ${warning}`}`;
    }),
  ];
  return comments.map((line) => `# ${line}\n`).join("");
}
