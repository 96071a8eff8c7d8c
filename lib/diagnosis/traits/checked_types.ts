// Which type of value each assertion or applicator looks at.

import type { Dialect } from "../../format/dialects.ts";
import { keywordIn } from "../../locations/keywords.ts";

/** The types of value for which there are keywords that ignore all others. */
export type CheckedType = "object" | "array" | "string" | "number";

const CHECKED_TYPES: readonly [CheckedType, RegExp][] = [
  ["object", /[pP]ropert|^required$|^depend/],
  ["array", /[iI]tems$|[cC]ontains$/],
  ["string", /Length$|^pattern$/],
  ["number", /imum$|^multipleOf$|^divisibleBy$/],
];

/** The one type of value that a keyword looks at. It has none if it looks at every value. */
export function findCheckedType(dialect: Dialect, name: string): CheckedType | undefined {
  // In draft 3, `required` is about the absence of the value, whatever its type.
  if (!keywordIn(dialect, name) || (name === "required" && dialect.release === 3)) return undefined;
  return CHECKED_TYPES.find(([, names]) => names.test(name))?.[0];
}
