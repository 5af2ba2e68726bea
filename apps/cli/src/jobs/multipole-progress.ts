import type { RadiationProgress } from "@emri/rwz-ehs";
import type { ShowProgress } from "../report.ts";

/** Shows a sum over multipoles as it goes. */
export function multipoleProgress(show: ShowProgress): (progress: RadiationProgress) => void {
  return ({ l, lMax }) => show(l, lMax, "multipoles");
}
