// A schema with a dynamic reference, and several resources that refer to it and may override its
// dynamic anchor. Random nesting seldom reaches one dynamic reference through two dynamic scopes.

import type { JsonObject } from "../../json/json.ts";
import { tupleKeyword } from "../../locations/keywords.ts";
import { type Builder, inPart, inPlace, type Site, type Write } from "./builder.ts";
import { newResource, writeDynamicRef, writeElsewhere, writeReference } from "./resources.ts";

/** Writes a new resource as a definition. Returns its root or one of its definitions, to refer to. */
function writeResource(site: Site, builder: Builder, write: Write): JsonObject {
  let entry: JsonObject | undefined;
  const root = writeElsewhere(site, builder, (schema, outer) => {
    const inner = outer.resource.root === schema ? outer : newResource(schema, outer, builder);
    if (builder.random.chance(0.7)) return write(schema, inner, builder);
    entry = writeElsewhere(inner, builder, write);
  });
  return entry ?? root;
}

const generic: Write = (schema, site, builder) => {
  if (builder.dialect.release > 2019 && builder.random.chance(0.4)) {
    return writeDynamicRef(schema, site, builder);
  }
  const keyword = site.kind === "array" ? "items" : "additionalProperties";
  schema[keyword] = builder.subschema(inPart(site, site.kind), writeDynamicRef);
};

export const writeGenerics: Write = (schema, site, builder) => {
  const { random, dialect, names } = builder;
  const shared = writeResource(site, builder, generic);
  const use: Write = (user) => writeReference(user, shared, builder);
  const user = (at: Site): JsonObject => {
    const branch: JsonObject = {};
    if (random.chance(0.5)) writeReference(branch, writeResource(at, builder, use), builder);
    else builder.fill(branch, newResource(branch, at, builder), use);
    return branch;
  };
  if (random.chance(0.5)) {
    schema[random.pick(["allOf", "anyOf"])] = random.repeat(1, 3, () => user(inPlace(site)));
  } else if (site.kind === "array") {
    schema[tupleKeyword(dialect)] = random.repeat(2, 2, () => user(inPart(site, site.kind)));
  } else {
    const entries = random.some(names, 2).map((name) => [name, user(inPart(site, site.kind))]);
    schema.properties = Object.fromEntries(entries);
  }
};
