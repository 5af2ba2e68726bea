import { InputError } from "@emri/math";
import { saveCsv } from "./download.ts";
import { forceCsv } from "./force-csv.ts";
import { parseTolerance, type Settings } from "./settings.ts";
import type { Force, Reply } from "./solver/messages.ts";
import { startSolver } from "./solver/start-solver.ts";
import { element, write } from "./view/dom.ts";
import { drawForce } from "./view/force-view.ts";

type Orbit = Pick<Settings, "p" | "e">;

const button = element<HTMLButtonElement>("force-run");
const field = element<HTMLInputElement>("force-tol");
const progress = element<HTMLProgressElement>("force-progress");

let orbit: Orbit | undefined;
let stop: (() => void) | undefined;
let result: Force | undefined;

/** Ends any work, and shows a status, a warning and a result in place of the last ones. */
function rest(status: string, warning = "", force?: Force): void {
  stop?.();
  stop = undefined;
  result = force;
  button.textContent = "Compute";
  field.disabled = false;
  progress.hidden = true;
  write("force-status", status);
  write("force-mode", "");
  write("force-warning", warning);
  element("force-result").hidden = force === undefined;
  if (force) drawForce(force);
}

/** The modes with 0 ≤ m ≤ l, up to and with this one. */
const modesUpTo = (l: number, m: number): number => (l * (l + 1)) / 2 + m + 1;

function receive(reply: Reply<"force">): void {
  if ("failure" in reply) rest("", `The self-force could not be computed: ${reply.failure}`);
  else if ("points" in reply) rest("Computed.", reply.warning && `Tolerance missed: ${reply.warning}`, reply);
  else {
    const { l, m, lMax } = reply;
    progress.value = modesUpTo(l, m) / modesUpTo(lMax, lMax);
    write("force-mode", `l = ${l} of about ${lMax}, m = ${m}`);
  }
}

function start({ p, e }: Orbit): void {
  try {
    const tolerance = parseTolerance(field.value);
    rest("Computing…");
    stop = startSolver("force", { p, e, tolerance }, receive);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    rest("", `${error.message}.`);
    return;
  }
  button.textContent = "Stop";
  button.focus();
  field.disabled = true;
  progress.value = 0;
  progress.hidden = false;
}

/** Names the orbit whose force the button computes. A new one drops the work on the old, and its result. */
export function setForceOrbit(next: Orbit | undefined): void {
  if (next?.p === orbit?.p && next?.e === orbit?.e) return;
  orbit = next;
  rest("");
}

element("force-form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (stop) rest("Stopped.");
  else if (orbit) start(orbit);
});
element("save-force").addEventListener("click", () => {
  if (result) saveCsv(`emri_force_p${result.settings.p}_e${result.settings.e}`, [forceCsv(result)]);
});
