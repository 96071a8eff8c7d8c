import type { Dialect } from "../format/dialects.ts";
import type { Json, JsonObject } from "../json/json.ts";

/** A value that its meta-schema does not allow. */
interface FailsMetaSchema {
  kind: "meta-schema";
  /** The part of the meta-schema that the value fails. */
  rules: JsonObject;
  /** The keyword of `rules` that fails. It is empty if that part is the schema `false`. */
  keyword: string;
}

/** A value that breaks a rule in the text of the specification. */
export interface BreaksText {
  kind: "pattern" | "unknown-keyword" | "unknown-format" | "dynamic-ref" | "id" | "misplaced";
  message: string;
}

/** Something in a case's schemas that their dialect does not allow. */
export type SchemaViolation = (FailsMetaSchema | BreaksText) & {
  /** The key in `externalSchemas`; empty for the case's own schema. */
  document: string;
  /** From the root of the document to the value at fault. */
  path: readonly string[];
  dialect: Dialect;
  value: Json;
};
