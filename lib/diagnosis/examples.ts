// Builds what a report shows of a diagnosis: the failing example, the nearest case that passes (the
// contrast), and the reason for the expected answer.

import type { Contrast, Example } from "../harness/results.ts";
import { stringify } from "../json/stringify.ts";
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
import type { Experiment } from "./experiments.ts";
import type { FairSample, Sample } from "./sample.ts";
import { findSource, listSymptoms } from "./symptoms.ts";
import { jsonType } from "./traits/values.ts";
import type { Variations } from "./vary/mod.ts";

/** The inputs of a sample in a report's form, with the instance at `position` and those before. */
function toCase(sample: Sample, position: number): Contrast {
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

function tokensIn({ dialect, schema, externalSchemas, instances }: Sample): string[] {
  const text = stringify([dialect.name, schema, externalSchemas, instances]);
  return text.match(/"(?:[^"\\]|\\.)*"|[^\s",:\]}]+/g)!;
}

/** How many tokens must be added, removed or replaced to turn one list into the other. */
function editDistance(from: readonly string[], to: readonly string[]): number {
  let row = Array.from({ length: to.length + 1 }, (_, j) => j);
  for (const [i, token] of from.entries()) {
    const next = [i + 1];
    for (const [j, other] of to.entries()) {
      next.push(Math.min(row[j]! + Number(token !== other), row[j + 1]! + 1, next[j]! + 1));
    }
    row = next;
  }
  return row.at(-1)!;
}

/** The most tokens of a case that are compared. The edit distance takes quadratic time. */
const MAX_TOKENS = 300;

/**
 * A penalty, in tokens, for a passing variation that would make a poor contrast. A good contrast
 * passes because the cause is gone, and not because it is an easier case.
 */
function countDistractions({ sample: own, fails }: Discrepancy, sample: FairSample): number {
  const [before, after] = [own, sample].map(({ expectations }) => expectations.at(-1)!.trace);
  const [type, otherType] = [own, sample].map(({ instances }) => jsonType(instances.at(-1)!));
  const isContainer = type === "array" || type === "object";
  return 2 * Math.max(0, before!.applications.length - after!.applications.length) +
    (isContainer && type !== otherType ? 8 : 0) +
    // An implementation that rejects too much gets any invalid instance right.
    (before!.valid === after!.valid ? 0 : fails === "rejects" ? 100 : 3) +
    (sample.dialect === own.dialect ? 0 : 12);
}

/** The penalty, in tokens, for each condition of the failure that a contrast does not meet. */
const UNMET_CONDITION = 4;
/** A variation that could not have had the failure counts as missing this many conditions. */
const NO_CHANCE = 20;

/** The variation nearest to the smallest case that the implementation gets wholly right. */
export function findContrast(
  smallest: Discrepancy,
  { experiments, passes }: Variations,
  countUnmet: (traits: ReadonlySet<string>, experiment: Experiment) => number,
): Contrast | undefined {
  const own = tokensIn(smallest.sample).slice(0, MAX_TOKENS);
  const [best] = experiments.filter(({ sample, outcomes, discrepancies }) =>
    discrepancies.length === 0 && outcomes.every(({ kind }) => kind === "evaluated") &&
    !sample.validityOnly === !smallest.sample.validityOnly
  ).map((experiment) => {
    const { sample } = experiment;
    const unmet = passes.filter((pass) => pass.experiment === experiment)
      .map(({ traits }) => Math.max(1, countUnmet(traits, experiment)));
    const distance = editDistance(own, tokensIn(sample).slice(0, MAX_TOKENS)) +
      UNMET_CONDITION * Math.min(...unmet, NO_CHANCE) + countDistractions(smallest, sample);
    return { sample, distance };
  }).sort((a, b) => a.distance - b.distance);
  return best && toCase(best.sample, best.sample.instances.length - 1);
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
