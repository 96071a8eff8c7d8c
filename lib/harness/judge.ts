import type { Dialect } from "../format/dialects.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { withSlot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import type { Trace } from "../reference/trace.ts";
import { annotationsForAssertion, compareExactly, compareValues } from "./compare.ts";
import { gaveOnlyValidity, type Outcome, type ReportedAnnotation } from "./implementation.ts";
import type { Check, LoadedCase, LoadedTest } from "./load.ts";
import type { Result } from "./results.ts";

/** The reference's view of one test: the index of its schemas, and the trace of its evaluation. */
export interface Evidence {
  index: SchemaIndex;
  /** Absent where the reference cannot evaluate the case. */
  trace: Trace | undefined;
  /** Set where the implementation was asked with annotations off. */
  validityOnly?: boolean;
}

/** One check in one dialect. A check is an assertion or a validation test, and gives one result. */
export interface Item {
  case: LoadedCase;
  dialect: Dialect;
  test: LoadedTest;
  check: Check;
  /** Given by a caller that has it already, so that it is not worked out again. */
  evidence?: Evidence;
}

/** Whether an item passed, and if not why, before known failures are considered. */
export interface Verdict
  extends
    Pick<Result, "valid" | "actual" | "differences" | "message" | "stderr" | "errors" | "notRun"> {
  status: "passed" | "failed" | "errored" | "skipped";
}

/** An item with its verdict. Of the reply, it keeps only what a report or a diagnosis needs. */
export interface Judged extends Item {
  verdict: Verdict;
  /** How many annotations the reply had in all. */
  annotationCount?: number;
  /** Set where annotations were asked for, and the reply had no place for any. */
  gaveOnlyValidity?: true;
  /** The other instance locations at which the value of a missing annotation was reported. */
  sightings?: Pick<ReportedAnnotation, "instanceLocation" | "schemaLocation">[];
}

/** Whether the implementation's answer, or its lack of one, is wrong. */
export function isFailure({ verdict: { status } }: Judged): boolean {
  return status === "failed" || status === "errored";
}

const PASSED_VALID: Verdict = { status: "passed", valid: true };
const PASSED_INVALID: Verdict = { status: "passed", valid: false };

/**
 * The verdict of a pass. The objects are shared to save memory, since a run keeps every verdict.
 */
function passed(valid: boolean): Verdict {
  return valid ? PASSED_VALID : PASSED_INVALID;
}

/** Compares the implementation's answer for a test with what one of the test's checks expects. */
export function judge(
  check: Check,
  { instance }: LoadedTest,
  outcome: Outcome,
  index: SchemaIndex,
  valuesOnly?: boolean,
): Verdict {
  if (outcome.kind !== "evaluated") {
    const { kind: status, ...details } = outcome;
    return { status, ...details };
  }
  const { valid } = outcome;
  const errors = outcome.errors?.length ? { errors: outcome.errors } : {};
  const { assertion } = check;
  const said = valid ? "The instance was reported valid." : "The instance was reported invalid.";
  if (!assertion) {
    if (valid === check.valid) return passed(valid);
    return { status: "failed", valid, message: said, ...errors };
  }

  const reported = annotationsForAssertion(outcome.annotations, assertion);
  const compare = valuesOnly ? compareValues : compareExactly;
  const differences = compare({ index, instance, assertion }, reported);
  const wronglyInvalid = !valid && Object.keys(assertion.expected).length > 0;
  if (differences.length === 0 && !wronglyInvalid) return passed(valid);
  const actual = reported.map((annotation) =>
    withSlot({ schemaLocation: annotation.schemaLocation }, "value", [annotation, "value"])
  );
  if (wronglyInvalid) {
    return { status: "failed", valid, actual, differences, message: said, ...errors };
  }
  const message = `The annotations are not the expected ones. ${outcome.whyNoAnnotations ?? ""}`;
  return { status: "failed", valid, actual, differences, message: message.trimEnd() };
}

/** The most `sightings` that a result keeps. A few show that an annotation is misplaced. */
const MAX_SIGHTINGS = 16;

/** Judges an item, and notes what else in the reply helps to find the cause of a failure. */
export function judgeItem(
  item: Item,
  outcome: Outcome,
  index: SchemaIndex,
  valuesOnly?: boolean,
): Judged {
  const { dialect, test, check } = item;
  const verdict = judge(check, test, outcome, index, valuesOnly);
  const annotationCount = outcome.kind === "evaluated" ? outcome.annotations.length : undefined;
  const judged: Judged = { case: item.case, dialect, test, check, verdict, annotationCount };
  if (gaveOnlyValidity(outcome)) judged.gaveOnlyValidity = true;
  if (outcome.kind !== "evaluated" || !check.assertion || verdict.status === "passed") {
    return judged;
  }
  const { keyword, location } = check.assertion;
  const missing = verdict.differences!.filter(({ kind }) => kind === "missing");
  judged.sightings = outcome.annotations
    .filter((other) =>
      other.keyword === keyword && other.instanceLocation !== location &&
      missing.some(({ expected }) => jsonEqual(expected, other.value))
    )
    .slice(0, MAX_SIGHTINGS).map(({ instanceLocation, schemaLocation }) => ({
      instanceLocation,
      schemaLocation,
    }));
  return judged;
}
