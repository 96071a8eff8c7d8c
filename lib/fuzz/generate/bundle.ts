// A bundle: several schema resources, each with a reference to a definition of its own. All those
// definitions have one name, so the same pointer has several targets. That misleads an
// implementation that looks references up, or detects cycles, by the pointer alone.

import type { JsonObject } from "../../json/json.ts";
import { type Builder, inPart, inPlace, type Site, type Write } from "./builder.ts";
import {
  define,
  newResource,
  perhapsAddAnchor,
  writeElsewhere,
  writeReference,
} from "./resources.ts";

const MAX_DEPTH = 3;

/** Makes a schema object the root of a further resource. Returns its definition, if it got one. */
function addResource(root: JsonObject, outer: Site, builder: Builder): JsonObject | undefined {
  const site = outer.resource.root === root ? outer : newResource(root, outer, builder);
  return site.resource.root === root ? writeBundle(root, site, builder) : undefined;
}

/** Writes a definition and a reference to it, and returns the definition. */
export function writeBundle(root: JsonObject, site: Site, builder: Builder): JsonObject {
  const { random, dialect, names } = builder;
  const definition: JsonObject = {};
  define(root, definition, builder, names[0]);
  const embedded = (at: Site): JsonObject => {
    const schema: JsonObject = {};
    builder.fill(schema, at, addResource);
    return schema;
  };
  const goesOn = site.depth === 0 || (site.depth < MAX_DEPTH && random.chance(0.3));
  // Where the next resource stands.
  const next = goesOn && random.pick(["definition", "behind", "behind", "branch", "property"]);
  if (next === "definition") builder.fill(definition, inPlace(site), addResource);
  else if (next === "behind") {
    let inner: JsonObject | undefined;
    const write: Write = (schema, at) => inner = addResource(schema, at, builder);
    const other = writeElsewhere(inPlace(site), builder, write);
    writeReference(definition, inner && random.chance(0.6) ? inner : other, builder);
  } else {
    perhapsAddAnchor(definition, site, builder);
    builder.fill(definition, { ...site, depth: builder.depth });
  }

  // Up to draft 7, `$ref` cannot stand beside other keywords.
  const holder = dialect.release >= 2019 && random.chance(0.7) ? root : {};
  writeReference(holder, definition, builder);
  if (holder !== root) root.allOf = [holder];
  if (next === "branch") root.anyOf = random.repeat(1, 2, () => embedded(inPlace(site)));
  if (next === "property") {
    root.properties = { [random.pick(names)]: embedded(inPart(site, site.kind)) };
  }
  return definition;
}
