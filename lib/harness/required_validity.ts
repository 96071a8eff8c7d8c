// The expectations of `--validity-only`. An annotation test does not say whether its instance is
// valid, so the reference is asked.

import { withSlot } from "../json/written.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  attempt,
  CannotEvaluate,
  evaluate,
  listOpenPoints,
  otherAnswers,
} from "../reference/mod.ts";
import { liesIn } from "./layout.ts";
import type { LoadedTest } from "./load.ts";

/** A test with one check, of its instance's validity. */
interface ValidityTest {
  test: LoadedTest;
  /** Why the test must not be asked, if the specification requires neither answer. */
  skipReason?: string;
}

function expectsAnnotation({ checks }: LoadedTest): boolean {
  return checks.some(({ assertion }) => Object.keys(assertion?.expected ?? {}).length > 0);
}

/** The validity that the specification requires for a test, or a reason to skip the test. */
function requiredValidity(
  index: SchemaIndex,
  test: LoadedTest,
  file: string,
): { valid: boolean; skipReason?: string } {
  const instance = [test, "instance"] as const;
  const trace = attempt(() => evaluate(index, instance));
  if (trace instanceof CannotEvaluate) {
    return { valid: true, skipReason: `The right validity is not known. ${trace.message}` };
  }
  const { valid } = trace;
  // An optional test takes a side on purpose. By expecting an annotation, it says "valid".
  if (valid && liesIn("optional", file) && expectsAnnotation(test)) return { valid };
  if (listOpenPoints(trace, "optionalFeature").length > 0) {
    return { valid, skipReason: "The specification lets an implementation refuse this schema." };
  }
  const isOpen = listOpenPoints(trace, "undefinedBehaviour").length > 0 ||
    otherAnswers(index, instance, trace).some((other) => other.valid !== valid);
  return isOpen
    ? { valid, skipReason: "The specification allows this instance to be valid or invalid." }
    : { valid };
}

/** Replaces the assertions of an annotation test with the validity that the specification gives. */
export function toValidityTest(index: SchemaIndex, test: LoadedTest, file: string): ValidityTest {
  const { valid, skipReason } = requiredValidity(index, test, file);
  const { description, number, line } = test;
  const checks = [{ line: line ?? test.checks[0]!.line, valid }];
  return {
    test: withSlot({ description, number, line, checks }, "instance", [test, "instance"]),
    skipReason,
  };
}
