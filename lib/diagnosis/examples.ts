// Builds what a report shows of a failure: the example, and the reason for the expected answer.

import type { Contrast, Example } from "../harness/results.ts";
import { withSlot } from "../json/written.ts";
import {
  citeSection,
  explainAnnotation,
  explainValidity,
  type Explanation,
} from "../reference/mod.ts";
import type { Evidence, Judged } from "../harness/judge.ts";
import type { Failure } from "../harness/failure_kind.ts";
import type { Discrepancy } from "./discrepancies.ts";
import type { Sample } from "./sample.ts";
import { findSource, listSymptoms } from "./symptoms.ts";

/** The inputs of a sample in a report's form, with the instance at `position` and those before. */
export function toCase(sample: Sample, position: number): Contrast {
  const { dialect, schema, externalSchemas, instances } = sample;
  const inputs = {
    dialect: dialect.name,
    schema,
    ...Object.keys(externalSchemas).length > 0 && { externalSchemas },
    ...position > 0 && { earlierInstances: instances.slice(0, position) },
  };
  return withSlot(inputs, "instance", [instances, String(position)]);
}

/** Converts a discrepancy to a report's example: the inputs, the expected and the actual answer. */
export function toExample({ sample, judged: { check, verdict, test } }: Discrepancy): Example {
  const { status, valid, actual, differences, message, stderr, errors } = verdict;
  const isError = status === "errored";
  // An error hits every instance of its request, so all that shrinking left are needed.
  return Object.assign(toCase(sample, (isError ? sample.instances.length : test.number) - 1), {
    ...check.assertion ?? { expected: check.valid },
    ...isError ? { message, stderr } : { valid, actual, differences, errors },
  });
}

/** Explains why the specification expects the answer that it does. Errors have no explanation. */
export function explainResult(
  judged: Judged,
  { fails, expected, reported }: Failure,
  evidence: Evidence,
): Explanation | undefined {
  const { index, trace } = evidence;
  if (!trace || fails === "error" || fails === "timeout") return undefined;
  if (fails === "rejects" && listSymptoms(judged, evidence)[0]!.traits.has("breaks-format")) {
    const text =
      "The instance is valid, because `format` only annotates unless assertion is asked for";
    return { text, section: citeSection(judged.dialect, "format") };
  }
  if (fails === "rejects" || fails === "accepts") return explainValidity(trace);
  const assertion = judged.check.assertion!;
  const subschema = expected
    ? index.resolve(expected.schemaLocation!)
    : findSource(index, assertion, reported!);
  return subschema && explainAnnotation(trace, subschema, assertion.keyword, assertion.location);
}

/** Why the specification expects what it does in a discrepancy's case. */
export function explainExpected(discrepancy: Discrepancy): Explanation | undefined {
  return explainResult(discrepancy.judged, discrepancy, discrepancy.judged.evidence!);
}
