// Measures how alike two diagnoses are, by the features that their failures need. A failure needs
// a feature if its smallest case has it, and so does every variation that still fails.

import type { Diagnosis } from "./diagnosis.ts";
import { failsInSameWay } from "./discrepancies.ts";
import { type Features, findSharedFeatures } from "./features.ts";
import { countShared, traitName } from "./traits.ts";

/**
 * An unusual feature counts as much as this many common ones. It counts less if only one of two
 * failures has it, since shrinking sometimes leaves one that is not needed.
 */
const UNUSUAL_WEIGHT = { shared: 4, unshared: 2 };

const needs = new WeakMap<Diagnosis["failing"], Features>();

function findNeeds({ failing }: Diagnosis): Features {
  if (!needs.has(failing)) needs.set(failing, findSharedFeatures(failing));
  return needs.get(failing)!;
}

/** Whether two error messages have most of their words in common. */
function haveSimilarWords(a: string, b: string): boolean {
  const [own, others] = [a, b].map((message) => new Set(message.match(/\p{L}{2,}/gu)));
  return 2 * countShared(own!, others!) >
    Math.max(own!.size, others!.size);
}

/** Whether two failures are of one kind, and differ in what the implementation said. */
function answersDiffer(a: Diagnosis, b: Diagnosis): boolean {
  if (a.smallest.fails !== b.smallest.fails) return false;
  if (a.smallest.fails !== "error") return a.particulars.predicate !== b.particulars.predicate;
  return !failsInSameWay(a.smallest, b.smallest) &&
    !haveSimilarWords(a.smallest.message!, b.smallest.message!);
}

/** Whether a failure is of a kind that few bugs cause, or shows a particular wrong answer. */
function failsUnusually({ smallest: { fails }, particulars }: Diagnosis): boolean {
  return ["error", "value", "location"].includes(fails) || particulars.predicate !== undefined;
}

/** The number of members that two sets share, and the number that only one of them has. */
function compareSets(
  a: ReadonlySet<string>,
  b: ReadonlySet<string>,
): [shared: number, unshared: number] {
  const shared = countShared(a, b);
  return [shared, a.size + b.size - 2 * shared];
}

/** The weight of what two failures of one kind share: an unusual answer, and the names of traits. */
function weighSharedDetails(a: Diagnosis, b: Diagnosis, answerWeight: number): number {
  const [own, other] = [a, b].map(({ signature }) => new Set(signature.when.map(traitName)));
  return countShared(own!, other!) + (failsUnusually(a) ? answerWeight : 0);
}

/**
 * The share of their needs that two diagnoses have in common, from 0 to 1 (a weighted Jaccard
 * index). The kind of failure counts as one more need, and an unusual answer that both give as
 * `answerWeight` more.
 */
export function measureLikeness(a: Diagnosis, b: Diagnosis, answerWeight = 1): number {
  if (answersDiffer(a, b)) return 0;
  const [own, other] = [findNeeds(a), findNeeds(b)];
  const [common, unsharedCommon] = compareSets(own.common, other.common);
  const [unusual, unsharedUnusual] = compareSets(own.unusual, other.unusual);
  const isSameKind = a.smallest.fails === b.smallest.fails;
  const shared = common + UNUSUAL_WEIGHT.shared * unusual +
    (isSameKind ? weighSharedDetails(a, b, answerWeight) : 0);
  const unshared = unsharedCommon + UNUSUAL_WEIGHT.unshared * unsharedUnusual;
  return shared === 0 ? 0 : (shared + Number(isSameKind)) / (shared + unshared + 1);
}
