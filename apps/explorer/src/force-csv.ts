import type { Force } from "./solver/messages.ts";

const PARTS = { force: "", conservative: "_conservative", dissipative: "_dissipative" };

/** The self-force with all digits, and then comments that say what it is. */
export function forceCsv({ settings: { p, e, tolerance }, points, lMax, warning }: Force): string {
  const rows = points.map((point) => {
    const { t, chi, r, h_uu, error } = point;
    const components = Object.entries(PARTS).flatMap(([part, suffix]) =>
      Object.entries(point[part as keyof typeof PARTS]).map(([index, value]) => [`F${index}${suffix}`, value]),
    );
    return { t, chi, r, ...Object.fromEntries(components), h_uu, error };
  });
  return [
    Object.keys(rows[0]),
    ...rows.map(Object.values),
    `# emri ${VERSION} explorer: p = ${p}, e = ${e}, tolerance = ${tolerance}, lMax = ${lMax}`,
    "# G = c = M = 1, Lorenz gauge, index up, per unit mu^2 (h_uu per unit mu), with t = chi = 0 at periapsis",
    "# error estimates the absolute error of Ft, Fr, r Fphi and h_uu/r",
    ...(warning === undefined ? [] : [`# warning: ${warning}`]),
    "",
  ].join("\n");
}
