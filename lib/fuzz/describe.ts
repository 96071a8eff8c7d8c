// Says what a shrunk case shows, and why the specification expects something else.

import { list } from "../system/text.ts";
import type { FailureKind } from "../harness/failure_kind.ts";
import { keywordIn } from "../locations/keywords.ts";
import { keywordsOf } from "../locations/subschema.ts";
import { explainAnnotation, explainValidity, type Explanation } from "../reference/mod.ts";
import { type Discrepancy, keywordOf, subschemaOf } from "../diagnosis/discrepancies.ts";

const code = (text: string): string => `\`${text}\``;

/** What happens. `*` stands for the keyword of the annotation. */
const HAPPENINGS: Readonly<Record<FailureKind, string>> = {
  missing: "* is not reported",
  extra: "* is reported where it must not be",
  value: "* has a wrong value",
  location: "* has a wrong schema location",
  rejects: "A valid instance is rejected",
  accepts: "An invalid instance is accepted",
  error: "The implementation fails with an error",
  timeout: "The implementation does not answer in time",
};

/** A sentence without a full stop. Shrinking has left only keywords that the failure needs. */
export function summaryOf(discrepancy: Discrepancy): string {
  const { fails, expected, sample: { index, dialect } } = discrepancy;
  const keyword = keywordOf(discrepancy);
  const others = [...new Set(index.subschemas.flatMap(keywordsOf))].filter((other) =>
    other !== keyword && keywordIn(dialect, other)?.role !== "container"
  );
  const named = others.length > 6 ? [...others.slice(0, 5).map(code), "more"] : others.map(code);
  const value = expected?.expected;
  const isEmpty = value === null || value === false || value === "" || value === 0;
  const subject = `${code(keyword ?? "")}${isEmpty ? ` of ${JSON.stringify(value)}` : ""}`;
  const happening = HAPPENINGS[fails].replace("*", () => subject);
  return named.length > 0 ? `${happening}, in a schema with ${list(named)}` : happening;
}

export function explanationOf(discrepancy: Discrepancy): Explanation | undefined {
  const { fails, expectation: { trace }, judged: { check: { assertion } } } = discrepancy;
  if (fails === "accepts" || fails === "rejects") return explainValidity(trace);
  const subschema = subschemaOf(discrepancy);
  return assertion && subschema &&
    explainAnnotation(trace, subschema, assertion.keyword, assertion.location);
}
