// The patterns and formats on whose meaning every implementation must agree.

import { isString } from "../json/json.ts";
import { keywordValue } from "../locations/subschema.ts";
import type { Application } from "../reference/mod.ts";

/** Each pattern with strings that it matches. */
export const PATTERNS: Readonly<Record<string, readonly string[]>> = {
  "^a": ["a", "ab", "abc"],
  "b$": ["b", "ab"],
  "a": ["a", "ba"],
  "^[a-c]+$": ["c", "abc"],
  "^(a|b)$": ["a", "b"],
  "^ab$": ["ab"],
  "^x-": ["x-a", "x-b"],
  "[0-9]": ["1", "xyz1"],
  "a/b|~": ["a/b", "a~b"],
  ".*": ["", "d"],
  ".+": ["d"],
  "": ["d"],
};

/** Each format with strings that conform to it. */
export const FORMATS: Readonly<Record<string, readonly string[]>> = {
  "date": ["2020-01-31"],
  "date-time": ["2020-01-31T12:00:00Z"],
  "email": ["a@example.com"],
  "ipv4": ["192.0.2.1"],
  "uri": ["urn:example:a"],
  "uri-reference": ["a", "b", "ab", "ba", "abc", "xyz1"],
};

/**
 * Whether `format` may be asserted on a string that is not listed for it above. Implementations
 * check formats more or less strictly, so no answer is expected there.
 */
export function meetsUntestedFormat({ subschema, instance }: Application): boolean {
  const { release } = subschema.dialect;
  if (release === 2019 || release === 2020 || !isString(instance)) return false;
  const format = keywordValue(subschema, "format");
  return isString(format) && !FORMATS[format]?.includes(instance);
}
