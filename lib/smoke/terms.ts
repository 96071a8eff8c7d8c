// A module and a program call the same things by different names, and each is told its own.

import type { JsonObject } from "../json/json.ts";
import type { Annotation } from "../harness/adapter.ts";

export interface Terms {
  externalSchemas: string;
  /** The field that holds an annotation's place in the schema. */
  location: string;
  /** What that field is at the root of the schema, for a title. */
  rootLocation: string;
  /** How to name the root document. */
  rootAdvice: string;
  /** An annotation as the adapter should give it. */
  annotation(wanted: Partial<Annotation>): JsonObject;
}

export const MODULE_TERMS: Terms = {
  externalSchemas: "externalSchemas",
  location: "schemaLocation",
  rootLocation: "#",
  rootAdvice: "Load the schema under retrievalUri.",
  annotation: (wanted) => wanted as JsonObject,
};

export const PROGRAM_TERMS: Terms = {
  externalSchemas: "registry",
  location: "keywordLocation",
  rootLocation: "#/title",
  rootAdvice: "Give the fragment alone for the root document.",
  annotation: ({ instanceLocation, keyword, schemaLocation, value }) =>
    ({
      instanceLocation,
      keyword,
      keywordLocation: `${schemaLocation}/${keyword}`,
      annotation: value,
    }) as JsonObject,
};
