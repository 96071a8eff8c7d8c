// Long work on the main thread must give the event loop a turn now and then. Ctrl-C needs one, and
// an adapter on the same thread never gives it.

const TURN_EVERY_MS = 100;

/** When the event loop last had a turn. There is one loop, so all callers share this. */
let lastTurn = performance.now();

/** Gives the event loop a turn if it has had none for a tenth of a second, and says if it did. */
export async function yieldIfDue(): Promise<boolean> {
  if (performance.now() - lastTurn < TURN_EVERY_MS) return false;
  lastTurn = performance.now();
  await new Promise((resolve) => setTimeout(resolve));
  return true;
}
