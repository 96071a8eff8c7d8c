// A recursive schema, and instances that are valid or invalid only at the bottom of a long chain.
// A guard against endless references may stop an implementation before it gets there.

import type { Json, JsonObject } from "../../json/json.ts";
import type { Write } from "./builder.ts";
import { define, writeReference } from "./resources.ts";

const DEPTHS: readonly number[] = [2, 5, 12, 24];

export const writeRecursion: Write = (schema, site, builder) => {
  const { random, names: [name = ""] } = builder;
  const isArray = random.chance(0.4);
  const node: JsonObject = random.chance(0.5) ? schema : {};
  const child: JsonObject = {};
  writeReference(child, node, builder);
  const writeNode: Write = (target) => {
    target.type = [isArray ? "array" : "object", "string"];
    if (isArray) target.items = child;
    else if (random.chance(0.3)) target.additionalProperties = child;
    else target.properties = { [name]: child };
  };
  if (node === schema) writeNode(node, site, builder);
  else {
    define(schema, node, builder);
    builder.fill(node, site, writeNode);
    const entry: JsonObject = {};
    writeReference(entry, node, builder);
    schema[builder.dialect.release === 3 ? "extends" : "allOf"] = [entry];
  }

  const nest = (value: Json, depth: number): Json =>
    depth === 0 ? value : nest(isArray ? [value] : { [name]: value }, depth - 1);
  for (const depth of random.some(DEPTHS, 2)) {
    builder.suggestedInstances.push(nest("a", depth), nest(1, depth));
  }
};
