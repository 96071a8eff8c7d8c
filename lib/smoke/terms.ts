// Modules and programs have different names for the same fields. Advice uses the adapter's own.

import type { JsonObject } from "../json/json.ts";
import type { Annotation } from "../harness/adapter.ts";

export interface AdapterTerms {
  isProgram: boolean;
  /** The field that holds the external schemas. */
  externalSchemas: string;
  /** The field that holds an annotation's location in the schema. */
  location: string;
  /** An annotation as the adapter should give it. */
  annotation(expected: Partial<Annotation>): JsonObject;
}

export const MODULE_TERMS: AdapterTerms = {
  isProgram: false,
  externalSchemas: "externalSchemas",
  location: "schemaLocation",
  annotation: (expected) => expected as JsonObject,
};

export const PROGRAM_TERMS: AdapterTerms = {
  isProgram: true,
  externalSchemas: "registry",
  location: "keywordLocation",
  annotation: ({ instanceLocation, keyword, schemaLocation, value }) =>
    ({
      instanceLocation,
      keyword,
      keywordLocation: `${schemaLocation}/${keyword}`,
      annotation: value,
    }) as JsonObject,
};
