// Checks the sentence of a diagnosis against the other results of the run. The experiments tried
// only cases near the smallest one, so a test that passed elsewhere may show that the sentence
// claims too much.

import { canFail, failsWholeTest } from "../harness/failure_kind.ts";
import type { Judged } from "../harness/judge.ts";
import { isSchemaTest } from "../harness/run_unit.ts";
import { groupBy } from "../system/group_by.ts";
import { findDividingTrait } from "./conditions.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { toSymptom } from "./discrepancies.ts";
import type { EvidenceSource } from "./evidence.ts";
import { type RunFailure, traceFailure } from "./failures.ts";
import { IN_SOME_CASES, writeSentence } from "./sentence.ts";
import { matchesSignature } from "./signature.ts";
import { listPossibleFailures } from "./symptoms.ts";
import { meetsAll, parseCondition, traitArgument, traitName } from "./traits.ts";
import { listUriForms } from "./traits/references.ts";

/** The most results that one sample of passes or of failures may have. Tracing each takes time. */
const MAX_TRACED = 40;

/** The conditions whose argument names keywords that a case must have to meet them. */
const NAMES_KEYWORDS =
  /^(under|directly|nested|beside|with|has|applies|inner|within|pairs|skips|disregards|later|after-match|failed-in|failed-under|skipped|redirected|asserts-nothing|lone|shared-with|subschema-\w+)$/;

const texts = new WeakMap<object, string>();

/**
 * Whether a case could meet the conditions in `when`, judging by the text of its schemas. This
 * quick search rules out most cases before the reference has to evaluate them.
 */
function mayMeet({ case: testCase }: Judged, when: readonly string[]): boolean {
  if (!texts.has(testCase)) {
    texts.set(testCase, JSON.stringify([testCase.schema, testCase.externalSchemas]));
  }
  const text = texts.get(testCase)!;
  const has = (trait: string): boolean => {
    const [name, argument] = [traitName(trait), traitArgument(trait)];
    if (name === "reference") {
      return [...text.matchAll(/"\$\w*[rR]ef":"([^"]*)"/g)]
        .some(([, uri]) => listUriForms(uri!).includes(argument));
    }
    return !NAMES_KEYWORDS.test(name) ||
      argument.split("/").every((keyword) => text.includes(`"${keyword}"`));
  };
  return when.every((text) => parseCondition(text).some(has));
}

/** At most `most` of the items, taken at even intervals. */
function takeEvenly<T>(items: readonly T[], most: number): T[] {
  const step = Math.ceil(items.length / most);
  return items.filter((_, i) => i % step === 0);
}

/**
 * Finds passed results that match a diagnosis's signature, and returns the traits of each. The
 * files that have its failures and the other files are sampled separately.
 */
function findMatchingPasses(
  { signature: { fails: [fails], keyword, when, dialect }, smallest }: Diagnosis,
  failures: readonly RunFailure[],
  passes: readonly Judged[],
  evidenceOf: EvidenceSource,
): ReadonlySet<string>[] {
  const ownDialect = failures[0]!.typical.dialect;
  const files = new Set(failures.map(({ typical }) => typical.case.file));
  const candidates = passes.filter((judged) =>
    judged.dialect === ownDialect && (dialect?.includes(ownDialect.name) ?? true) &&
    (keyword?.includes(judged.check.assertion?.keyword!) ?? true) &&
    (fails !== "extra" || judged.verdict.valid || !smallest.expectation.trace.valid) &&
    (!failsWholeTest(fails!) || judged.check === judged.test.checks[0]) &&
    canFail(judged.check, fails!) && !isSchemaTest(judged) && mayMeet(judged, when)
  );
  const conditions = when.map(parseCondition);
  return [...groupBy(candidates, (judged) => files.has(judged.case.file)).values()]
    .flatMap((some) => takeEvenly(some, MAX_TRACED))
    .flatMap((judged) => listPossibleFailures(judged, fails!, evidenceOf(judged)))
    .filter((traits) => meetsAll(conditions, traits));
}

/** Sorts the diagnoses of one bug so that the signature that matches the most failures is first. */
export function sortByMatchingFailures(
  forms: readonly [Diagnosis, RunFailure[]][],
  evidenceOf: EvidenceSource,
): [Diagnosis, RunFailure[]][] {
  if (forms.length === 1) return [...forms];
  const symptoms = takeEvenly(forms.flatMap(([, failures]) => failures), MAX_TRACED)
    .map((failure) => traceFailure(failure, evidenceOf));
  const countFitting = ([{ signature }]: [Diagnosis, RunFailure[]]): number =>
    symptoms.filter((symptom) => matchesSignature(signature, symptom)).length;
  return forms.toSorted((a, b) =>
    countFitting(b) - countFitting(a) || Number(b[0].isExact) - Number(a[0].isExact) ||
    b[1].length - a[1].length
  );
}

/**
 * Whether the implementation seems never to report the keywords of a signature. They must be
 * missing in several cases, under no condition, and appear in no result of the run.
 */
function isNeverReported(
  { signature: { fails, keyword, when, dialect } }: Diagnosis,
  failures: readonly RunFailure[],
  judged: readonly Judged[],
): boolean {
  const isReported = ({ check, verdict, sightings }: Judged): boolean =>
    keyword!.includes(check.assertion?.keyword!) &&
    (verdict.status === "passed"
      ? canFail(check, "missing")
      : !!(verdict.actual?.length || sightings?.length));
  return fails[0] === "missing" && keyword !== undefined && when.length === 0 && !dialect &&
    new Set(failures.map(({ typical }) => typical.case)).size > 1 && !judged.some(isReported);
}

/**
 * Returns the sentence of a diagnosis, corrected by the rest of the run. If passed results match
 * its signature too, the sentence gains a trait that all the failures have and most of those
 * passes lack. If many passes are left, it gains "in some cases".
 */
export function checkSentenceAgainstRun(
  diagnosis: Diagnosis,
  failures: readonly RunFailure[],
  judged: readonly Judged[],
  evidenceOf: EvidenceSource,
): string {
  const { signature, particulars, sentence, failing, isExact } = diagnosis;
  if (!isExact) return sentence;
  if (isNeverReported(diagnosis, failures, judged)) {
    return writeSentence(signature, { predicate: "never reported" });
  }
  const passes = judged.filter(({ verdict }) => verdict.status === "passed");
  const fitting = findMatchingPasses(diagnosis, failures, passes, evidenceOf);
  if (fitting.length === 0) return sentence;
  const symptoms = takeEvenly(failures, MAX_TRACED).map((failure) =>
    traceFailure(failure, evidenceOf)
  )
    .filter((symptom) => matchesSignature(signature, symptom));
  const traits = [...failing.map(toSymptom), ...symptoms].map((symptom) => symptom.traits);
  const dividing = findDividingTrait(traits, fitting);
  const when = dividing === undefined ? signature.when : [...signature.when, dividing];
  const left = fitting.filter((own) => dividing === undefined || own.has(dividing));
  const isOften = left.length * 2 >= Math.min(failures.length, MAX_TRACED);
  const extent = isOften ? IN_SOME_CASES : undefined;
  return writeSentence({ ...signature, when }, { ...particulars, extent });
}
