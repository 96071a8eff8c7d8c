// A finding as an annotation case, which the reference passes and the implementation fails.

import { compatibilityOf } from "../format/compatibility.ts";
import { isObject, type JsonObject, type Schema } from "../json/json.ts";
import type { Assertion, Case } from "../format/types.generated.ts";
import { judge } from "../harness/judge.ts";
import { lastMetFirst, sourcesOf } from "../locations/candidates.ts";
import { canonicalKey, ignoresSiblings } from "../locations/subschema.ts";
import type { Discrepancy } from "./discrepancies.ts";
import type { Examiner } from "./examiner.ts";
import type { Expectation } from "./expectation.ts";
import type { FairSample } from "./sample.ts";
import { fairEdited } from "./shrink/workbench.ts";

export type WrittenCase = Omit<Case, "description">;
type Question = Pick<Assertion, "location" | "keyword">;

const ROOT_TITLE: Question = { location: "", keyword: "title" };

function assertionOn(
  { location, keyword }: Question,
  { index }: FairSample,
  { instance, trace }: Expectation,
): Assertion {
  const annotations = trace.annotations.filter((annotation) =>
    annotation.instanceLocation === location && annotation.keyword === keyword
  );
  const sources = sourcesOf(index, instance, { location, keyword }) ?? [];
  const entries = lastMetFirst(annotations, sources, ({ application }) => application.subschema)
    .map(({ application, value }) => [canonicalKey(application.subschema), value]);
  return { location, keyword, expected: Object.fromEntries(entries) };
}

function caseOf(sample: FairSample, question: Question): WrittenCase {
  const { dialect, schema, externalSchemas, expectations } = sample;
  return {
    compatibility: compatibilityOf([dialect]),
    schema,
    ...Object.keys(externalSchemas).length > 0 && { externalSchemas },
    tests: expectations.map((expectation) => ({
      instance: expectation.instance,
      assertions: [assertionOn(question, sample, expectation)],
    })),
  };
}

/** The sample with a title on its root, which `wrap` may make anew around the old one. */
function titled(sample: FairSample, wrap: (root: Schema) => JsonObject): FairSample | undefined {
  return fairEdited(sample, (bench) => {
    const root = bench.sample.schema = wrap(bench.sample.schema);
    root.title ??= "T";
  });
}

/** Samples in which the root's title shows whether the instance was found valid. */
function titledForms({ sample, fails }: Discrepancy): FairSample[] {
  const { dialect: { release }, index } = sample;
  const within = (root: Schema): JsonObject =>
    release === 3 ? { extends: root } : { allOf: [root] };
  const plain = titled(
    sample,
    (root) => isObject(root) && !ignoresSiblings(index.root) ? root : within(root),
  );
  // An implementation without annotations fails only where it must give one.
  const negated = titled(
    sample,
    (root): JsonObject =>
      release === 3 ? { disallow: [root, { type: "null", enum: [1] }] } : { not: root },
  );
  return [plain, fails === "accepts" ? negated : sample].filter((form) => form !== undefined);
}

async function isFailed(sample: FairSample, examiner: Examiner): Promise<boolean> {
  const { outcomes, discrepancies } = await examiner.examine(sample);
  return discrepancies.some(({ expectation, judged: { test } }) => {
    const check = { line: 0, assertion: assertionOn(ROOT_TITLE, sample, expectation) };
    const outcome = outcomes[test.number - 1]!;
    return judge(check, test, outcome, sample.index, examiner.options.valuesOnly).status !==
      "passed";
  });
}

export async function writtenCase(
  discrepancy: Discrepancy,
  examiner: Examiner,
): Promise<WrittenCase | undefined> {
  const { sample, judged: { check: { assertion } } } = discrepancy;
  if (assertion) return caseOf(sample, assertion);
  for (const form of titledForms(discrepancy)) {
    if (await isFailed(form, examiner)) return caseOf(form, ROOT_TITLE);
  }
  return undefined;
}
