// Makes a complete case from a schema and some instances.

import { CaseModel } from "../check/case_model.ts";
import { DialectCase } from "../check/dialect_case.ts";
import { homeOf } from "../check/dialect_fit.ts";
import { type NearMiss, nearMisses } from "../check/near_misses.ts";
import { compatibilityOf } from "../format/compatibility.ts";
import { Source } from "../json/source.ts";
import { stringify } from "../json/stringify.ts";
import { quote } from "../system/text.ts";
import type { Case, Test } from "../format/types.generated.ts";
import { type Slot, withSlot } from "../json/written.ts";
import { joinPointer } from "../locations/pointer.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { CannotEvaluate, explainValidity } from "../reference/mod.ts";
import { answerIn, caveatOn, claimOf, FROM_META_SCHEMA } from "./answer.ts";
import { assessSchemas } from "./consult.ts";
import { type QuestionOptions, questionsAbout } from "./questions.ts";
import { widestRange } from "./widest_range.ts";

export interface Draft
  extends Pick<Case, "description" | "compatibility" | "schema" | "externalSchemas"> {
  instances: readonly Slot[];
}

/** A finished case, or why there can be none, with what its author should know. */
export type Made =
  & { warnings: string[] }
  & ({ value: Case; refusal?: undefined } | { refusal: string });

const NOTHING_TO_ASSERT = "The schema has no annotation keyword, so there is nothing to assert. " +
  "Add one, such as title, or give --applicators for a schema of 2019-09 or later.";

/** Why a case could not be read back from a file, if it is past a limit. */
function excessOf(value: Case): string | undefined {
  const [problem] = new Source("", stringify({ suite: [value] })).problems;
  return problem && `${problem.message} ${problem.hint}`;
}

/** A test with its assertions, or why the reference has no answer. */
function completed(home: DialectCase, test: Test, options: QuestionOptions): Test | string {
  const assertions = [];
  for (const question of questionsAbout(home.index, test.instance, options)) {
    const { expected, refusal } = answerIn(home, test, question);
    if (refusal === FROM_META_SCHEMA) continue;
    if (!expected) return refusal;
    assertions.push({ ...question, expected });
  }
  if (assertions.length === 0) return NOTHING_TO_ASSERT;
  return Object.assign(withSlot({}, "instance", [test, "instance"]), { assertions });
}

function describeNearMiss({ subschema, written, meant }: NearMiss): string {
  return `${quote(written)} at ${canonicalKey(subschema)} is not a keyword, ` +
    `and gets no assertion. Did you mean "${meant}"?`;
}

/** What may surprise the author of a finished test. */
function warningsOn(
  home: DialectCase,
  claimed: readonly DialectCase[],
  test: Test,
  name: string,
): string[] {
  const trace = home.evaluate(test);
  const warnings = trace instanceof CannotEvaluate || trace.valid ? [] : [
    `${name} gets assertions that expect nothing. ${explainValidity(trace).text}.`,
  ];
  for (const assertion of test.assertions) {
    const { keyword, location, expected } = assertion;
    const caveat = caveatOn(claimed, claimOf(test, assertion, expected));
    if (caveat) return [...warnings, `${name}, ${quote(keyword)} at ${quote(location)}: ${caveat}`];
  }
  return warnings;
}

/** Completes a case: assertions from the reference, and the widest `compatibility` that holds. */
export function makeCase({ instances, ...draft }: Draft, options: QuestionOptions = {}): Made {
  const { description, compatibility, schema, externalSchemas } = draft;
  const withTests = (tests: Test[]): Case => ({
    description,
    compatibility,
    schema,
    externalSchemas,
    tests,
  });
  const bare = withTests(instances.map((slot) => withSlot({ assertions: [] }, "instance", slot)));
  const bareExcess = excessOf(bare);
  if (bareExcess) return { refusal: bareExcess, warnings: [] };
  const { dialectCase: home, findings: [fault] } = homeOf(assessSchemas(CaseModel.of(bare)));
  const warnings = nearMisses(home.index).map(describeNearMiss);
  if (fault) {
    const place = joinPointer(fault.path.slice(2));
    return { refusal: `At ${place}: ${fault.message} ${fault.hint}`, warnings };
  }

  const tests: Test[] = [];
  for (const test of bare.tests) {
    const result = completed(home, test, options);
    if (typeof result === "string") return { refusal: result, warnings };
    tests.push(result);
  }
  const value = withTests(tests);
  const excess = excessOf(value);
  if (excess) return { refusal: excess, warnings };
  const model = CaseModel.of(value);
  const dialects = compatibility === undefined ? widestRange(model) : model.claimed;
  value.compatibility ??= compatibilityOf(dialects);
  const claimed = dialects.map((dialect) => new DialectCase(model, dialect));
  warnings.push(
    ...tests.flatMap((test, i) => warningsOn(home, claimed, test, `Instance ${i + 1}`)),
  );
  return { value, warnings };
}
