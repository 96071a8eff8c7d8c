// Definitions, identifiers, anchors, other documents and dynamic scope.

import { V1 } from "../../format/dialects.ts";
import { type JsonObject, type Schema, setMember } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import { definitionsKeyword } from "../../diagnosis/references.ts";
import type { Draft, Resource, Site, Write } from "./draft.ts";

const ANCHORS: readonly string[] = ["n", "m"];

/** Stores a definition under a name that the schema object does not yet define. */
function define(home: JsonObject, definition: Schema, { dialect, random, names }: Draft): void {
  const definitions = (home[definitionsKeyword(dialect)] ??= {}) as JsonObject;
  const name = random.pick(names);
  const isTaken = Object.hasOwn(definitions, name);
  setMember(definitions, isTaken ? `d${Object.keys(definitions).length}` : name, definition);
}

/** Gives a subschema a plain name, unless it has one or the resource has used that name. */
function addAnchor(schema: JsonObject, keyword: string, name: string, resource: Resource): void {
  if (resource.anchors.has(name) || keyword in schema) return;
  resource.anchors.set(name, schema);
  schema[keyword] = keyword === "$id" ? `#${name}` : name;
}

/** The subschema of a resource that has this name, which is made if there is none. */
function dynamicTarget(name: string, site: Site, draft: Draft): JsonObject {
  const { resource } = site;
  const { random, dialect } = draft;
  if (!resource.anchors.has(name)) {
    const target = site.isInPart && random.chance(0.3) ? resource.root : {};
    const isStatic = dialect.release === 2020 && random.chance(0.15);
    addAnchor(target, isStatic ? "$anchor" : "$dynamicAnchor", name, resource);
    if (target !== resource.root) {
      define(resource.root, target, draft);
      draft.fill(target, {
        ...site,
        depth: Math.max(site.depth, draft.depth - 1),
        isInPart: false,
      });
    }
  }
  return resource.anchors.get(name) ?? resource.root;
}

/** Makes `root` the root of a resource, and returns its site. */
export function enterResource(
  root: JsonObject,
  place: Pick<Resource, "uri" | "document">,
  outer: Pick<Site, "kind" | "depth">,
  draft: Draft,
): Site {
  const { random, rates, dialect } = draft;
  const resource = { root, ...place, anchors: new Map() };
  const site = { kind: outer.kind, depth: outer.depth, resource, isInPart: false };
  if (rates.dynamic && random.chance(0.7)) {
    if (dialect.release === 2019) root.$recursiveAnchor = random.chance(0.8);
    else dynamicTarget(ANCHORS[0]!, { ...site, isInPart: random.chance(0.5) }, draft);
  }
  return site;
}

/** Gives a subschema an identifier, if a URI is left. Returns the site of its keywords. */
export function newResource(schema: JsonObject, site: Site, draft: Draft): Site {
  const uri = draft.freeUris.pop();
  if (uri === undefined) return site;
  schema[idKeyword(draft.dialect)] = uri;
  const document = site.resource.document ?? site.resource;
  return enterResource(schema, { uri, document }, site, draft);
}

/** Like `newResource`, some of the time. */
export function identify(schema: JsonObject, site: Site, draft: Draft): Site {
  return draft.random.chance(draft.rates.id) ? newResource(schema, site, draft) : site;
}

/** Writes a `$ref` that is spelt later. Without a target, one is chosen then. */
export function writeReference(
  holder: JsonObject,
  target: JsonObject | undefined,
  draft: Draft,
): void {
  holder.$ref = "";
  draft.links.push({ holder, keyword: "$ref", target });
}

/** Some of the time, gives a subschema a plain name. */
export function name(schema: JsonObject, { resource }: Site, draft: Draft): void {
  if (!draft.random.chance(draft.rates.anchor)) return;
  const keyword = draft.dialect.release <= 7 ? "$id" : "$anchor";
  addAnchor(schema, keyword, draft.random.pick(ANCHORS), resource);
}

/** The site at the root of a new external schema, if there is a URI left for one. */
function newDocument(site: Site, draft: Draft): Site | undefined {
  const { random, rates, dialect, freeUris } = draft;
  const retrievalUri = freeUris.pop();
  if (retrievalUri === undefined) return undefined;
  const root: JsonObject = draft.externalSchemas[retrievalUri] = {};
  const id = random.chance(rates.id)
    ? random.chance(0.5) ? freeUris.pop() : retrievalUri
    : undefined;
  if (id !== undefined) root[idKeyword(dialect)] = id;
  const inner = enterResource(root, { uri: id ?? retrievalUri, document: undefined }, site, draft);
  draft.externals.push(inner.resource);
  return inner;
}

/** Writes a subschema somewhere else than at `site`, and returns it. */
export function writeElsewhere(site: Site, draft: Draft, write?: Write): JsonObject {
  const { random, rates, externals } = draft;
  let resource = random.chance(0.7) ? site.resource : site.resource.document ?? site.resource;
  if (random.chance(rates.external)) {
    const inner = externals.length > 0 && random.chance(0.3) ? undefined : newDocument(site, draft);
    if (inner && random.chance(0.6)) {
      draft.fill(inner.resource.root, inner, write);
      return inner.resource.root;
    }
    resource = inner?.resource ?? random.pick(externals) ?? resource;
  }
  const target: JsonObject = {};
  define(resource.root, target, draft);
  const inner = identify(target, { ...site, resource }, draft);
  name(target, inner, draft);
  draft.fill(target, inner, write);
  return target;
}

/** Writes the dialect's dynamic reference. */
export const writeDynamicRef: Write = (schema, site, draft) => {
  const { random, dialect } = draft;
  if (dialect.release === 2019) {
    if (site.isInPart) schema.$recursiveRef = "#";
    return;
  }
  const anchor = random.chance(0.85) ? ANCHORS[0]! : ANCHORS[1]!;
  const target = dynamicTarget(anchor, site, draft);
  if (target === schema || (target === site.resource.root && !site.isInPart)) return;
  if (dialect.release !== V1) {
    schema.$dynamicRef = "";
    draft.links.push({ holder: schema, keyword: "$dynamicRef", target });
  } else if (target.$dynamicAnchor === anchor) {
    schema.$dynamicRef = anchor;
  }
};
