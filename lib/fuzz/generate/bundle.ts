// A bundle: schema resources inside one another, each with a reference to a definition of its own.
// The references have the same text and different targets, which misleads an implementation that
// looks them up or detects cycles by their text.

import type { JsonObject } from "../../json/json.ts";
import { type Builder, inPart, inPlace, type Site, type Write } from "./builder.ts";
import { define, newResource, perhapsAddAnchor, writeReference } from "./resources.ts";

const MAX_DEPTH = 3;

/** Makes an empty schema object the root of a further resource of the bundle. */
function embed(schema: JsonObject, site: Site, builder: Builder): JsonObject {
  const inner = newResource(schema, site, builder);
  builder.fill(schema, inner, inner === site ? undefined : writeBundle);
  return schema;
}

export const writeBundle: Write = (schema, site, builder) => {
  const { random, dialect, names } = builder;
  const target: JsonObject = {};
  define(schema, target, builder, names[0]);
  const goesOn = site.depth === 0 || (site.depth < MAX_DEPTH && random.chance(0.3));
  // The next resource is the target itself, or stands beside the reference.
  const next = goesOn ? random.pick(["target", "target", "branch", "property"]) : undefined;
  if (next === "target") embed(target, inPlace(site), builder);
  else {
    perhapsAddAnchor(target, site, builder);
    builder.fill(target, { ...site, depth: builder.depth });
  }

  // Up to draft 7, `$ref` cannot stand beside other keywords.
  const holder = dialect.release >= 2019 && random.chance(0.7) ? schema : {};
  writeReference(holder, target, builder);
  if (holder !== schema) schema.allOf = [holder];
  if (next === "branch") {
    schema.anyOf = random.repeat(1, 2, () => embed({}, inPlace(site), builder));
  } else if (next === "property") {
    schema.properties = { [random.pick(names)]: embed({}, inPart(site, site.kind), builder) };
  }
};
