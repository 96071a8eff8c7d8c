// Makes a complete case from a schema and some instances.

import { assess, type Assessment } from "../check/assessment.ts";
import { CaseModel } from "../check/case_model.ts";
import { DialectCase } from "../check/dialect_case.ts";
import { findBestDialect } from "../check/dialect_fit.ts";
import { type NearMiss, nearMisses } from "../check/near_misses.ts";
import { formatDialectRange } from "../format/compatibility.ts";
import { listDialects } from "../format/dialects.ts";
import type { Case, Test } from "../format/types.generated.ts";
import { Source } from "../json/source.ts";
import { stringify } from "../json/stringify.ts";
import { type Slot, withSlot } from "../json/written.ts";
import { joinPointer } from "../locations/pointer.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { CannotEvaluate, explainValidity, OPEN_POINTS } from "../reference/mod.ts";
import { groupBy } from "../system/group_by.ts";
import { count, list, quote } from "../system/text.ts";
import { assessSchemas } from "./agreed_answer.ts";
import { describeMissingDocuments } from "./missing_documents.ts";
import { removeNeedlessKeywords } from "./needless_keywords.ts";
import { findOpenAssertions, type OpenAssertion, writeAssertions } from "./new_assertions.ts";
import type { QuestionOptions } from "./questions.ts";
import { widestRange } from "./widest_range.ts";

/** What the author gives for a new case. */
export interface CaseInput
  extends Pick<Case, "description" | "compatibility" | "schema" | "externalSchemas"> {
  instances: readonly Slot[];
}

export interface NewCaseOptions extends QuestionOptions {
  /** The case is optional, so it may assert what the specification leaves open. */
  isOptional?: boolean;
}

/** A finished case, or the reason why there is none. Either way the author gets the warnings. */
export type NewCaseResult =
  & { warnings: string[] }
  & ({ value: Case; refusal?: undefined } | { refusal: string });

/** Ends the making of a case. Its message is for the author. */
class Refused extends Error {}

const NOTHING_TO_ASSERT = "The schema has no annotation keyword, so there is nothing to assert. " +
  "Add one, such as title, or give --applicators for a schema of 2019-09 or later.";

const EXPECTS_NOTHING = 'Every assertion is "expected": {}, so an implementation that never ' +
  "reports an annotation passes this case. Add an instance that gets one.";

/** Refuses a case that is too large to be read back from a file. */
function requireWithinLimits(value: Case): void {
  const [problem] = new Source("", stringify({ suite: [value] })).problems;
  if (problem) throw new Refused(`${problem.message} ${problem.hint}`);
}

/** The schemas in the dialect that `$schema` names, or else in the one that suits them best. */
function assessInOwnDialect(model: CaseModel): Assessment {
  const { metaSchema, dialect } = model.index().root;
  return metaSchema !== undefined && model.value.compatibility === undefined
    ? assess(model.withClaims([]), dialect)
    : findBestDialect(assessSchemas(model));
}

function requireSoundSchemas({ dialectCase, findings }: Assessment): void {
  const missing = describeMissingDocuments(dialectCase.index);
  if (missing) throw new Refused(missing);
  const [fault] = findings;
  if (!fault) return;
  throw new Refused(`At ${joinPointer(fault.path.slice(2))}: ${fault.message} ${fault.hint}`);
}

function describeNearMiss({ subschema, written, meant }: NearMiss): string {
  return `${quote(written)} at ${canonicalKey(subschema)} is not a keyword, ` +
    `and gets no assertion. Did you mean "${meant}"?`;
}

/** One sentence for each open point, however many assertions rest on it. */
function describeOpenAssertions(open: readonly OpenAssertion[], verb: string): string[] {
  return [...groupBy(open, ({ point }) => point)].map(([point, group]) => {
    const keywords = [...new Set(group.map(({ assertion }) => quote(assertion.keyword)))];
    return `${verb} ${count(group.length, "assertion")} on ${list(keywords)}, which a conforming ` +
      `implementation may fail. ${group[0]!.dialect.name} leaves this open: ` +
      OPEN_POINTS[point].question;
  });
}

function describeInvalidInstances(dialectCase: DialectCase, tests: readonly Test[]): string[] {
  return tests.flatMap((test, i) => {
    const trace = dialectCase.evaluate(test);
    if (trace instanceof CannotEvaluate || trace.valid) return [];
    return `Instance ${i + 1} gets assertions that expect nothing. ${explainValidity(trace).text}.`;
  });
}

/** A warning for each feature that the case needs and that an implementation may lack. */
function describeOptionalFeatures(model: CaseModel): string[] {
  const needs = model.claimed.flatMap((dialect) => {
    const dialectCase = new DialectCase(model, dialect);
    const met = model.value.tests.flatMap((test) => {
      const trace = dialectCase.evaluate(test);
      return trace instanceof CannotEvaluate ? [] : [...trace.openPoints];
    });
    return [...new Set(met)].filter((point) => OPEN_POINTS[point].optionalFeature)
      .map((point) => ({ point, dialect }));
  });
  return [...groupBy(needs, ({ point }) => point)].map(([point, group]) =>
    `An implementation of ${listDialects(group.map(({ dialect }) => dialect))} may refuse the ` +
    `schema, because this is left open: ${OPEN_POINTS[point].question} ` +
    "Change the schema or --compatibility, or write the case to a folder named optional."
  );
}

/** Takes the assertions that rest on an open point out of their tests, unless the case is optional. */
function handleOpenPoints(
  dialectCases: readonly DialectCase[],
  tests: readonly Test[],
  { isOptional }: NewCaseOptions,
  warnings: string[],
): void {
  const open = tests.flatMap((test) => findOpenAssertions(dialectCases, test));
  warnings.push(...describeOpenAssertions(open, isOptional ? "Kept" : "Left out"));
  if (isOptional) return;
  const leftOut = new Set(open.map(({ assertion }) => assertion));
  for (const [i, test] of tests.entries()) {
    test.assertions = test.assertions.filter((assertion) => !leftOut.has(assertion));
    if (test.assertions.length > 0) continue;
    throw new Refused(
      `Instance ${i + 1} has no assertion that the specification requires. To keep the ` +
        "others, write the case to a folder named optional.",
    );
  }
}

function completeCase(input: CaseInput, options: NewCaseOptions, warnings: string[]): Case {
  const { description, compatibility, schema, externalSchemas, instances } = input;
  const tests = instances.map((slot): Test =>
    Object.assign(withSlot({}, "instance", slot), { assertions: [] })
  );
  const value: Case = { description, compatibility, schema, externalSchemas, tests };
  requireWithinLimits(value);
  const model = CaseModel.of(value);
  const assessment = assessInOwnDialect(model);
  const { dialectCase: home } = assessment;
  warnings.push(...nearMisses(home.index).map(describeNearMiss));
  requireSoundSchemas(assessment);

  for (const test of tests) {
    const assertions = writeAssertions(home, test, options);
    if (typeof assertions === "string") throw new Refused(assertions);
    if (assertions.length === 0) throw new Refused(NOTHING_TO_ASSERT);
    test.assertions = assertions;
  }
  warnings.push(...describeInvalidInstances(home, tests));
  const claimed = compatibility === undefined
    ? [home]
    : model.claimed.map((dialect) => new DialectCase(model, dialect));
  handleOpenPoints(claimed, tests, options, warnings);
  requireWithinLimits(value);
  const expectations = tests.flatMap((test) => test.assertions).map(({ expected }) => expected);
  if (expectations.every((expected) => Object.keys(expected).length === 0)) {
    warnings.push(EXPECTS_NOTHING);
  }

  value.compatibility ??= formatDialectRange([home.dialect]);
  const { schema: trimmed, removed } = removeNeedlessKeywords(value);
  value.schema = trimmed;
  if (removed.length > 0) {
    warnings.push(
      `Left out the schema's ${list(removed.map(quote))}, which the case does not need.`,
    );
  }
  if (compatibility === undefined && home.index.root.metaSchema === undefined) {
    const everywhere = CaseModel.of({ ...value, compatibility: undefined });
    value.compatibility = formatDialectRange(widestRange(everywhere));
  }
  if (!options.isOptional) warnings.push(...describeOptionalFeatures(CaseModel.of(value)));
  return value;
}

/**
 * Completes a case with the reference's answers. Unless `compatibility` is given, it becomes the
 * dialect that `$schema` names, or else the widest range in which the case holds.
 */
export function makeCase(input: CaseInput, options: NewCaseOptions = {}): NewCaseResult {
  const warnings: string[] = [];
  try {
    return { value: completeCase(input, options, warnings), warnings };
  } catch (error) {
    if (error instanceof Refused) return { refusal: error.message, warnings };
    throw error;
  }
}
