import type { Io } from "../io.ts";
import type { ShowProgress } from "../report.ts";

/** A progress bar. It is hidden while anything else is written, since stdout may be the same terminal. */
export interface Progress {
  /** Draws the bar, with the number of steps done and the name of the one under way. */
  readonly show: ShowProgress;
  /** Erases it. */
  hide(): void;
}

/** A bar that draws nothing in a quiet run, or off a terminal. */
export async function createProgress(quiet: boolean, { stderr }: Io): Promise<Progress> {
  if (quiet || !stderr.isTTY) return { show() {}, hide() {} };
  const { SingleBar } = await import("cli-progress");
  const bar = new SingleBar({
    stream: stderr,
    format: "[{bar}] {value}/{total}  {label}",
    barsize: 30,
    clearOnComplete: true,
    // Leaves the terminal's settings and the signals alone, so that Ctrl-C acts at once and needs no cleaning up.
    linewrap: true,
    gracefulExit: false,
  });
  return {
    show(done, total, label) {
      bar.stop();
      bar.start(total, done, { label });
    },
    hide: () => bar.stop(),
  };
}
