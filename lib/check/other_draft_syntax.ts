// Hints for values that are right in one draft and that another draft's meta-schema refuses.

import { member } from "../json/json.ts";
import type { SchemaViolation } from "../meta_validation/mod.ts";

/** How to write the value in the violation's own draft, if it is written as in another one. */
export function adviseOnOtherDraftSyntax(violation: SchemaViolation): string | undefined {
  const { path, value, dialect: { release } } = violation;
  const keyword = path.at(-1) ?? "";
  const isBound = /^exclusiveM(in|ax)imum$/.test(keyword);
  const hasNumericBound = (isBound && typeof value === "number") ||
    ["exclusiveMinimum", "exclusiveMaximum"].some((name) =>
      typeof member(value, name) === "number"
    );
  if (release <= 4 && hasNumericBound) {
    return 'Before draft 6, write the limit in "minimum" or "maximum", and set the exclusive keyword to true.';
  }
  if (release >= 6 && isBound && typeof value === "boolean") {
    return `From draft 6 on, "${keyword}" holds the limit itself.`;
  }
  if (keyword === "required" && release === 3 && Array.isArray(value)) {
    return 'In draft 3, write "required": true in the schema of each property.';
  }
  if (keyword === "required" && release > 3 && typeof value === "boolean") {
    return 'From draft 4 on, "required" is a list of names, beside "properties".';
  }
  if (keyword === "items" && release >= 2020 && Array.isArray(value)) {
    return 'From draft 2020-12 on, a list of schemas goes in "prefixItems".';
  }
  if (keyword === "$id" && release >= 2019 && String(value).startsWith("#")) {
    return 'From draft 2019-09 on, write a name in "$anchor", without the "#".';
  }
  const wantsSchema = violation.kind === "meta-schema" &&
    (violation.rules.type === "object" || keyword === "items");
  if (release <= 4 && wantsSchema && typeof value === "boolean") {
    return "Before draft 6, true and false are not schemas. Write {} for true.";
  }
  return undefined;
}
