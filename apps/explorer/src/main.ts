import { InputError } from "@emri/math";
import { download } from "./download.ts";
import { setForceOrbit } from "./force.ts";
import { frameAt } from "./grid.ts";
import { Run } from "./run.ts";
import { DEFAULTS, type Entries, entriesOf, parityOf, parseEntries } from "./settings.ts";
import type { Reply } from "./solver/messages.ts";
import { startSolver } from "./solver/start-solver.ts";
import { element, write } from "./view/dom.ts";
import { describeGauges, drawGauges, prepareGauges } from "./view/gauge-view.ts";
import { drawOrbit } from "./view/orbit-view.ts";
import { createPlayer } from "./view/player.ts";
import { fillForm, watchForm } from "./view/settings-form.ts";

const fit = element<HTMLInputElement>("fit");
const saveFrame = element<HTMLButtonElement>("save-frame");
const saveOrbit = element<HTMLButtonElement>("save-orbit");
const progress = element<HTMLProgressElement>("progress");
const player = createPlayer({ ready: (index) => !!current?.run.frames.has(index), moved: draw, settled: keepTime });

let entries = DEFAULTS;
let current: { run: Run; moveParticle(t: number): void; stop(): void } | undefined;

function draw(): void {
  if (current === undefined) return;
  const { run, moveParticle } = current;
  const t = run.grid.t[player.index];
  const frame = run.frames.get(player.index);
  write("clock", `t = ${t.toFixed(1)}`);
  element("time").setAttribute("aria-valuetext", `t = ${t.toFixed(1)}`);
  moveParticle(t);
  element("gauges").setAttribute("aria-busy", String(frame === undefined));
  saveFrame.disabled = frame === undefined;
  saveOrbit.disabled = !run.complete;
  progress.value = run.frames.size / run.grid.t.length;
  progress.hidden = run.complete;
  write("status", run.complete ? "Solved." : run.frames.size > 0 ? "Sampling the orbit…" : "Solving…");
  if (frame) drawGauges(run, frame, fit.checked);
}

function remember(next: Entries): void {
  entries = next;
  history.replaceState(null, "", `?${new URLSearchParams(entries)}`);
}

function keepTime(): void {
  if (current) remember({ ...entries, t: current.run.grid.t[player.index].toFixed(2) });
}

/** Drops the present run, and shows the reason if there is one. */
function clear(reason?: string): void {
  current?.stop();
  current = undefined;
  for (const id of ["warning", "note", "status"]) write(id, "");
  write("refusal", reason === undefined ? "" : `${reason}.`);
  element("results").hidden = reason !== undefined;
  progress.hidden = true;
  if (reason === undefined) return;
  player.pause();
  setForceOrbit(undefined);
}

function remarks({ orbit, settings }: Run): string {
  const unstable = orbit.stable ? "" : "A circular orbit with p ≤ 6 is unstable: any push would end it. ";
  if (settings.l < 2) return `${unstable}For l = 0 and 1 there is no master function, so only Lorenz gauge is shown.`;
  if (parityOf(settings) === "even" || settings.m !== 0) return unstable;
  return `${unstable}The jump in Regge-Wheeler gauge is proportional to m, so this mode has none.`;
}

function receive(run: Run, reply: Reply<"mode">): void {
  if ("failure" in reply) {
    clear(`This mode could not be solved: ${reply.failure}`);
    return;
  }
  run.add(reply);
  if (run.complete) current?.stop();
  describeGauges(run);
  draw();
}

/** Solves for new entries. With `keepFrame`, the particle stays at its phase of the orbit and `t` is not used. */
function solve(next: Entries, keepFrame: boolean): void {
  remember(keepFrame ? { ...next, t: "0" } : next);
  try {
    const { settings, t } = parseEntries(entries);
    const run = new Run(settings);
    clear();
    if (!keepFrame) player.index = frameAt(run.grid, t);
    const stop = startSolver("mode", { settings, first: player.index }, (reply) => receive(run, reply));
    current = { run, moveParticle: drawOrbit(run.orbit), stop };
    prepareGauges(run);
    setForceOrbit(settings);
    write("note", remarks(run));
    keepTime();
    draw();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    clear(error.message);
  }
}

function open(next: Entries): void {
  fillForm(next);
  solve(next, false);
}

function save(indices: readonly number[]): void {
  if (current?.run.summaries === undefined) return;
  const { settings, frames, summaries } = current.run;
  void download(settings, { summaries, frames: indices.flatMap((index) => frames.get(index) ?? []) });
}

watchForm((fields) => {
  const changed = Object.entries(fields).some(([name, text]) => entries[name as keyof Entries] !== text);
  if (changed || current === undefined) solve({ ...entries, ...fields }, true);
}, open);
fit.addEventListener("change", draw);
saveFrame.addEventListener("click", () => save([player.index]));
saveOrbit.addEventListener("click", () => save(current?.run.grid.t.map((_, index) => index) ?? []));
open(entriesOf(location.search));
