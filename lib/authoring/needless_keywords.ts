// A published schema has `$schema` and `$id`, which a test case should have only if it needs them.

import { CaseModel } from "../check/case_model.ts";
import { checkCase } from "../check/check_case.ts";
import { needlessId } from "../check/rules/needless_id.ts";
import { needlessSchema } from "../check/rules/needless_schema.ts";
import type { Case } from "../format/types.generated.ts";
import { isObject, type JsonObject } from "../json/json.ts";
import { rememberKeys, withSlot, writtenKeys } from "../json/written.ts";

function withoutKeys(schema: JsonObject, removed: readonly string[]): JsonObject {
  const keys = writtenKeys(schema).filter((key) => !removed.includes(key));
  const copy = {};
  for (const key of keys) withSlot(copy, key, [schema, key]);
  rememberKeys(copy, keys);
  return copy;
}

/** The schema of a case without the root keywords that `check` calls needless, and their names. */
export function removeNeedlessKeywords(value: Case): { schema: Case["schema"]; removed: string[] } {
  const { schema } = value;
  if (!isObject(schema) || !["$schema", "$id", "id"].some((key) => Object.hasOwn(schema, key))) {
    return { schema, removed: [] };
  }
  const removed = checkCase(CaseModel.of(value)).findings
    .filter(({ rule }) => rule === needlessId.name || rule === needlessSchema.name)
    .map(({ path }) => String(path.at(-1)));
  return { schema: withoutKeys(schema, removed), removed };
}
