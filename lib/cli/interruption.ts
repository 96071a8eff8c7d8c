// Keeps Ctrl-C from cutting a write short. Without a listener, the signal ends the program at once.
// With one, it is handled only when the event loop next runs.

import process from "node:process";
import { EXIT } from "./command.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Waits briefly, so that the listeners of any pending signals can run. */
export async function pause(ms = 1): Promise<void> {
  // On a busy machine a timer is due at once, and fires before the signals of its turn are read.
  for (const wait of [ms, 1]) await new Promise((resolve) => setTimeout(resolve, wait));
}

/**
 * Runs a short synchronous task that Ctrl-C cannot cut off. A signal that arrives meanwhile takes
 * effect in a short pause afterwards. The promise settles after that pause.
 */
export function uninterrupted<T>(work: () => T): Promise<T> {
  const withoutListener = SIGNALS.filter((name) => process.listenerCount(name) === 0);
  const exit = (): never => process.exit(EXIT.interrupted);
  for (const name of withoutListener) process.on(name, exit);
  const release = async (): Promise<void> => {
    await pause();
    for (const name of withoutListener) process.off(name, exit);
  };
  try {
    const result = work();
    return release().then(() => result);
  } catch (error) {
    release();
    throw error;
  }
}
