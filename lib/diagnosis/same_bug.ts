// Decides whether two diagnoses describe the same bug.

import type { Diagnosis } from "./diagnosis.ts";
import { type Discrepancy, failsInSameWay, toSymptom } from "./discrepancies.ts";
import { COMMON_KEYWORDS, listDistinctiveKeywords, listStructure } from "./structure.ts";
import { parseCondition, traitArgument } from "./traits.ts";
import { sampleKey } from "./experiments.ts";
import { matchesSignature, signatureKey } from "./signature.ts";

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

/** The applicators and references of a case, as a text to compare. */
function structureKey(failure: Discrepancy): string {
  const names = [...listStructure(failure)].map((name) => name === "prefixItems" ? "items" : name);
  return [...new Set(names)].sort().join();
}

/** Whether a diagnosis describes the other's smallest case, in any of its forms. */
function covers(diagnosis: Diagnosis, { smallest, reduced, otherForms }: Diagnosis): boolean {
  return [smallest, reduced, ...otherForms].some((form) => describes(diagnosis, form));
}

/**
 * Whether a failing variation of `from` matches the signature of `to`, and has the same applicators
 * and references as the smallest case of `to`.
 */
function leadsTo(from: Diagnosis, to: Diagnosis): boolean {
  // Keywords for arrays count as those for objects here. If the type matters, the signature says
  // so.
  const shapeForAnyType = (failure: Discrepancy): string =>
    structureKey(failure).replace("unevaluatedItems", "unevaluatedProperties").split(",")
      .map((name) => name === "items" ? "properties" : name).sort().join();
  const shape = shapeForAnyType(to.smallest);
  return shape !== "" && [...from.failing, ...from.undescribed]
    .some((variation) => shapeForAnyType(variation) === shape && describes(to, variation));
}

/** The structure of each failing experiment that has at least `least` distinctive keywords. */
function listFailingShapes({ failing, undescribed }: Diagnosis, least: number): string[] {
  return [...failing, ...undescribed].filter((failure) =>
    listDistinctiveKeywords(failure).length >= least
  )
    .map(structureKey).filter((shape) => shape !== "");
}

/** The conditions that are about the annotation's keyword, its value or the names in a location. */
const ON_DATA = /^(kind|value|falsy|holds|\w+-location)\b/;

/** Whether the smallest case of the second diagnosis meets the first's conditions on data. */
function hasSameData(
  { signature: { keyword, when } }: Diagnosis,
  { smallest }: Diagnosis,
): boolean {
  const onData = {
    fails: [smallest.fails],
    keyword,
    when: when.filter((text) => ON_DATA.test(text)),
  };
  return matchesSignature(onData, toSymptom(smallest));
}

/**
 * Whether each diagnosis has a failing experiment with the same applicators and references as the
 * other's smallest case. This links diagnoses whose signatures cannot be compared. It takes one
 * distinctive keyword if they have the same kind of failure, and two if they do not.
 */
function needSameKeywords(a: Diagnosis, b: Diagnosis): boolean {
  const isSameWay = failsInSameWay(a.smallest, b.smallest);
  const isError = [a, b].some(({ smallest }) => smallest.judged.verdict.valid === undefined);
  if (isError ? !isSameWay : a.isExact && b.isExact && isSameWay) return false;
  if (isSameWay && !(hasSameData(a, b) && hasSameData(b, a))) return false;
  const least = isSameWay ? 1 : 2;
  return listFailingShapes(a, least).includes(structureKey(b.smallest)) &&
    listFailingShapes(b, least).includes(structureKey(a.smallest));
}

/** A value such as null or `[]`, which few bugs depend on. */
const UNUSUAL_PART = /^inside (?!(number|string|boolean|array|object)$)/;

/**
 * Whether two signatures share a trait that is unlikely to be chance. For two equal errors, nearly
 * any trait counts. For other failures, only an unusual value in the instance does.
 */
function shareCondition(a: Diagnosis, b: Diagnosis): boolean {
  const [own, others] = [a, b].map(({ signature }) => signature.when.flatMap(parseCondition));
  const shared = own!.filter((trait) => others!.includes(trait));
  if (!failsInSameWay(a.smallest, b.smallest)) return false;
  return shared.some((trait) =>
    a.smallest.fails === "error"
      ? !COMMON_KEYWORDS.includes(traitArgument(trait)) && !trait.startsWith("annotations ")
      : UNUSUAL_PART.test(trait)
  );
}

/** Whether the smallest case passes alone, and fails after another instance. */
export function needsEarlierInstance(diagnosis: Diagnosis): boolean {
  const { test, verdict } = diagnosis.smallest.judged;
  return isFinished(diagnosis) && test.number > 1 && verdict.valid !== undefined;
}

/**
 * Whether two diagnoses describe the same bug. They do if they have the same signature or the same
 * smallest case, if one matches the other's smallest case, or if varying each leads to the other.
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
    (leadsTo(a, b) && leadsTo(b, a)) ||
    (isFinished(a) && isFinished(b) && (needSameKeywords(a, b) || shareCondition(a, b)));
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
