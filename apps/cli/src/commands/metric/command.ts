import {
  type CheckedGrid,
  COMPONENTS,
  type MetricSettings,
  MetricSum,
  metricSettings,
  modesOfOrder,
  type OrderSum,
  sumOrder,
} from "@emri/self-force/internal";
import type { Command } from "../../command.ts";
import { modeSeconds } from "../../cost.ts";
import { type Elements, elementsOf, sharedOrbit } from "../../orbit.ts";
import { type Column, flagColumn, sectionOf } from "../../section.ts";
import type { Task } from "../../threads/task.ts";
import { solveInOrder } from "../../work.ts";
import { METRIC_FLAGS, type MetricFlags, readSum } from "./flags.ts";
import { componentErrors, metricTable } from "./table.ts";

const CONVENTIONS =
  "The metric perturbation in Lorenz gauge per unit mu/M, summed from l = 0 to lMax: real components in Schwarzschild " +
  "coordinates, with both indices down. The orbit lies in theta = pi/2. f = 1 - 2/r and rStar = r + 2 ln(r/2 - 1). " +
  "error bounds the absolute error of h_ab/(s_a s_b), with s = (1, 1/f, r, r sin theta), and the tolerance is " +
  "relative to scale, or to the largest of these at the point if that is more. Higher l are no error. The monopole " +
  "is that of Barack and Sago, so h_tt tends to a constant far out. Points come by t, r, theta and then phi.";
/** An even mode takes about twice as long as an odd one. */
const MEAN_COST = 1.5;
const SECONDS_PER_RING = 1e-7;
const BYTES_PER_RING = 200;

function orderSeconds(orbit: Elements, lMax: number, m: number, { plane, rings }: CheckedGrid): number {
  return (lMax - m + 1) * (MEAN_COST * modeSeconds(orbit, { l: (lMax + m) / 2, m }, plane) + SECONDS_PER_RING * rings);
}

/** The sum over l at one m. */
const ORDER: Task<{ orbit: Elements; settings: MetricSettings; m: number; grid: CheckedGrid }, OrderSum> = {
  name: "metric",
  run: ({ orbit, settings, m, grid }) => sumOrder(m, modesOfOrder(sharedOrbit(orbit), settings, m), grid),
  seconds: ({ orbit, settings, m, grid }) => orderSeconds(orbit, settings.lMax, m, grid),
  bytes: ({ grid }) => BYTES_PER_RING * grid.rings,
};

/** The ten components of the metric perturbation on a grid. */
export const metric: Command<MetricFlags> = {
  name: "metric",
  summary: "the Lorenz-gauge metric at any point, summed over l and m",
  description:
    "The ten components of the metric perturbation in Lorenz gauge and Schwarzschild coordinates, summed from l = 0 " +
    "to --l-max. The sum converges slowly near the particle's radius, and diverges at the particle.",
  examples: [
    "-p 10 -e 0.3 --l-max 6 -r 4,30 --theta 1.2 --phi 0.5",
    "-p 10 --l-max 10 -t 0:200:21 -r 50 --theta 0:3.14:9 --phi 0,1 --format csv",
  ],
  flags: METRIC_FLAGS,
  tasks: [ORDER],
  outline(flags) {
    readSum(flags);
    return { conventions: CONVENTIONS };
  },
  async *work({ orbit, flags }, means) {
    const { lMax, grid } = readSum(flags);
    const settings = metricSettings(orbit, { lMax, tolerance: flags.tol });
    const { tolerance, scale } = settings;
    const inputs = Array.from({ length: lMax + 1 }, (_, m) => ({
      orbit: elementsOf(orbit),
      settings,
      m,
      grid,
    }));
    const sum = new MetricSum(settings, grid);
    for await (const order of solveInOrder(ORDER, inputs, means, ({ m }) => ({ m }))) sum.add(order);
    const samples = sum.finish();
    const real = (name: string, data: Float64Array): Column => ({ name, kind: "real", data });
    const met = new Uint8Array(samples.error.length).map((_, k) => Number(samples.error[k] <= samples.allowed[k]));
    const columns = [
      ...(["t", "r", "rStar", "theta", "phi", "error"] as const).map((name) => real(name, samples[name])),
      flagColumn("converged", met),
      ...COMPONENTS.map((name) => real(name, samples.values[name])),
      ...(flags.errors ? COMPONENTS.map((name, q) => real(`${name}_error`, componentErrors(samples, q))) : []),
    ];
    yield sectionOf(columns, { details: { lMax, tolerance, scale }, warning: samples.warning });
  },
  table: metricTable,
  plots: () => import("./plot.ts"),
  sweep: (flags) => ({
    check: () => void readSum(flags),
    cost(orbit) {
      const { lMax, grid } = readSum(flags);
      const seconds = (lMax + 1) * orderSeconds(orbit, lMax, lMax / 2, grid);
      return { seconds, bytes: BYTES_PER_RING * grid.rings * grid.phi.length };
    },
  }),
};
