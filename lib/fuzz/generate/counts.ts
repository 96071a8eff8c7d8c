// `contains` with its bounds, and arrays with each small number of matches. Implementations have
// separate code for each mix of bounds, and for a bound of zero.

import type { Json, JsonObject } from "../../json/json.ts";
import type { Write } from "./builder.ts";

const MATCH = "a";
const OTHER = 1;

/** Keywords that apply one subschema, and may stand both beside `contains` and inside it. */
const REPEATABLE: readonly string[] = ["items", "items", "unevaluatedItems", "not"];

export const writeCounts: Write = (schema, site, builder) => {
  const { random } = builder;
  const contains: JsonObject = {};
  builder.fill(contains, site, (inner) => inner.type = "string");
  schema.contains = random.chance(0.1) ? random.chance(0.5) : contains;
  if (random.chance(0.8)) schema.minContains = random.pick([0, 0, 1, 2]);
  if (random.chance(0.7)) schema.maxContains = random.integer(0, 3);
  if (random.chance(0.4)) {
    // An implementation that mixes up the two locations uses one subschema for both.
    const keyword = random.pick(REPEATABLE);
    schema[keyword] = { enum: keyword === "not" ? [null] : [MATCH, OTHER] };
    contains[keyword] = { enum: [OTHER] };
  }
  for (const matches of [0, 1, 2, 3]) {
    const items: Json[] = Array(matches).fill(MATCH);
    builder.suggestedInstances.push(items, random.some([...items, OTHER], matches + 1));
  }
};
