// Finds the few traits that the most failures and the fewest passes share, sets those failures
// aside, and repeats. This is rule learning by sequential covering, with a beam search.

import { nameOf, TRAITS } from "../traits.ts";
import { Bitset } from "./bitset.ts";

/** A chance to fail, taken or not, that is the same in some dialects. */
export interface Example {
  traits: ReadonlySet<string>;
  /** A bit for each of `DIALECTS`. */
  dialects: number;
}

export interface Explanation<T extends Example> {
  traits: string[];
  cost: number;
  /** The dialects to which it is confined, if it is contradicted in others. */
  dialects: number | undefined;
  failures: T[];
  /** How many passes contradict it. */
  passes: number;
}

interface Candidate {
  traits: string[];
  cost: number;
  failures: Bitset;
  passes: Bitset;
}

interface Score {
  score: number;
  contradictions: number;
  dialects: number | undefined;
}

const MAX_TRAITS = 3;
const BEAM_WIDTH = 4;
/** A large group must pay more for a trait, or any coincidence would be worth adding. */
const COST_PER_FAILURE = 0.03;
/** Each condition after the first makes a sentence harder to believe, and to read. */
const FURTHER_TRAIT = 1.3;
const DIALECT_COST = 1.3;
const DIALECT_BITS = [1, 2, 4, 8, 16, 32, 64];

/** Nearly every test has these keywords, so a trait about them is seldom more than chance. */
const COMMONPLACE = /[ /](type|properties|title|\$schema)$/;

const costs = new Map<string, number>();

function costOf(trait: string): number {
  if (!costs.has(trait)) {
    const isCommonplace = COMMONPLACE.test(trait) &&
      !/^(keyword|under|skipped|holds|data-holds) /.test(trait);
    costs.set(trait, TRAITS.get(nameOf(trait))!.cost + (isCommonplace ? 1 : 0));
  }
  return costs.get(trait)!;
}

function byTrait(
  examples: readonly Example[],
  wanted?: ReadonlyMap<string, Bitset>,
): Map<string, Bitset> {
  const sets = new Map(
    [...wanted?.keys() ?? []].map((trait) => [trait, new Bitset(examples.length)]),
  );
  examples.forEach(({ traits }, i) => {
    for (const trait of traits) {
      if (!wanted && !sets.has(trait)) sets.set(trait, new Bitset(examples.length));
      sets.get(trait)?.add(i);
    }
  });
  return sets;
}

function inDialects(examples: readonly Example[], dialects: number): Bitset {
  const members = new Bitset(examples.length);
  examples.forEach((example, i) => example.dialects & dialects && members.add(i));
  return members;
}

export class Search<T extends Example> {
  readonly #failures: readonly T[];
  readonly #passes: readonly Example[];
  readonly #failuresWith: Map<string, Bitset>;
  readonly #passesWith: Map<string, Bitset>;
  readonly #failuresIn: readonly Bitset[];
  readonly #passesIn = new Map<number, Bitset>();
  readonly #allPasses: Bitset;
  #left: Bitset;

  constructor(failures: readonly T[], passes: readonly Example[]) {
    [this.#failures, this.#passes] = [failures, passes];
    this.#failuresWith = byTrait(failures);
    this.#passesWith = byTrait(passes, this.#failuresWith);
    this.#failuresIn = DIALECT_BITS.map((bit) => inDialects(failures, bit));
    this.#allPasses = Bitset.full(passes.length);
    this.#left = Bitset.full(failures.length);
  }

  /** The failures that nothing has explained yet. */
  get left(): T[] {
    return this.#failures.filter((_, i) => this.#left.has(i));
  }

  /** The share of failures among the examples that are left. */
  get failureRate(): number {
    const left = this.#left.count();
    return left && left / (left + this.#passes.length);
  }

  /**
   * The best explanation of some of the failures that are left, if one is worth its cost. A pass
   * counts against it as much as `penalty` failures count for it, and one without any trait
   * costs `emptyCost`.
   */
  next(penalty: number, emptyCost: number): Explanation<T> | undefined {
    const empty = { traits: [], cost: 0, failures: this.#left, passes: this.#allPasses };
    let best = { ...empty as Candidate, ...this.#score({ ...empty, cost: emptyCost }, penalty) };
    let beam: Candidate[] = [empty];
    for (let length = 1; length <= MAX_TRAITS; length++) {
      const open: { candidate: Candidate; promise: number }[] = [];
      for (
        const candidate of beam.flatMap((parent) =>
          this.#narrowings(parent, Math.max(best.score, 0))
        )
      ) {
        const score = this.#score(candidate, penalty);
        if (score.score > best.score) best = { ...candidate, ...score };
        if (score.contradictions === 0) continue;
        // The failures that it keeps, weighed by how much more often than passes it keeps them.
        const kept = candidate.failures.count();
        const lift = kept / (kept + score.contradictions) *
          (this.#failures.length + this.#passes.length) /
          this.#left.count();
        open.push({ candidate, promise: kept * Math.log(lift) - candidate.cost });
      }
      beam = open.sort((a, b) => b.promise - a.promise).slice(0, BEAM_WIDTH)
        .map(({ candidate }) => candidate);
    }
    return best.score > 0 ? this.#accept(best) : undefined;
  }

  /** The share of failures among all examples, or all that have a trait. */
  failureRateOf(trait?: string): number {
    const failures = trait ? this.#failuresWith.get(trait)!.count() : this.#failures.length;
    return failures / (failures + (trait ? this.#passesWith.get(trait)! : this.#allPasses).count());
  }

  /** Explains by one trait, or by none, all the failures that are left and have it. */
  take(trait?: string): Explanation<T> {
    return this.#accept({
      traits: trait ? [trait] : [],
      cost: trait ? costOf(trait) : 0,
      failures: this.#left.and(trait ? this.#failuresWith.get(trait)! : this.#left),
      contradictions: (trait ? this.#passesWith.get(trait)! : this.#allPasses).count(),
      dialects: undefined,
    });
  }

  #accept(
    { traits, cost, dialects, failures, contradictions }: Omit<
      Candidate & Score,
      "passes" | "score"
    >,
  ): Explanation<T> {
    this.#left = this.#left.without(failures);
    return {
      traits,
      cost,
      dialects,
      passes: contradictions,
      failures: this.#failures.filter((_, i) => failures.has(i)),
    };
  }

  /** Takes back the explanation of these failures. */
  restore(failures: readonly T[]): void {
    const restored = new Set(failures);
    this.#failures.forEach((failure, i) => restored.has(failure) && this.#left.add(i));
  }

  /** `parent` with one trait more, wherever that could still score above `floor`. */
  #narrowings(parent: Candidate, floor: number): Candidate[] {
    const narrowings: Candidate[] = [];
    for (const [trait, failuresWith] of this.#failuresWith) {
      const kept = parent.failures.count(failuresWith);
      if (kept <= floor) continue;
      const cost = parent.cost + costOf(trait) * (parent.traits.length > 0 ? FURTHER_TRAIT : 1);
      if (kept - cost <= floor || parent.traits.includes(trait)) continue;
      narrowings.push({
        traits: [...parent.traits, trait],
        cost,
        failures: parent.failures.and(failuresWith),
        passes: parent.passes.and(this.#passesWith.get(trait)!),
      });
    }
    return narrowings;
  }

  #score({ failures, passes, cost }: Candidate, penalty: number): Score {
    const kept = failures.count();
    const gain = kept - cost * (1 + kept * COST_PER_FAILURE);
    const everywhere = passes.count();
    const plain = {
      score: gain - penalty * everywhere,
      contradictions: everywhere,
      dialects: undefined,
    };
    if (everywhere === 0) return plain;
    const dialects = DIALECT_BITS.filter((_, i) => failures.count(this.#failuresIn[i]) > 0)
      .reduce((all, bit) => all | bit, 0);
    if (!this.#passesIn.has(dialects)) {
      this.#passesIn.set(dialects, inDialects(this.#passes, dialects));
    }
    const contradictions = passes.count(this.#passesIn.get(dialects));
    const score = gain - DIALECT_COST - penalty * contradictions;
    return score > plain.score ? { score, contradictions, dialects } : plain;
  }
}
