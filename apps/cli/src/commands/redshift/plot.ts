import { InputError } from "@emri/math";
import type { Chart } from "../../plot/chart.ts";
import { totalsChart } from "../../plot/sweep-view.ts";

/** One orbit gives only a number, so there is nothing to draw. */
export function chart(): Chart {
  throw new InputError("the redshift of one orbit has no plot; leave out --plot, or use emri sweep --job redshift");
}

/** The two corrections of each orbit. */
export function sweepChart(): Chart {
  const { add, figure } = totalsChart("First-order redshift at fixed frequencies", { U1: "−$U$_1", z1: "$z$_1" });
  return { add: (section) => add({ ...section, details: { ...section.details, U1: -section.details.U1 } }), figure };
}
