// Measures how alike two diagnoses are, by the features that their failures need. A failure needs
// a feature if its smallest case has it, and so does every variation that still fails.

import type { Diagnosis } from "./diagnosis.ts";
import { failsInSameWay } from "./discrepancies.ts";
import { type Features, findSharedFeatures } from "./features.ts";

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

/**
 * The share of their needs that two diagnoses have in common, from 0 to 1 (the Jaccard index). The
 * way of failing counts as one more need, and an error's message as another.
 */
export function measureLikeness(a: Diagnosis, b: Diagnosis): number {
  const [own, other] = [findNeeds(a), findNeeds(b)];
  const countShared = (kind: keyof Features): number =>
    [...own[kind]].filter((feature) => other[kind].has(feature)).length;
  const weigh = ({ common, unusual }: Features): number =>
    common.size + UNUSUAL_WEIGHT * unusual.size;
  const shared = countShared("common") + UNUSUAL_WEIGHT * countShared("unusual");
  if (shared === 0 || answersDiffer(a, b)) return 0;
  const { fails } = a.smallest;
  const sharedWays = fails !== b.smallest.fails ? 0 : fails === "error" ? 2 : 1;
  return (shared + sharedWays) / (weigh(own) + weigh(other) - shared + Math.max(sharedWays, 1));
}
