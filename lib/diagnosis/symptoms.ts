// The traits of what went wrong in a result, and of what could have gone wrong and did not.

import type { Dialect } from "../format/dialects.ts";
import { jsonEqual } from "../json/json_equal.ts";
import type { Assertion } from "../format/types.generated.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { keywordValue, type Subschema } from "../locations/subschema.ts";
import {
  canFail,
  failsWholeTest,
  type Failure,
  type FailureKind,
  failuresIn,
} from "../harness/failure_kind.ts";
import { type Evidence, isFailure, type Item, type Judged } from "../harness/judge.ts";
import type { Difference } from "../harness/results.ts";
import { evidenceSource } from "./evidence.ts";
import { expectedTraits, type TracedAssertion, unexpectedTraits } from "./traits/annotations.ts";
import { evaluationTraits } from "./traits/evaluation.ts";

export { evidenceSource };

/** One thing that is wrong with a result, with the facts that its cause may depend on. */
export interface Symptom extends Failure {
  keyword: string | undefined;
  dialect: Dialect;
  traits: ReadonlySet<string>;
}

/** A wide schema has a keyword in many places, and a few of them are evidence enough. */
const MAX_SOURCES = 12;

/** The subschemas that have the assertion's keyword and must not give it. */
function unexpectedSources(index: SchemaIndex, { keyword, expected }: Assertion): Subschema[] {
  const wanted = Object.keys(expected).map((key) => index.resolve(key));
  return index.subschemas.filter((subschema) =>
    keywordValue(subschema, keyword) !== undefined && !wanted.includes(subschema)
  );
}

/** The subschema of an extra annotation: the one that it names, or else one with its value. */
export function findSource(
  index: SchemaIndex,
  assertion: Assertion,
  { schemaLocation, actual }: Difference,
): Subschema | undefined {
  const sources = unexpectedSources(index, assertion);
  const named = schemaLocation === undefined ? undefined : index.resolve(schemaLocation);
  return sources.find((source) => source === named) ??
    sources.find((source) => jsonEqual(keywordValue(source, assertion.keyword), actual));
}

function traced(item: Item, evidence: Evidence): TracedAssertion {
  return { ...evidence, item, assertion: item.check.assertion! };
}

/** One symptom for each thing that is wrong with a result; none for a pass or a skip. */
export function listSymptoms(judged: Judged, evidence = evidenceSource()(judged)): Symptom[] {
  if (!isFailure(judged)) return [];
  const { dialect, check: { assertion } } = judged;
  const subject = traced(judged, evidence);
  return failuresIn(judged).map((failure) => {
    const { expected, reported } = failure;
    const traits = expected
      ? expectedTraits(subject, expected.schemaLocation!)
      : reported
      ? unexpectedTraits(subject, findSource(subject.index, subject.assertion, reported))
      : evaluationTraits(judged, evidence);
    return { ...failure, keyword: assertion?.keyword, dialect, traits };
  });
}

/**
 * For each failure of one kind that an item could have had, lists the traits that it would have.
 * `taken` are the differences that the item really has, which are left out.
 */
export function listPossibleFailures(
  item: Item,
  fails: FailureKind,
  evidence: Evidence,
  taken: readonly Difference[] = [],
): ReadonlySet<string>[] {
  if (!canFail(item.check, fails)) return [];
  if (failsWholeTest(fails)) return [evaluationTraits(item, evidence)];
  const subject = traced(item, evidence);
  if (fails !== "extra") {
    return Object.keys(subject.assertion.expected)
      .filter((key) => !taken.some(({ schemaLocation }) => schemaLocation === key))
      .map((key) => expectedTraits(subject, key));
  }
  const reported = taken.map((difference) =>
    findSource(subject.index, subject.assertion, difference)
  );
  const sources = [
    ...unexpectedSources(subject.index, subject.assertion).slice(0, MAX_SOURCES),
    undefined,
  ];
  return sources.filter((source) => !reported.includes(source))
    .map((source) => unexpectedTraits(subject, source));
}
