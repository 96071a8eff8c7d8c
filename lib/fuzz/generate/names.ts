// A keyword that looks at every property, and an object for each of many unusual names. Some
// implementations skip a name that they take for a comment or for a member of their own.

import { isAvailable, type Write } from "./builder.ts";
import { AWKWARD_NAMES } from "./values.ts";

const KEYWORDS: readonly string[] = [
  "additionalProperties",
  "additionalProperties",
  "unevaluatedProperties",
  "propertyNames",
];

export const writeNames: Write = (schema, _, builder) => {
  const { random } = builder;
  const usable = KEYWORDS.filter((keyword) => isAvailable({ keywords: [keyword] }, builder));
  for (const keyword of random.some(usable, 1)) schema[keyword] = { type: "null" };
  for (const name of random.some(AWKWARD_NAMES, 3).flat()) {
    builder.suggestedInstances.push({ [name]: 1 });
  }
};
