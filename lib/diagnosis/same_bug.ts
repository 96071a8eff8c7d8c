// Decides whether two diagnoses are of one bug.

import type { Diagnosis } from "./diagnosis.ts";
import { type Discrepancy, failsInSameWay, toSymptom } from "./discrepancies.ts";
import { COMMON, listStructure, listTelling } from "./structure.ts";
import { parseCondition, traitArgument } from "./traits.ts";
import { sampleKey } from "./experiments.ts";
import { matchesSignature, signatureKey } from "./signature.ts";

/**
 * Whether a diagnosis describes a smallest case. A signature that is not exact also fits cases that
 * pass, so there the case must also have the applicators and references of a failing experiment.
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
function sayShape(failure: Discrepancy): string {
  const names = [...listStructure(failure)].map((name) => name === "prefixItems" ? "items" : name);
  return [...new Set(names)].sort().join();
}

/** Whether a diagnosis describes the other's smallest case, in any of its forms. */
function covers(diagnosis: Diagnosis, { smallest, reduced, otherForms }: Diagnosis): boolean {
  return [smallest, reduced, ...otherForms].some((form) => describes(diagnosis, form));
}

/** Whether some failing variation of `from` has the shape of `to`, and fits its signature. */
function leadsTo(from: Diagnosis, to: Diagnosis): boolean {
  // The signature says whether objects and arrays are alike to this bug, so the shape need not.
  const shapeForAnyType = (failure: Discrepancy): string =>
    sayShape(failure).replace("unevaluatedItems", "unevaluatedProperties").split(",")
      .map((name) => name === "items" ? "properties" : name).sort().join();
  const shape = shapeForAnyType(to.smallest);
  return shape !== "" && [...from.failing, ...from.undescribed]
    .some((variation) => shapeForAnyType(variation) === shape && describes(to, variation));
}

/** The shapes of the failing experiments that have at least so many telling keywords. */
function listFailingShapes({ failing, undescribed }: Diagnosis, least: number): string[] {
  return [...failing, ...undescribed].filter((failure) => listTelling(failure).length >= least)
    .map(sayShape).filter((shape) => shape !== "");
}

/** The conditions on keywords, values and names, which no applicator stands in for. */
const ON_DATA = /^(kind|value|falsy|holds|\w+-location)\b/;

/** Whether the other's smallest case meets a diagnosis's conditions on data. */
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
 * Whether two failures need the very same applicators, where the traits fall short for one of them.
 * It takes one telling applicator if they fail in the same way, and two if they do not.
 */
function needSameKeywords(a: Diagnosis, b: Diagnosis): boolean {
  const isSameWay = failsInSameWay(a.smallest, b.smallest);
  const isError = [a, b].some(({ smallest }) => smallest.judged.verdict.valid === undefined);
  if (isError ? !isSameWay : a.isExact && b.isExact && isSameWay) return false;
  if (isSameWay && !(hasSameData(a, b) && hasSameData(b, a))) return false;
  const least = isSameWay ? 1 : 2;
  return listFailingShapes(a, least).includes(sayShape(b.smallest)) &&
    listFailingShapes(b, least).includes(sayShape(a.smallest));
}

/** A value such as null or `[]`, which few bugs depend on. */
const UNUSUAL_PART = /^inside (?!(number|string|boolean|array|object)$)/;

/**
 * Whether two signatures have a trait in common that is unlikely to be chance: an unusual value in
 * the instance, or any telling trait where both have the same error.
 */
function shareCondition(a: Diagnosis, b: Diagnosis): boolean {
  const [own, others] = [a, b].map(({ signature }) => signature.when.flatMap(parseCondition));
  const shared = own!.filter((trait) => others!.includes(trait));
  if (!failsInSameWay(a.smallest, b.smallest)) return false;
  return shared.some((trait) =>
    a.smallest.fails === "error"
      ? !COMMON.includes(traitArgument(trait)) && !trait.startsWith("annotations ")
      : UNUSUAL_PART.test(trait)
  );
}

/** Whether the smallest case passes alone, and fails after another instance. */
export function needsEarlierInstance(diagnosis: Diagnosis): boolean {
  const { test, verdict } = diagnosis.smallest.judged;
  return isFinished(diagnosis) && test.number > 1 && verdict.valid !== undefined;
}

/**
 * Whether two diagnoses are of one bug. They are if they have the same signature or the same
 * smallest case, if one describes the other's smallest case, or if varying each leads to the other.
 * State that an instance leaves behind can spoil the next answer in any way, so all failures that
 * need an earlier instance are taken for one bug.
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

/** Puts together the items whose diagnoses are of one bug, directly or by way of others. */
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
