// A generic schema with several users, each of which may override its dynamic anchor. Free nesting
// seldom brings two dynamic scopes to one reference.

import type { JsonObject } from "../../json/json.ts";
import { tupleKeyword } from "../../locations/keywords.ts";
import { type Draft, inPart, inPlace, type Site, type Write } from "./draft.ts";
import { newResource, writeDynamicRef, writeElsewhere, writeReference } from "./resources.ts";

/** Writes a resource of its own, in the definitions at `site`, and returns where to enter it. */
function writeResource(site: Site, draft: Draft, write: Write): JsonObject {
  let entry: JsonObject | undefined;
  const root = writeElsewhere(site, draft, (schema, outer) => {
    const inner = outer.resource.root === schema ? outer : newResource(schema, outer, draft);
    if (draft.random.chance(0.7)) return write(schema, inner, draft);
    entry = writeElsewhere(inner, draft, write);
  });
  return entry ?? root;
}

const generic: Write = (schema, site, draft) => {
  if (draft.dialect.release > 2019 && draft.random.chance(0.4)) {
    return writeDynamicRef(schema, site, draft);
  }
  const keyword = site.kind === "array" ? "items" : "additionalProperties";
  schema[keyword] = draft.subschema(inPart(site, site.kind), writeDynamicRef);
};

export const writeGenerics: Write = (schema, site, draft) => {
  const { random, dialect, names } = draft;
  const shared = writeResource(site, draft, generic);
  const use: Write = (user) => writeReference(user, shared, draft);
  const user = (at: Site): JsonObject => {
    const branch: JsonObject = {};
    if (random.chance(0.5)) writeReference(branch, writeResource(at, draft, use), draft);
    else draft.fill(branch, newResource(branch, at, draft), use);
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
