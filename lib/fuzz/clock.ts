// Keeps a search to its time.

/** The time after the limit in which a request or a diagnosis that has begun may still finish. */
const GRACE_MS = 1_000;
const TICK_MS = 100;

export class Clock {
  readonly #start = performance.now();
  readonly #limitMs: number;
  readonly #onTick: () => void;
  #lastTick = this.#start;

  /** `onTick` is called about ten times a second. */
  constructor(seconds: number, onTick: () => void) {
    this.#limitMs = seconds * 1000;
    this.#onTick = onTick;
  }

  get seconds(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** Whether it is too late to begin another case. */
  get isTimeUp(): boolean {
    return this.msLeft <= GRACE_MS;
  }

  /** The time until all work must have ended. */
  get msLeft(): number {
    return this.#start + this.#limitMs + GRACE_MS - performance.now();
  }

  /** Now and then gives the event loop a turn. Ctrl-C needs one, and an in-process adapter never does. */
  async tick(): Promise<void> {
    if (performance.now() - this.#lastTick < TICK_MS) return;
    this.#lastTick = performance.now();
    this.#onTick();
    await new Promise((resolve) => setTimeout(resolve));
  }
}
