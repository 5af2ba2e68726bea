const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const PARENT_CHECK_MILLISECONDS = 200;

let checkParent = (): void => {};

/** Ends this process soon after its parent, since that cannot pass on a `kill -9`. */
export function endWithParent(parent: number): void {
  checkParent = () => {
    if (process.ppid !== parent) process.kill(process.pid, "SIGTERM");
  };
  setInterval(checkParent, PARENT_CHECK_MILLISECONDS).unref();
}

/**
 * Whether a signal has to wait for the main thread. With no listener, the system ends the process at once, whatever it
 * is computing. A listener, such as one that removes an unfinished file, runs only between two computations.
 */
export function signalsWait(): boolean {
  return SIGNALS.some((signal) => process.listenerCount(signal) > 0);
}

/** Lets the listeners of any signal that has come run. Awaiting promises alone never does. */
export async function heedSignals(): Promise<void> {
  checkParent();
  if (signalsWait()) await new Promise(setImmediate);
}

/** Runs `action`, and `release` after it or when one of the `signals` ends the process, between two synchronous steps. */
export async function untilSignal(
  signals: readonly NodeJS.Signals[],
  action: () => Promise<void>,
  release?: () => void,
): Promise<void> {
  const finish = (): void => {
    release?.();
    for (const signal of signals) process.off(signal, end);
  };
  const end = (signal: NodeJS.Signals): void => {
    finish();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of signals) process.prependListener(signal, end);
  await action().finally(finish);
}

/** Runs `action` so that a signal ends the process between its synchronous steps, and never within one. */
export function withWholeSteps(action: () => Promise<void>): Promise<void> {
  return untilSignal(SIGNALS, () => action().finally(heedSignals));
}
