// Works out the ways in which a result fails, and the ways in which it could have failed.

import type * as Symptoms from "../diagnosis/symptoms.ts";
import {
  canFail,
  errorHeadline,
  failsWholeTest,
  type FailureKind,
  failuresIn,
} from "../harness/failure_kind.ts";
import type { Item, Judged } from "../harness/judge.ts";
import type { Remotes } from "../harness/remotes.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { groupBy } from "../system/group_by.ts";
import type { Selector, Way } from "./selector.ts";

/** The two ways of getting validity wrong. */
export const VALIDITY_KINDS: readonly FailureKind[] = ["rejects", "accepts"];

const NO_TRAITS: ReadonlySet<string> = new Set();

/** Whether `--validity-only` made this item from an annotation test. */
export function isValidityOnly(item: Item): boolean {
  return item.case.kind === "annotation" && !item.check.assertion && !isSchemaTest(item);
}

/** Puts the results of each case together. Only the latest case's traces are cached. */
export function sortByCase<T extends Item>(items: readonly T[]): T[] {
  return [...groupBy(items, (item) => item.case).values()].flat();
}

/** The traits that were last worked out. Several entries in a row ask about the same test. */
interface LatestTraits {
  key?: object;
  traits: readonly ReadonlySet<string>[];
}

/** Finds the ways of failing. Their traits need the reference, so call `loadTraits` first. */
export class Ways {
  #symptoms: typeof Symptoms | undefined;
  #evidence: ReturnType<typeof Symptoms.evidenceSource> | undefined;
  readonly #testTraits: LatestTraits = { traits: [] };
  readonly #expectedTraits: LatestTraits = { traits: [] };
  readonly #extraTraits: LatestTraits = { traits: [] };

  /** A caller that has the module of symptoms already need not call `loadTraits`. */
  constructor(symptoms?: typeof Symptoms) {
    this.#symptoms = symptoms;
    this.#evidence = symptoms?.evidenceSource();
  }

  async loadTraits(remotes: Remotes | undefined): Promise<void> {
    this.#symptoms ??= await import("../diagnosis/symptoms.ts");
    this.#evidence ??= this.#symptoms.evidenceSource(remotes);
  }

  /** Each way in which a result fails, in the order of `failuresIn`. */
  actual(judged: Judged): Way[] {
    const text = judged.verdict.message!;
    let symptoms: Symptoms.Symptom[] | undefined;
    return failuresIn(judged).map(({ fails, message }, position) => ({
      fails,
      messages: message === undefined ? undefined : [message, errorHeadline(text), text],
      validityOnly: isValidityOnly(judged),
      traits: () => {
        symptoms ??= this.#symptoms!.listSymptoms(judged, this.#evidence!(judged));
        return symptoms[position]!.traits;
      },
    }));
  }

  /** The ways of one kind in which an item could fail: one for each annotation that could be wrong. */
  possible(item: Item, fails: FailureKind): Way[] {
    if (!canFail(item.check, fails)) return [];
    const validityOnly = isValidityOnly(item);
    return this.#possibleTraits(item, fails)
      .map((traits) => ({ fails, validityOnly, traits: () => traits }));
  }

  #possibleTraits(item: Item, fails: FailureKind): readonly ReadonlySet<string>[] {
    const evidence = this.#evidence!(item);
    // A whole test has the same traits for all of its assertions, however it fails. An annotation
    // has the same traits whether it is missing, or has the wrong value or location.
    const [cache, key] = failsWholeTest(fails)
      ? [this.#testTraits, evidence]
      : [fails === "extra" ? this.#extraTraits : this.#expectedTraits, item];
    if (cache.key !== key) {
      cache.traits = this.#symptoms!.listPossibleFailures(item, fails, evidence);
      cache.key = key;
    }
    return cache.traits;
  }

  /** The ways of these kinds in which an item could fail, and which a selector covers. */
  expected(selector: Selector, kinds: readonly FailureKind[], item: Item): Way[] {
    if (!selector.covers(item)) return [];
    const validityOnly = isValidityOnly(item);
    return kinds.filter((fails) => canFail(item.check, fails) && selector.mayCoverKind(item, fails))
      .flatMap((fails) =>
        selector.needsTraits
          ? this.possible(item, fails)
          : [{ fails, validityOnly, traits: () => NO_TRAITS }]
      )
      .filter((way) => selector.covers(item, way));
  }
}
