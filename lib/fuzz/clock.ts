// Keeps a search to its time.

import { yieldIfDue } from "../system/event_loop.ts";

/** The time after the limit in which a request or a diagnosis that has begun may still finish. */
const GRACE_MS = 1_000;

export class Clock {
  readonly #start = performance.now();
  readonly #limitMs: number;
  readonly #onTick: () => void;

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

  /** Call this before each request. Now and then it gives the event loop a turn. */
  async tick(): Promise<void> {
    if (await yieldIfDue()) this.#onTick();
  }
}
