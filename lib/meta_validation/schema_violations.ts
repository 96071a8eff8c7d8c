import type { SchemaIndex } from "../locations/schema_index.ts";
import { metaSchemaViolations } from "./meta_schema_violations.ts";
import { textViolations } from "./text_violations.ts";
import type { SchemaViolation } from "./violation.ts";

function locate({ document, path }: SchemaViolation): string {
  return JSON.stringify([document, path]);
}

/** Everything in the case's schemas that their dialects do not allow. May throw `CannotEvaluate`. */
export function schemaViolations(index: SchemaIndex): SchemaViolation[] {
  const byText = textViolations(index.subschemas);
  const byMetaSchema = metaSchemaViolations(index);
  if (byText.length === 0) return byMetaSchema;
  // Where both find fault with one value, the rule of the text has the clearer message.
  const explained = new Set(byText.map(locate));
  return [...byMetaSchema.filter((found) => !explained.has(locate(found))), ...byText];
}
