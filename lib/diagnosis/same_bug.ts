// Decides whether two diagnoses describe the same bug, and which bugs may be one.

import type { Diagnosis } from "./diagnosis.ts";
import { type Discrepancy, toSymptom } from "./discrepancies.ts";
import { listStructure } from "./structure.ts";
import { measureLikeness } from "./likeness.ts";
import { sampleKey } from "./experiments.ts";
import { matchesSignature, signatureKey } from "./signature.ts";

/** From this likeness on, two diagnoses describe the same bug. */
const SAME_LIKENESS = 0.7;
/** Above this likeness, two bugs may well be one. Both are still reported. */
const SIMILAR_LIKENESS = 0.4;
/** An equal error or wrong value makes bugs similar. It counts less for being the same bug, since many bugs end in one error. */
const SIMILAR_ANSWER_WEIGHT = 4;

/**
 * Whether a shrunk failure matches a diagnosis. An inexact signature also matches cases that pass.
 * With one, the case must also have all the applicators and references of a failing experiment.
 */
export function describes(diagnosis: Diagnosis, shrunk: Discrepancy): boolean {
  const { signature, isExact, failing } = diagnosis;
  if (!isFinished(diagnosis) || !matchesSignature(signature, toSymptom(shrunk))) return false;
  const structure = listStructure(shrunk);
  return isExact ||
    failing.map(listStructure).some((own) =>
      own.size > 0 ? [...own].every((name) => structure.has(name)) : structure.size === 0
    );
}

function isFinished({ isRepeated, isComplete }: Diagnosis): boolean {
  return isRepeated && isComplete;
}

/** Whether a diagnosis describes the other's smallest case, in any of its forms. */
function covers(diagnosis: Diagnosis, { smallest, reduced, otherForms }: Diagnosis): boolean {
  return [smallest, reduced, ...otherForms].some((form) => describes(diagnosis, form));
}

/** Whether the smallest case passes alone, and fails after another instance. */
export function needsEarlierInstance(diagnosis: Diagnosis): boolean {
  const { test, verdict } = diagnosis.smallest.judged;
  return isFinished(diagnosis) && test.number > 1 && verdict.valid !== undefined;
}

/**
 * Whether two diagnoses describe the same bug. They do if they have the same signature or the same
 * smallest case, if one matches the other's smallest case, or if they need nearly the same.
 *
 * State that an instance leaves behind can spoil the next answer in any way. So all failures that
 * need an earlier instance count as one bug.
 */
export function isSameBug(a: Diagnosis, b: Diagnosis): boolean {
  if (a.isRepeated !== b.isRepeated) return false;
  if (signatureKey(a.signature) === signatureKey(b.signature)) {
    // Without its experiments a signature says next to nothing, so the sentences must agree too.
    if (a.isComplete && b.isComplete || a.sentence === b.sentence) return true;
  }
  if (sampleKey(a.smallest.sample) === sampleKey(b.smallest.sample)) return true;
  if (needsEarlierInstance(a) || needsEarlierInstance(b)) {
    return needsEarlierInstance(a) && needsEarlierInstance(b);
  }
  return (isFinished(b) && covers(a, b)) || (isFinished(a) && covers(b, a)) ||
    (isFinished(a) && isFinished(b) && measureLikeness(a, b) >= SAME_LIKENESS);
}

/** Groups items by bug. Two items are in one group if a chain of `isSameBug` links them. */
export function groupByBug<T>(items: readonly T[], diagnosisOf: (item: T) => Diagnosis): T[][] {
  let groups: T[][] = [];
  for (const item of items) {
    const linked = groups.filter((group) =>
      group.some((other) => isSameBug(diagnosisOf(other), diagnosisOf(item)))
    );
    groups = [...groups.filter((group) => !linked.includes(group)), [...linked.flat(), item]];
  }
  return groups;
}

/**
 * Groups bugs that may be one. The two groups that are most alike on average are joined, for
 * as long as they are alike enough. So one bug cannot link two that have nothing in common.
 */
export function groupSimilarBugs<T>(
  bugs: readonly T[],
  listDiagnoses: (bug: T) => readonly Diagnosis[],
): T[][] {
  const forms = bugs.map((bug) =>
    listDiagnoses(bug).filter((form) => isFinished(form) && !needsEarlierInstance(form))
  );
  const likeness = forms.map((own) =>
    forms.map((others) =>
      Math.max(
        0,
        ...own.flatMap((a) => others.map((b) => measureLikeness(a, b, SIMILAR_ANSWER_WEIGHT))),
      )
    )
  );
  const average = (own: readonly number[], others: readonly number[]): number =>
    own.flatMap((i) => others.map((k) => likeness[i]![k]!)).reduce((sum, one) => sum + one) /
    (own.length * others.length);
  const groups = bugs.map((_, i) => [i]);
  while (true) {
    const [nearest] = groups.flatMap((own, i) =>
      groups.slice(0, i).map((earlier) => ({ i, earlier, likeness: average(own, earlier) }))
    ).filter((pair) => pair.likeness > SIMILAR_LIKENESS).sort((a, b) => b.likeness - a.likeness);
    if (!nearest) return groups.map((group) => group.sort((a, b) => a - b).map((i) => bugs[i]!));
    nearest.earlier.push(...groups.splice(nearest.i, 1)[0]!);
  }
}
