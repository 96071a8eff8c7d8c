// Writes the schemas of a case, from the root down.

import type { Dialect } from "../../format/dialects.ts";
import type { JsonObject, Schema } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import type { Random } from "../../diagnosis/random.ts";
import type { Sample } from "../../diagnosis/sample.ts";
import { writeUnevaluated } from "./applicators.ts";
import { anyKind, type Draft, type Feature, type Site, type Swarm, type Write } from "./draft.ts";
import { writeGenerics } from "./generics.ts";
import { spellLinks } from "./links.ts";
import {
  enterResource,
  identify,
  name,
  writeDynamicRef,
  writeElsewhere,
  writeReference,
} from "./resources.ts";
import { URI_FAMILIES } from "./uris.ts";

/** Writes some features, mostly those that concern the kind of instance that the site is for. */
function writeSome(
  features: readonly Feature[],
  count: number,
  schema: JsonObject,
  site: Site,
  draft: Draft,
): void {
  if (count === 0) return;
  const { random } = draft;
  const fitting = features.filter(({ kind }) => !kind || kind === site.kind || random.chance(0.2));
  for (const feature of random.some(fitting, count)) {
    const [keyword] = feature.keywords;
    if (keyword === undefined || !(keyword in schema)) feature.write(schema, site, draft);
  }
}

const nestFreely: Write = (schema, site, draft) => {
  const { random, rates } = draft;
  const hasRoom = draft.written <= draft.size && site.depth < draft.depth;
  const isIdiom = hasRoom && draft.idioms.length > 0 && random.chance(0.6);
  if (isIdiom) writeSome(draft.idioms, 1, schema, site, draft);
  if (hasRoom && (!isIdiom || random.chance(0.25))) {
    const least = site.depth === 0 || draft.depth > 4 ? 1 : 0;
    const count = random.integer(least, draft.depth > 4 ? 1 : 3);
    writeSome(draft.applicators, count, schema, site, draft);
  }
  if (!isIdiom && random.chance(rates.assertion)) {
    writeSome(draft.assertions, random.pick([1, 1, 2]), schema, site, draft);
  }
  if (hasRoom && random.chance(rates.unevaluated)) writeUnevaluated(schema, site, draft);
  if (random.chance(rates.dynamic)) writeDynamicRef(schema, site, draft);
};

/** Moves a keyword to the end, since what is written first may be evaluated first. */
function moveToEnd(schema: JsonObject, keyword: string): void {
  const value = schema[keyword]!;
  delete schema[keyword];
  schema[keyword] = value;
}

function fill(draft: Draft, schema: JsonObject, site: Site, write = nestFreely): void {
  const { random, rates, annotations } = draft;
  draft.written++;
  const count = random.chance(rates.annotation) ? random.pick([1, 1, 2, 3]) : 0;
  const isFirst = random.chance(0.5);
  if (isFirst) writeSome(annotations, count, schema, site, draft);
  write(schema, site, draft);
  if (!isFirst) writeSome(annotations, count, schema, site, draft);
  if (random.chance(0.15)) {
    for (const keyword of random.some(Object.keys(schema), 1, 2)) moveToEnd(schema, keyword);
  }
}

/** Makes a subschema a reference, to a new target or to one that is chosen later. */
function refer(draft: Draft, schema: JsonObject, outer: Site, write?: Write): void {
  const { random, dialect: { release } } = draft;
  const site = release >= 2019 ? identify(schema, outer, draft) : outer;
  const isNew = write !== undefined || random.chance(0.65);
  const isChain = isNew && random.chance(0.15);
  const chain: Write = (link, inner) => {
    const isRoot = inner.resource.root === link;
    if (release >= 2019 || !isRoot) refer(draft, link, inner, write);
    else (write ?? nestFreely)(link, inner, draft);
  };
  const target = isNew ? writeElsewhere(site, draft, isChain ? chain : write) : undefined;
  writeReference(schema, target, draft);
  if (release === 3 || random.chance(0.5)) return;
  if (release >= 2019) return draft.fill(schema, site);
  // These are ignored, so they must hold nothing that another subschema relies on.
  const id = { [idKeyword(draft.dialect)]: `https://example.invalid/beside/${draft.links.length}` };
  Object.assign(schema, random.pick<JsonObject>([{ title: "Beside" }, { type: "null" }, id]));
}

function subschema(draft: Draft, site: Site, write?: Write): Schema {
  const { random, rates } = draft;
  if (!write && random.chance(rates.boolean)) return random.chance(0.65);
  const schema: JsonObject = {};
  if (draft.written < 2 * draft.size && random.chance(rates.ref)) {
    refer(draft, schema, site, write);
    return schema;
  }
  const inner = identify(schema, site, draft);
  if (random.chance(0.3)) name(schema, inner, draft);
  draft.fill(schema, inner, write);
  return schema;
}

export function generateSchemas(
  random: Random,
  dialect: Dialect,
  swarm: Swarm,
): Omit<Sample, "instances"> {
  const family = random.pick(URI_FAMILIES);
  const draft: Draft = {
    ...swarm,
    random,
    dialect,
    externalSchemas: {},
    externals: [],
    links: [],
    freeUris: random.some(family, family.length),
    written: 0,
    subschema: (site, write) => subschema(draft, site, write),
    fill: (schema, site, write) => fill(draft, schema, site, write),
  };
  const schema: JsonObject = {};
  const uri = swarm.rates.id && random.chance(0.7) ? draft.freeUris.pop() : undefined;
  if (uri !== undefined) schema[idKeyword(dialect)] = uri;
  const kinds = [...swarm.applicators, ...swarm.idioms].flatMap(({ kind }) => kind ?? []);
  const kind = kinds.length > 0 && random.chance(0.85) ? random.pick(kinds) : anyKind(draft);
  const site = enterResource(schema, { uri, document: undefined }, { kind, depth: 0 }, draft);
  if (dialect.release >= 2019 && random.chance(swarm.rates.ref)) {
    writeReference(schema, writeElsewhere(site, draft), draft);
  }
  const { dynamic, ref, id } = swarm.rates;
  const isGeneric = dynamic > 0 && ref > 0 && id > 0 && random.chance(0.5);
  draft.fill(schema, site, isGeneric ? writeGenerics : undefined);
  const documents = { dialect, schema, externalSchemas: draft.externalSchemas };
  spellLinks(documents, draft);
  return documents;
}
