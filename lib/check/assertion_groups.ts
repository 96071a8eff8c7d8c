import { groupBy } from "../system/group_by.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { stringifySlot } from "../json/stringify.ts";
import { withSlot, writtenKeys } from "../json/written.ts";
import { compareExactly } from "../harness/compare.ts";
import type { CaseModel } from "./case_model.ts";
import type { AssertionClaim } from "./claims.ts";

/** The groups of two or more assertions that have the same instance, location and keyword. */
export function groupAssertionsByTarget({ assertions }: CaseModel): AssertionClaim[][] {
  if (assertions.length < 2) return [];
  const byPlace = groupBy(
    assertions,
    ({ assertion: { location, keyword } }) => `${keyword.length} ${keyword}${location}`,
  );
  return [...byPlace.values()].filter((group) => group.length > 1)
    .flatMap((
      group,
    ) => [...groupBy(group, ({ test }) => stringifySlot([test, "instance"])).values()])
    .filter((group) => group.length > 1);
}

/**
 * Whether two assertions of such a group expect the same annotations, however their keys are spelt.
 */
export function agree(
  model: CaseModel,
  { test, assertion }: AssertionClaim,
  { assertion: other }: AssertionClaim,
): boolean {
  if (jsonEqual(assertion.expected, other.expected)) return true;
  const answer = writtenKeys(other.expected).map((schemaLocation) =>
    withSlot(
      { instanceLocation: other.location, keyword: other.keyword, schemaLocation },
      "value",
      [other.expected, schemaLocation],
    )
  );
  return compareExactly({ index: model.index(), instance: test.instance, assertion }, answer)
    .length === 0;
}
