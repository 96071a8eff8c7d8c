// The keys of an `expected`, each with the subschema that it names.

import { type Edit, replace } from "../json/edits.ts";
import type { Path } from "../json/json.ts";
import { writtenKeys } from "../json/written.ts";
import { canonicalKey, type Subschema } from "../locations/subschema.ts";
import type { AssertionClaim } from "./claims.ts";
import type { DialectCase } from "./dialect_case.ts";
import type { ClaimInDialect } from "./verify.ts";

/** One key of one `expected`. */
export interface ExpectedKey {
  key: string;
  path: Path;
  /** The subschema that it names. */
  place: Subschema | undefined;
}

/** What the rules on keys look at. */
export interface AssertionInDialect extends ClaimInDialect {
  claim: AssertionClaim;
  keys: readonly ExpectedKey[];
}

export function resolveExpectedKeys(
  { index }: DialectCase,
  { path, assertion }: AssertionClaim,
): ExpectedKey[] {
  return writtenKeys(assertion.expected)
    .map((key) => ({ key, path: [...path, "expected", key], place: index.resolve(key) }));
}

/** Makes a key the canonical one for `place`, unless another of `keys` names that place already. */
export function respellKey(
  { model }: DialectCase,
  keys: readonly ExpectedKey[],
  { key, path }: ExpectedKey,
  place: Subschema,
): Edit | undefined {
  const isTaken = keys.some((other) => other.key !== key && other.place === place);
  return isTaken
    ? undefined
    : replace(model.source.nodeAt(path).key!, JSON.stringify(canonicalKey(place)));
}
