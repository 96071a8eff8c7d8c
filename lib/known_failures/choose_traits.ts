// Chooses traits that tell the failures of a bug from other results. A signature alone often
// cannot, since it is the outcome of a few experiments on one small case.

import type { Selector as Written } from "../format/types.generated.ts";
import type { Item } from "../harness/judge.ts";
import { listed, type Way } from "./selector.ts";
import { oneOrMany } from "./shorten.ts";

/** A result, and one way in which it fails or could have failed. */
export interface ItemWay {
  item: Item;
  way: Way;
}

/** Traits that no experiment confirmed are written only if this many failing cases have them. */
export const MIN_FAILING_CASES = 3;
/** A trait is added to a selector only if it takes out this many other cases. */
const MIN_OTHER_CASES = 2;

/** Cases go by description, since validation tests have a copy of each for every dialect. */
export function countCases(some: readonly ItemWay[]): number {
  return new Set(some.map(({ item }) => item.case.description)).size;
}

/** The results that have each trait, for the traits that can be written. */
function indexByTrait(some: readonly ItemWay[]): Map<string, ItemWay[]> {
  const index = new Map<string, ItemWay[]>();
  for (const one of some) {
    for (const trait of one.way.traits()) {
      // `reused` depends on the order of a case's tests, and `|` would be read as "or".
      if (trait === "reused" || trait.includes("|")) continue;
      if (!index.has(trait)) index.set(trait, []);
      index.get(trait)!.push(one);
    }
  }
  return index;
}

function requireTrait(selector: Written, trait: string): Written {
  return trait.startsWith("keyword ")
    ? { ...selector, keyword: trait.slice("keyword ".length) }
    : { ...selector, when: oneOrMany([...listed(selector.when) ?? [], trait]) };
}

/** Adds the one trait, required or excepted, that keeps all failures and drops the most others. */
export function narrowByTrait(
  selector: Written,
  failures: readonly ItemWay[],
  others: readonly ItemWay[],
): Written | undefined {
  const [inFailures, inOthers] = [indexByTrait(failures), indexByTrait(others)];
  const required = [...inFailures].filter(([, some]) => some.length === failures.length)
    .map(([trait]) => ({
      narrowed: requireTrait(selector, trait),
      dropped: countCases(others.filter(({ way }) => !way.traits().has(trait))),
    }));
  const excepted = [...inOthers].filter(([trait]) => !inFailures.has(trait)).map((
    [trait, some],
  ) => ({
    narrowed: { ...selector, except: [...selector.except ?? [], requireTrait({}, trait)] },
    dropped: countCases(some),
  }));
  return [...required, ...excepted].filter(({ dropped }) => dropped >= MIN_OTHER_CASES)
    .sort((a, b) => b.dropped - a.dropped)[0]?.narrowed;
}

/**
 * Adds the trait that best picks out a part of the failures. The measure is the information gain
 * of FOIL (Quinlan, 1990): it rewards keeping many failures, and raising their share.
 */
export function splitByTrait(
  selector: Written,
  failures: readonly ItemWay[],
  others: readonly ItemWay[],
): Written | undefined {
  const inOthers = indexByTrait(others);
  const share = (failing: number, other: number): number => Math.log(failing / (failing + other));
  const before = share(countCases(failures), countCases(others));
  const [best] = [...indexByTrait(failures)].map(([trait, some]) => {
    const kept = countCases(some);
    return {
      trait,
      kept,
      gain: kept * (share(kept, countCases(inOthers.get(trait) ?? [])) - before),
    };
  }).filter(({ kept, gain }) => kept >= MIN_FAILING_CASES && gain > 0).sort((a, b) =>
    b.gain - a.gain
  );
  return best && requireTrait(selector, best.trait);
}
