// Measures how alike two diagnoses are, by the features that their failures need. A failure needs
// a feature if its smallest case has it, and so does every variation that still fails.

import type { Diagnosis } from "./diagnosis.ts";
import { failsInSameWay } from "./discrepancies.ts";
import { type Features, findSharedFeatures } from "./features.ts";
import { traitName } from "./traits.ts";

/** An unusual feature counts as much as this many common ones. */
const UNUSUAL_WEIGHT = 4;

const needs = new WeakMap<Diagnosis["failing"], Features>();

function findNeeds({ failing }: Diagnosis): Features {
  if (!needs.has(failing)) needs.set(failing, findSharedFeatures(failing));
  return needs.get(failing)!;
}

/** Whether two error messages have most of their words in common. */
function haveSimilarWords(a: string, b: string): boolean {
  const [own, others] = [a, b].map((message) => new Set(message.match(/\p{L}{2,}/gu)));
  return 2 * [...own!].filter((word) => others!.has(word)).length >
    Math.max(own!.size, others!.size);
}

/** Whether two failures are of one kind, and differ in what the implementation said. */
function answersDiffer(a: Diagnosis, b: Diagnosis): boolean {
  if (a.smallest.fails !== b.smallest.fails) return false;
  if (a.smallest.fails !== "error") return a.particulars.predicate !== b.particulars.predicate;
  return !failsInSameWay(a.smallest, b.smallest) &&
    !haveSimilarWords(a.smallest.message!, b.smallest.message!);
}

/** What a diagnosis says beyond its kind of failure: the names of its traits, and the wrong answer. */
function listDetails({ signature: { when }, particulars, smallest }: Diagnosis): Set<string> {
  const hasWords = smallest.fails === "error" || particulars.predicate !== undefined;
  return new Set([...when.map(traitName), ...hasWords ? ["answer"] : []]);
}

/** The number of members that two sets share, and the number that either has. */
function compareSets(
  a: ReadonlySet<string>,
  b: ReadonlySet<string>,
): [shared: number, all: number] {
  const shared = [...a].filter((member) => b.has(member)).length;
  return [shared, a.size + b.size - shared];
}

/**
 * The share of their needs that two diagnoses have in common, from 0 to 1 (the Jaccard index). The
 * kind of failure counts as one more need. So do the details that two of one kind share.
 */
export function measureLikeness(a: Diagnosis, b: Diagnosis): number {
  if (answersDiffer(a, b)) return 0;
  const [own, other] = [findNeeds(a), findNeeds(b)];
  const [common, allCommon] = compareSets(own.common, other.common);
  const [unusual, allUnusual] = compareSets(own.unusual, other.unusual);
  const isSameKind = a.smallest.fails === b.smallest.fails;
  const [details] = isSameKind ? compareSets(listDetails(a), listDetails(b)) : [0];
  const shared = common + UNUSUAL_WEIGHT * unusual + details;
  const all = allCommon + UNUSUAL_WEIGHT * allUnusual + details;
  return shared === 0 ? 0 : (shared + Number(isSameKind)) / (all + 1);
}
