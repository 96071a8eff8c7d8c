/** A source of choices that depend only on a seed and a stream number. */
export class Random {
  #state: number;

  constructor(seed: number, stream = 0) {
    this.#state = scramble(scramble(seed) ^ scramble(stream + STEP));
  }

  /** A number from 0 up to, but not including, 1. */
  fraction(): number {
    this.#state = (this.#state + STEP) | 0;
    return scramble(this.#state) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** An integer from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    return min + Math.floor(this.fraction() * (max - min + 1));
  }

  /** An item of a list that is not empty. */
  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)]!;
  }

  /** From `min` to `max` different items in any order, or all if there are fewer. */
  some<T>(items: readonly T[], min: number, max = min): T[] {
    const order = [...items];
    const length = Math.min(order.length, this.integer(min, max));
    for (let i = 0; i < length; i++) {
      const other = this.integer(i, order.length - 1);
      [order[i], order[other]] = [order[other]!, order[i]!];
    }
    return order.slice(0, length);
  }

  /** From `min` to `max` results of `make`. */
  repeat<T>(min: number, max: number, make: (index: number) => T): T[] {
    const items = [];
    for (let i = 0, length = this.integer(min, max); i < length; i++) items.push(make(i));
    return items;
  }
}

/** 2³² divided by the golden ratio, so that the states are evenly spread. */
const STEP = 0x9e3779b9;

/** A hash of 32 bits in which each bit depends on every bit of `value`. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
