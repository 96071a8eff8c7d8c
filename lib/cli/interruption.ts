// Keeps Ctrl-C from cutting a write short. Without a listener, the signal ends the program at once.
// With one, it is handled only when the event loop next runs.

import process from "node:process";
import { EXIT } from "./command.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Waits, and so lets listeners hear the signals that have come. */
export async function pause(ms = 1): Promise<void> {
  // On a busy machine a timer is due at once, and fires before the signals of its turn are read.
  for (const wait of [ms, 1]) await new Promise((resolve) => setTimeout(resolve, wait));
}

/**
 * Does a short piece of work at once, and does not let it be cut off. A signal that comes meanwhile
 * takes effect in the pause that follows, at the end of which the promise settles.
 */
export function uninterrupted<T>(work: () => T): Promise<T> {
  const unheard = SIGNALS.filter((name) => process.listenerCount(name) === 0);
  const exit = (): never => process.exit(EXIT.interrupted);
  for (const name of unheard) process.on(name, exit);
  const release = async (): Promise<void> => {
    await pause();
    for (const name of unheard) process.off(name, exit);
  };
  try {
    const result = work();
    return release().then(() => result);
  } catch (error) {
    release();
    throw error;
  }
}
