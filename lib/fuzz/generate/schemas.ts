// Writes the schemas of a case, from the root down.

import type { Dialect } from "../../format/dialects.ts";
import type { JsonObject, Schema } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import type { Random } from "../../diagnosis/random.ts";
import type { Sample } from "../../diagnosis/sample.ts";
import { writeUnevaluated } from "./applicators.ts";
import { writeBounds } from "./bounds.ts";
import { type Builder, type Feature, type Profile, type Site, type Write } from "./builder.ts";
import { writeBundle } from "./bundle.ts";
import { writeClosedRoot } from "./closed.ts";
import { writeComparison } from "./comparisons.ts";
import { UNUSUAL_URIS } from "./constructs.ts";
import { writeCounts } from "./counts.ts";
import { writeGenerics } from "./generics.ts";
import { resolveLinks } from "./links.ts";
import { writeNames } from "./names.ts";
import { writeNeighbours } from "./neighbours.ts";
import { writeRecursion } from "./recursion.ts";
import {
  enterResource,
  identify,
  perhapsAddAnchor,
  writeDynamicRef,
  writeElsewhere,
  writeReference,
} from "./resources.ts";
import { UNUSUAL_URI_FAMILIES, URI_FAMILIES } from "./uris.ts";

/** Writes some features, mostly those that concern the kind of instance that the site is for. */
function writeSome(
  features: readonly Feature[],
  count: number,
  schema: JsonObject,
  site: Site,
  builder: Builder,
): void {
  if (count === 0) return;
  const { random } = builder;
  const fitting = features.filter(({ kind }) => !kind || kind === site.kind || random.chance(0.2));
  for (const feature of random.some(fitting, count)) {
    const [keyword] = feature.keywords;
    if (keyword === undefined || !(keyword in schema)) feature.write(schema, site, builder);
  }
}

/** Writes random idioms, applicators and assertions, until the case has reached its size. */
const nestFreely: Write = (schema, site, builder) => {
  const { random, rates } = builder;
  const hasRoom = builder.written <= builder.size && site.depth < builder.depth;
  const isIdiom = hasRoom && builder.idioms.length > 0 && random.chance(0.6);
  if (isIdiom) writeSome(builder.idioms, 1, schema, site, builder);
  if (hasRoom && (!isIdiom || random.chance(0.25))) {
    const least = site.depth === 0 || builder.depth > 4 ? 1 : 0;
    const count = random.integer(least, builder.depth > 4 ? 1 : 3);
    writeSome(builder.applicators, count, schema, site, builder);
  }
  if (!isIdiom && random.chance(rates.assertion)) {
    writeSome(builder.assertions, random.pick([1, 1, 2]), schema, site, builder);
  }
  if (hasRoom && random.chance(rates.unevaluated)) writeUnevaluated(schema, site, builder);
  if (random.chance(rates.dynamic)) writeDynamicRef(schema, site, builder);
};

/** Moves a keyword to the end, since what is written first may be evaluated first. */
function moveToEnd(schema: JsonObject, keyword: string): void {
  const value = schema[keyword]!;
  delete schema[keyword];
  schema[keyword] = value;
}

/** Writes the keywords of a schema object, with some annotations before or after them. */
function fill(builder: Builder, schema: JsonObject, site: Site, write = nestFreely): void {
  const { random, rates, annotations } = builder;
  builder.written++;
  const count = random.chance(rates.annotation) ? random.pick([1, 1, 2, 3]) : 0;
  const isFirst = random.chance(0.5);
  if (isFirst) writeSome(annotations, count, schema, site, builder);
  write(schema, site, builder);
  if (!isFirst) writeSome(annotations, count, schema, site, builder);
  if (random.chance(0.15)) {
    for (const keyword of random.some(Object.keys(schema), 1, 2)) moveToEnd(schema, keyword);
  }
}

/** Writes the target of a reference. Some targets are references themselves. */
function writeTarget(site: Site, builder: Builder, write?: Write): JsonObject {
  const chain: Write = (link, inner) => {
    const isRoot = inner.resource.root === link;
    if (builder.dialect.release >= 2019 || !isRoot) refer(builder, link, inner, write);
    else (write ?? nestFreely)(link, inner, builder);
  };
  return writeElsewhere(site, builder, builder.random.chance(0.2) ? chain : write);
}

/** Makes a subschema a reference, to a new target or to one that is chosen later. */
function refer(builder: Builder, schema: JsonObject, outer: Site, write?: Write): void {
  const { random, dialect: { release } } = builder;
  const isIdentified = outer.resource.root === schema;
  const site = release >= 2019 && !isIdentified ? identify(schema, outer, builder) : outer;
  const isNew = write !== undefined || random.chance(0.65);
  const target = isNew ? writeTarget(site, builder, write) : undefined;
  writeReference(schema, target, builder);
  if (release === 3 || random.chance(0.5)) return;
  if (release >= 2019) return builder.fill(schema, site);
  // Up to draft 7 the siblings of `$ref` are ignored, so no other subschema may rely on them.
  const id = {
    [idKeyword(builder.dialect)]: `https://example.invalid/beside/${builder.links.length}`,
  };
  Object.assign(schema, random.pick<JsonObject>([{ title: "Beside" }, { type: "null" }, id]));
}

function subschema(builder: Builder, site: Site, write?: Write): Schema {
  const { random, rates } = builder;
  if (!write && random.chance(rates.boolean)) return random.chance(0.65);
  const schema: JsonObject = {};
  if (builder.written < 2 * builder.size && random.chance(rates.ref)) {
    refer(builder, schema, site, write);
    return schema;
  }
  const inner = identify(schema, site, builder);
  if (random.chance(0.3)) perhapsAddAnchor(schema, inner, builder);
  builder.fill(schema, inner, write);
  return schema;
}

/** The schemas of a case, with the instances that their shape calls for, if any. */
export function generateSchemas(
  random: Random,
  dialect: Dialect,
  profile: Profile,
): Sample {
  const family = random.pick(
    !profile.avoided.has(UNUSUAL_URIS) && random.chance(0.4) ? UNUSUAL_URI_FAMILIES : URI_FAMILIES,
  );
  const builder: Builder = {
    ...profile,
    random,
    dialect,
    externalSchemas: {},
    externals: [],
    links: [],
    freeUris: random.some(family, family.length),
    suggestedInstances: [],
    written: 0,
    subschema: (site, write) => subschema(builder, site, write),
    fill: (schema, site, write) => fill(builder, schema, site, write),
  };
  const schema: JsonObject = {};
  const uri = profile.rates.id && random.chance(0.7) ? builder.freeUris.pop() : undefined;
  if (uri !== undefined) schema[idKeyword(dialect)] = uri;
  const { shape, rootKind: kind } = profile;
  const site = enterResource(schema, { uri, document: undefined }, { kind, depth: 0 }, builder);
  if (
    (shape === "free" || shape === "generics") && dialect.release >= 2019 &&
    random.chance(profile.rates.ref)
  ) {
    writeReference(schema, writeTarget(site, builder), builder);
  }
  builder.fill(
    schema,
    site,
    {
      free: nestFreely,
      closed: writeClosedRoot,
      generics: writeGenerics,
      bundle: writeBundle,
      neighbours: writeNeighbours,
      bounds: writeBounds,
      names: writeNames,
      counts: writeCounts,
      comparisons: writeComparison,
      recursion: writeRecursion,
    }[shape],
  );
  const documents = { dialect, schema, externalSchemas: builder.externalSchemas };
  resolveLinks(documents, builder);
  return { ...documents, instances: builder.suggestedInstances };
}
