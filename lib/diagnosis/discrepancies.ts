// Compares an implementation's answers with the reference's. The reference's answers are turned
// into assertions, which are judged like those of a test file.

import type { Assertion } from "../format/types.generated.ts";
import { type Failure, listFailures } from "../harness/failure_kind.ts";
import type { Outcome, ReportedAnnotation } from "../harness/implementation.ts";
import { isFailure, type Judged, judgeItem } from "../harness/judge.ts";
import type { Check, LoadedCase, LoadedTest } from "../harness/load.ts";
import { withSlot } from "../json/written.ts";
import { keywordIn } from "../locations/keywords.ts";
import { isPointer } from "../locations/pointer.ts";
import { canonicalKey, listKeywords, type Subschema } from "../locations/subschema.ts";
import { type Application, droppedBy } from "../reference/mod.ts";
import { findSource, listSymptoms, type Symptom } from "./symptoms.ts";
import { type Expectation, isCompared, questionKey } from "./expectation.ts";
import type { FairSample, Sample } from "./sample.ts";

/** How much of an answer is compared. */
export type ComparisonMode = "annotations" | "values" | "validity";

/** One difference between the implementation's answer for an instance and the reference's. */
export interface Discrepancy extends Failure {
  sample: FairSample;
  expectation: Expectation;
  judged: Judged;
  /** The index of this failure among the failures of `judged`. */
  position: number;
}

/**
 * Whether a sample assumes an answer for a keyword whose annotations the specification leaves open.
 * An assumption about one such keyword covers all keywords with the same role.
 */
function isAssumed(keyword: string, { assumptions, dialect }: Sample): boolean {
  const assumed = assumptions?.keyword;
  if (assumed === undefined) return false;
  if (isCompared(assumed, dialect)) return keyword === assumed;
  return keywordIn(dialect, keyword)?.role === keywordIn(dialect, assumed)?.role;
}

/** Whether the annotations of a keyword are compared with the reference's in this sample. */
export function isComparedIn(sample: Sample, keyword: string): boolean {
  return isCompared(keyword, sample.dialect) || isAssumed(keyword, sample);
}

/**
 * Makes an assertion for each keyword and location that the reference or the implementation
 * annotates. Those with more than one right answer are left out.
 */
function assertionsFor(
  { trace, openQuestions }: Expectation,
  reported: readonly ReportedAnnotation[],
  sample: FairSample,
): Assertion[] {
  const assertions = new Map<string, Assertion>();
  for (const annotation of [...trace.annotations, ...reported]) {
    const { keyword, instanceLocation: location } = annotation;
    if (!isComparedIn(sample, keyword) || !isPointer(location)) continue;
    const key = questionKey(annotation);
    if (openQuestions.has(key) && keyword !== sample.assumptions?.keyword) continue;
    let assertion = assertions.get(key);
    if (!assertion) assertions.set(key, assertion = { location, keyword, expected: {} });
    if ("application" in annotation) {
      const source = canonicalKey(annotation.application.subschema);
      withSlot(assertion.expected, source, [annotation, "value"]);
    }
  }
  return [...assertions.values()];
}

/** Judges the validity of each instance and, where that is right, its annotations. */
export function judgeSample(
  sample: FairSample,
  outcomes: readonly Outcome[],
  comparison: ComparisonMode,
): Judged[] {
  const { dialect, schema, externalSchemas, index, expectations } = sample;
  const tests = expectations.map((_, i): LoadedTest => {
    const test = { description: `test ${i + 1}`, number: i + 1, checks: [] };
    return withSlot(test, "instance", [sample.instances, String(i)]);
  });
  const loaded: LoadedCase = {
    kind: "annotation",
    file: "generated",
    name: "generated",
    line: 0,
    description: "a generated case",
    dialects: [dialect],
    schema,
    externalSchemas,
    tests,
  };
  const results: Judged[] = [];
  for (const [i, expectation] of expectations.entries()) {
    const [test, outcome] = [tests[i]!, outcomes[i]!];
    const evidence = { index, trace: expectation.trace, validityOnly: comparison === "validity" };
    const judgeCheck = (check: Check): Judged => {
      test.checks.push(check);
      const item = { case: loaded, dialect, test, check };
      const judged = judgeItem(item, outcome, index, comparison === "values");
      judged.evidence = evidence;
      results.push(judged);
      return judged;
    };
    const validity = judgeCheck({ line: 0, valid: expectation.trace.valid });
    if (isFailure(validity) || outcome.kind !== "evaluated" || comparison === "validity") continue;
    for (const assertion of assertionsFor(expectation, outcome.annotations, sample)) {
      judgeCheck({ line: 0, assertion });
    }
  }
  return results;
}

/** Lists a discrepancy for each failure in the results of a sample. */
export function discrepanciesIn(sample: FairSample, results: readonly Judged[]): Discrepancy[] {
  return results.filter(isFailure).flatMap((judged) => {
    const { verdict, check, test } = judged;
    const expectation = sample.expectations[test.number - 1]!;
    return listFailures(verdict, check.assertion?.expected ?? check.valid!)
      .map((failure, position) => ({ ...failure, sample, expectation, judged, position }));
  });
}

/** The keyword of the annotation that is wrong; none for an error or for wrong validity. */
export function wrongKeyword({ judged }: Discrepancy): string | undefined {
  return judged.check.assertion?.keyword;
}

/** The subschema that holds the annotation that is wrong, where the answer shows which. */
export function findAnnotatingSubschema(discrepancy: Discrepancy): Subschema | undefined {
  const { expected, reported, judged, sample: { index } } = discrepancy;
  if (expected) return index.resolve(expected.schemaLocation!);
  return reported && findSource(index, judged.check.assertion!, reported);
}

/**
 * The reference's application of the subschema that holds the wrong annotation. One at the
 * assertion's instance location is preferred.
 */
export function findAnnotatingApplication(discrepancy: Discrepancy): Application | undefined {
  const subschema = findAnnotatingSubschema(discrepancy);
  const location = discrepancy.judged.check.assertion?.location;
  const own = discrepancy.expectation.trace.applications.filter((application) =>
    application.subschema === subschema
  );
  const here = own.filter(({ instanceLocation }) => instanceLocation === location);
  return here.find((application) => !droppedBy(application)) ?? here[0] ?? own[0];
}

/**
 * The kind of a failure, with "accepts" and "rejects" both counted as "validity". Adding or
 * removing a `not` turns one into the other.
 */
export function broadFailureKind({ fails }: Discrepancy): string {
  return fails === "accepts" || fails === "rejects" ? "validity" : fails;
}

/**
 * Splits an error message into words. Each comes with a masked form, which has `*` in place of a
 * name or a value from the case.
 */
function wordsOfError({ message = "", sample }: Discrepancy): [word: string, masked: string][] {
  const text = JSON.stringify([sample.schema, sample.externalSchemas, sample.instances]);
  const keywords = sample.index.subschemas.flatMap(listKeywords);
  return message.split(" ").map((word) => {
    const bare = word.replace(/^[(<]+|[.,:;)>]+$/g, "");
    const forms = /^(true|false|null)$/.test(bare) ? [bare] : [`"${bare}"`, `#${bare}"`];
    const isQuoted = bare !== "" && forms.some((form) => text.includes(form));
    if (isQuoted) return [word, word.replace(bare, "*")];
    // A keyword may also be part of a word, as in "allOf[0]".
    const isOwnKeyword = (name: string): boolean => keywords.includes(name);
    return [word, word.replace(/[\w$]+/g, (name) => isOwnKeyword(name) ? "*" : name)];
  });
}

/** The pattern that two errors share, if they differ only in what they quote from their cases. */
export function sharedMessage(a: Discrepancy, b: Discrepancy): string | undefined {
  if (a.message === b.message) return a.message;
  const [left, right] = [wordsOfError(a), wordsOfError(b)];
  const shared = left.map(([word, masked], i) =>
    word === right[i]?.[0] ? word : masked === right[i]?.[1] ? masked : undefined
  );
  return left.length === right.length && !shared.includes(undefined) ? shared.join(" ") : undefined;
}

/** Whether two discrepancies go wrong in the same way, whatever their annotation keywords. */
export function failsInSameWay(a: Discrepancy, b: Discrepancy): boolean {
  return broadFailureKind(a) === broadFailureKind(b) &&
    (a.fails !== "error" || sharedMessage(a, b) !== undefined);
}

/** Whether two discrepancies go wrong in the same way, and with the same annotation keyword. */
export function isSameFailure(a: Discrepancy, b: Discrepancy): boolean {
  return wrongKeyword(a) === wrongKeyword(b) && failsInSameWay(a, b);
}

const symptoms = new WeakMap<Judged, Symptom[]>();

/** Returns the symptom of a discrepancy: the failure together with its traits. */
export function toSymptom({ judged, position }: Discrepancy): Symptom {
  if (!symptoms.has(judged)) symptoms.set(judged, listSymptoms(judged));
  return symptoms.get(judged)![position]!;
}
