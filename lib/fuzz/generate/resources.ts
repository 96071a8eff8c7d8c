// Definitions, identifiers, anchors, other documents and dynamic scope.

import { V1 } from "../../format/dialects.ts";
import { type JsonObject, type Schema, setMember } from "../../json/json.ts";
import { idKeyword, tupleKeyword } from "../../locations/keywords.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { definitionsKeyword } from "../../diagnosis/references.ts";
import type { Builder, Resource, Site, Write } from "./builder.ts";

const ANCHORS: readonly string[] = ["n", "m"];

/** A name for a definition. Some are keywords, which mean nothing among the names of definitions. */
function definitionName({ random, rates, names, dialect }: Builder): string {
  if (random.chance(rates.awkward / 2)) {
    return random.pick([idKeyword(dialect), idKeyword(dialect), "properties", "enum"]);
  }
  return random.chance(0.4) ? names[0]! : random.pick(names);
}

/** Adds a definition to a schema object. If the name is taken, it gets a numbered one. */
export function define(
  home: JsonObject,
  definition: Schema,
  builder: Builder,
  name = definitionName(builder),
): void {
  const definitions = (home[definitionsKeyword(builder.dialect)] ??= {}) as JsonObject;
  const isTaken = Object.hasOwn(definitions, name);
  setMember(definitions, isTaken ? `d${Object.keys(definitions).length}` : name, definition);
}

/** A schema that holds `target`, so that a pointer to the target goes through further keywords. */
function enclose(target: JsonObject, { random, names, dialect }: Builder): JsonObject {
  return random.pick<JsonObject>([
    { properties: { [random.pick(names)]: target } },
    { properties: { [names[0]!]: target } },
    { [definitionsKeyword(dialect)]: { [random.pick(names)]: target } },
    { patternProperties: { [random.pick(Object.keys(PATTERNS))]: target } },
    { [tupleKeyword(dialect)]: [{}, target] },
    { items: target },
  ]);
}

/** Gives a subschema an anchor, unless it has one or the resource has used that name. */
function addAnchor(schema: JsonObject, keyword: string, name: string, resource: Resource): void {
  if (resource.anchors.has(name) || keyword in schema) return;
  resource.anchors.set(name, schema);
  schema[keyword] = keyword === "$id" ? `#${name}` : name;
}

/** The subschema with this anchor in the site's resource. It is written if there is none yet. */
function dynamicTarget(name: string, site: Site, builder: Builder, write?: Write): JsonObject {
  const { resource } = site;
  const { random, dialect } = builder;
  if (!resource.anchors.has(name)) {
    const target = site.isInPart && random.chance(0.3) ? resource.root : {};
    const isStatic = dialect.release === 2020 && random.chance(0.15);
    addAnchor(target, isStatic ? "$anchor" : "$dynamicAnchor", name, resource);
    if (target !== resource.root) {
      define(resource.root, target, builder);
      builder.fill(target, {
        ...site,
        depth: Math.max(site.depth, builder.depth - 1),
        isInPart: false,
      }, write);
    }
  }
  return resource.anchors.get(name) ?? resource.root;
}

/** Makes `root` the root of a resource, and returns its site. */
export function enterResource(
  root: JsonObject,
  place: Pick<Resource, "uri" | "document">,
  outer: Pick<Site, "kind" | "depth">,
  builder: Builder,
): Site {
  const { random, rates, dialect } = builder;
  const resource = { root, ...place, anchors: new Map() };
  const site = { kind: outer.kind, depth: outer.depth, resource, isInPart: false };
  if (rates.dynamic && random.chance(0.7)) {
    if (dialect.release === 2019) root.$recursiveAnchor = random.chance(0.8);
    else dynamicTarget(ANCHORS[0]!, { ...site, isInPart: random.chance(0.5) }, builder);
  }
  return site;
}

/** Gives a subschema an identifier, if a URI is left. Returns the site of its keywords. */
export function newResource(schema: JsonObject, site: Site, builder: Builder): Site {
  const uri = builder.freeUris.pop();
  if (uri === undefined) return site;
  schema[idKeyword(builder.dialect)] = uri;
  const document = site.resource.document ?? site.resource;
  return enterResource(schema, { uri, document }, site, builder);
}

/** Like `newResource`, some of the time. */
export function identify(schema: JsonObject, site: Site, builder: Builder): Site {
  return builder.random.chance(builder.rates.id) ? newResource(schema, site, builder) : site;
}

/** Writes a `$ref` whose URI is filled in later. Without a target, one is chosen then. */
export function writeReference(
  holder: JsonObject,
  target: JsonObject | undefined,
  builder: Builder,
): void {
  holder.$ref = "";
  builder.links.push({ holder, keyword: "$ref", target });
}

/** Some of the time, gives a subschema an anchor. */
export function perhapsAddAnchor(schema: JsonObject, { resource }: Site, builder: Builder): void {
  if (!builder.random.chance(builder.rates.anchor)) return;
  const keyword = builder.dialect.release <= 7 ? "$id" : "$anchor";
  addAnchor(schema, keyword, builder.random.pick(ANCHORS), resource);
}

/** The site at the root of a new external schema, if there is a URI left for one. */
function newDocument(site: Site, builder: Builder): Site | undefined {
  const { random, rates, dialect, freeUris } = builder;
  const retrievalUri = freeUris.pop();
  if (retrievalUri === undefined) return undefined;
  const root: JsonObject = builder.externalSchemas[retrievalUri] = {};
  const id = random.chance(rates.id)
    ? random.chance(0.5) ? freeUris.pop() : retrievalUri
    : undefined;
  if (id !== undefined) root[idKeyword(dialect)] = id;
  const inner = enterResource(
    root,
    { uri: id ?? retrievalUri, document: undefined },
    site,
    builder,
  );
  builder.externals.push(inner.resource);
  return inner;
}

/** Writes a subschema as a definition or an external schema, and returns it. */
export function writeElsewhere(site: Site, builder: Builder, write?: Write): JsonObject {
  const { random, rates, externals } = builder;
  let resource = random.chance(0.7) ? site.resource : site.resource.document ?? site.resource;
  if (random.chance(rates.external)) {
    const inner = externals.length > 0 && random.chance(0.3)
      ? undefined
      : newDocument(site, builder);
    if (inner && random.chance(0.6)) {
      builder.fill(inner.resource.root, inner, write);
      return inner.resource.root;
    }
    resource = inner?.resource ?? random.pick(externals) ?? resource;
  }
  const target: JsonObject = {};
  define(resource.root, random.chance(0.2) ? enclose(target, builder) : target, builder);
  const inner = identify(target, { ...site, resource }, builder);
  perhapsAddAnchor(target, inner, builder);
  builder.fill(target, inner, write);
  return target;
}

/** Writes the dialect's dynamic reference. `write` gives the keywords of a new target. */
export function writeDynamicRef(
  schema: JsonObject,
  site: Site,
  builder: Builder,
  write?: Write,
): void {
  const { random, dialect } = builder;
  if (dialect.release === 2019) {
    if (site.isInPart) schema.$recursiveRef = "#";
    return;
  }
  // Most resources have the first anchor already, so a new target mostly needs the second.
  const anchor = random.chance(write ? 0.3 : 0.85) ? ANCHORS[0]! : ANCHORS[1]!;
  const target = dynamicTarget(anchor, site, builder, write);
  if (target === schema || (target === site.resource.root && !site.isInPart)) return;
  if (dialect.release !== V1) {
    schema.$dynamicRef = "";
    builder.links.push({ holder: schema, keyword: "$dynamicRef", target });
  } else if (target.$dynamicAnchor === anchor) {
    schema.$dynamicRef = anchor;
  }
}
