// Where Hyperjump's answer says nothing about a case: it lacks the feature, or has a known fault.
// Each test here is as narrow as it can cheaply be, since a blind spot hides real mistakes too.

import { V1 } from "../format/dialects.ts";
import { type Json, member } from "../format/json.ts";
import type { Assertion, Test } from "../format/types.generated.ts";
import { annotatesWithResult, idKeyword, keywordIn } from "../locations/keywords.ts";
import { canAnnotate, type Candidate, candidatesAt } from "../locations/candidates.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import {
  ignoresSiblings,
  keywordsOf,
  keywordValue,
  type Subschema,
} from "../locations/subschema.ts";
import { turnsOnDigits } from "./delicate_numbers.ts";

export interface BlindSpot {
  reason: string;
  /** Whether other dialects are no guide to the answer either. */
  isOpen?: boolean;
}

function has(place: Subschema, keyword: string): boolean {
  return keywordValue(place, keyword) !== undefined;
}

/** Whether the keyword's value is data with a member that Hyperjump would act on or remove. */
function hasFalseIdentifier(place: Subschema, keyword: string): boolean {
  const { dialect } = place;
  const names = [
    "$schema",
    idKeyword(dialect),
    ...dialect.release <= 7 ? ["$ref"] : ["$anchor", "$dynamicAnchor"],
  ];
  const holds = (value: Json | undefined): boolean =>
    typeof value === "object" && value !== null &&
    (names.some((name) => typeof member(value, name) === "string") ||
      Object.values(value).some(holds));
  const { holds: holdsSchemas, role } = keywordIn(dialect, keyword) ?? {};
  return (!holdsSchemas || role === "annotation") && holds(keywordValue(place, keyword));
}

function isBesideRef(place: Subschema | undefined): boolean {
  return place?.parent !== undefined &&
    (ignoresSiblings(place.parent) || isBesideRef(place.parent));
}

const IN_SCHEMAS:
  readonly (BlindSpot & { applies(place: Subschema, index: SchemaIndex): boolean })[] = [
    {
      reason: "it lets contains evaluate items in 2019-09",
      isOpen: true,
      applies: (place, { subschemas }) =>
        place.dialect.release === 2019 && has(place, "contains") &&
        subschemas.some((other) => has(other, "unevaluatedItems")),
    },
    { reason: "it has no draft 3", applies: ({ dialect }) => dialect.release === 3 },
    {
      reason: "it takes members of data for identifiers",
      applies: (place, { references }) =>
        keywordsOf(place).some((name) =>
          (references.length > 0 || name === "enum" || name === "const") &&
          hasFalseIdentifier(place, name)
        ),
    },
    {
      reason: "it mishandles the siblings of $ref before 2019-09",
      applies: (place, { references }) =>
        ignoresSiblings(place) &&
        (has(place, idKeyword(place.dialect)) ||
          references.some(({ target }) => isBesideRef(target))),
    },
    {
      reason: "it ignores an empty pattern in additionalProperties",
      applies: (place) =>
        has(place, "additionalProperties") &&
        member(keywordValue(place, "patternProperties"), "") !== undefined,
    },
    {
      reason: "its dynamic scope leaks between neighbouring resources",
      applies: (place, { references }) =>
        references.some(({ keyword }) => keyword !== "$ref") &&
        [...place.children].some(([name, children]) =>
          keywordIn(place.dialect, name)!.role === "applicator" &&
          children.slice(0, -1).some((child) => child.resource === child)
        ),
    },
  ];

/** A blind spot that covers every assertion of a case. */
export function blindToCase(index: SchemaIndex): BlindSpot | undefined {
  return IN_SCHEMAS.find(({ applies }) => index.subschemas.some((place) => applies(place, index)));
}

/** A blind spot that covers one test. */
export function blindToTest(index: SchemaIndex, test: Test): BlindSpot | undefined {
  return turnsOnDigits(index, test)
    ? { reason: "it reads numbers as doubles", isOpen: true }
    : undefined;
}

function blindToMeeting({ subschema, keyword, via }: Candidate): BlindSpot | undefined {
  const { dialect } = subschema;
  if (
    annotatesWithResult(dialect, keyword) ||
    (dialect.release === V1 && /^(min|max)Contains$/.test(keyword))
  ) {
    return { reason: "it gives no values for applicators", isOpen: true };
  }
  const isUnknown = keyword === "definitions"
    ? dialect.release >= 2019
    : dialect.release < 2020 && !keywordIn(dialect, keyword);
  if (isUnknown) {
    return { reason: "it collects keywords that the dialect leaves undefined", isOpen: true };
  }
  if (via.some((step) => step.keyword === "contains" && step.holder.dialect.release <= 7)) {
    return { reason: "its contains stops at the first match before 2019-09" };
  }
  if (hasFalseIdentifier(subschema, keyword)) {
    return { reason: "it strips identifiers from annotation values" };
  }
  const isFalse = keyword === "contentSchema" && keywordValue(subschema, keyword) === false;
  return isFalse ? { reason: "it drops a contentSchema of false" } : undefined;
}

/** A blind spot that covers one assertion. */
export function blindToAssertion(
  index: SchemaIndex,
  test: Test,
  { location, keyword }: Pick<Assertion, "location" | "keyword">,
): BlindSpot | undefined {
  const candidates = candidatesAt(index, test.instance, location);
  if (!candidates) return { reason: "there are too many ways through the schema", isOpen: true };
  return candidates.filter((one) => one.keyword === keyword && canAnnotate(one))
    .map(blindToMeeting).find((found) => found);
}
