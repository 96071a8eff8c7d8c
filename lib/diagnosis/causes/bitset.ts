/** A set of whole numbers below a fixed size. Sets that are combined have the same size. */
export class Bitset {
  readonly #words: Int32Array;

  constructor(readonly size: number, members: Iterable<number> = []) {
    this.#words = new Int32Array((size + 31) >>> 5);
    for (const member of members) this.add(member);
  }

  static full(size: number): Bitset {
    return new Bitset(size, Array(size).keys());
  }

  add(member: number): void {
    this.#words[member >>> 5]! |= 1 << member;
  }

  has(member: number): boolean {
    return (this.#words[member >>> 5]! & 1 << member) !== 0;
  }

  and(other: Bitset): Bitset {
    const result = new Bitset(this.size);
    for (let i = 0; i < this.#words.length; i++) {
      result.#words[i] = this.#words[i]! & other.#words[i]!;
    }
    return result;
  }

  without(other: Bitset): Bitset {
    const result = new Bitset(this.size);
    for (let i = 0; i < this.#words.length; i++) {
      result.#words[i] = this.#words[i]! & ~other.#words[i]!;
    }
    return result;
  }

  /** How many members it shares with `other`. */
  count(other: Bitset = this): number {
    const [own, others] = [this.#words, other.#words];
    let count = 0;
    for (let i = 0; i < own.length; i++) {
      for (let word = own[i]! & others[i]!; word !== 0; word &= word - 1) count++;
    }
    return count;
  }
}
