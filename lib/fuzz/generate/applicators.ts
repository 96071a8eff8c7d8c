// How each applicator is written, with random subschemas.

import { copy, isObject, type Json, type JsonObject, type Schema } from "../../json/json.ts";
import { keywordIn, tupleKeyword } from "../../locations/keywords.ts";
import { distinct, typeName } from "./assertions.ts";
import {
  anyKind,
  type Builder,
  type Feature,
  inPart,
  inPlace,
  type Site,
  type Write,
} from "./builder.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { type Kind } from "./values.ts";

/** Makes the value of a keyword. */
type Value = (site: Site, builder: Builder) => Json;

function applicator(keyword: string, kind: Kind | undefined, value: Value): Feature {
  return {
    keywords: [keyword],
    kind,
    write: (schema, site, builder) => schema[keyword] = value(site, builder),
  };
}

function branch(site: Site, builder: Builder): Schema {
  return builder.subschema(inPlace(site));
}

/** A subschema for a property or an item. */
export function part(site: Site, builder: Builder): Schema {
  return builder.subschema(inPart(site, anyKind(builder)));
}

/** A subschema for the remaining properties or items. It may be a boolean in every dialect. */
function restSchema(site: Site, builder: Builder): Schema {
  return builder.random.chance(0.25) ? builder.random.chance(0.4) : part(site, builder);
}

/** A branch that is likely to fail, because it demands a random type. */
function failingBranch(site: Site, builder: Builder): Schema {
  return builder.subschema(inPlace(site), (schema, inner) => {
    builder.fill(schema, inner);
    if (builder.random.chance(0.7)) schema.type = anyKind(builder);
  });
}

/** Makes a list of branches, most of them with `make`. Some lists repeat their first branch. */
function branches(make: Value): Value {
  return (site, builder) => {
    const { random } = builder;
    const list = random.repeat(1, 3, () => (random.chance(0.6) ? make : branch)(site, builder));
    // A copy must not repeat an identifier or hold a reference that has no URI yet.
    const [first] = list;
    const isLeaf = isObject(first) && !/"(\$|id")/.test(JSON.stringify(first));
    return isLeaf && random.chance(0.1) ? [...list, copy(first)] : list;
  };
}

function byName(names: (builder: Builder) => readonly string[], value: Value): Value {
  return (site, builder) =>
    Object.fromEntries(
      builder.random.some(names(builder), 1, 3).map((name) => [name, value(site, builder)]),
    );
}

function dependency(site: Site, builder: Builder): Json {
  const { random, names, dialect } = builder;
  if (random.chance(0.7)) return branch(site, builder);
  return dialect.release === 3 && random.chance(0.5)
    ? random.pick(names)
    : random.some(names, 1, 2);
}

/** Draft 3's list of type names and schemas. */
function union(site: Site, builder: Builder): Json {
  const { random } = builder;
  const name = typeName(builder, anyKind(builder));
  const members = distinct([name, ...random.repeat(1, 2, () => failingBranch(site, builder))]);
  return random.some(members, members.length);
}

/** Adds a keyword that depends on the one just written, some of the time. */
function perhapsAdd(
  schema: JsonObject,
  keyword: string,
  builder: Builder,
  value: () => Json,
): void {
  const isAllowed = keywordIn(builder.dialect, keyword) && !builder.avoided.has(keyword);
  if (isAllowed && !(keyword in schema) && builder.random.chance(0.5)) schema[keyword] = value();
}

/** Adds `unevaluatedProperties` or `unevaluatedItems`, either as `false` or with a title. */
export const writeUnevaluated: Write = (schema, site, builder) => {
  if (site.kind !== "array" && site.kind !== "object") return;
  const keyword = site.kind === "array" ? "unevaluatedItems" : "unevaluatedProperties";
  if (!builder.avoided.has(keyword)) {
    schema[keyword] ??= builder.random.chance(0.7) && { title: "Rest" };
  }
};

const ownNames = ({ names }: Builder): readonly string[] => names;

/**
 * `properties` and tuples. They apply to only some parts of a value, which other keywords depend on.
 */
export const POSITIONAL: readonly Feature[] = [
  applicator("properties", "object", byName(ownNames, part)),
  {
    keywords: [],
    kind: "array",
    write(schema, site, builder) {
      const keyword = tupleKeyword(builder.dialect);
      if (builder.avoided.has(keyword)) return;
      schema[keyword] = builder.random.repeat(1, 3, () => part(site, builder));
      const forRest = keyword === "items" ? "additionalItems" : "items";
      perhapsAdd(schema, forRest, builder, () => restSchema(site, builder));
    },
  },
];

export const APPLICATORS: readonly Feature[] = [
  applicator("allOf", undefined, branches(branch)),
  applicator("anyOf", undefined, branches(failingBranch)),
  applicator("oneOf", undefined, branches(failingBranch)),
  applicator("not", undefined, failingBranch),
  applicator("then", undefined, branch),
  applicator("else", undefined, branch),
  {
    keywords: ["if"],
    write(schema, site, builder) {
      schema.if = (builder.random.chance(0.5) ? failingBranch : branch)(site, builder);
      for (const keyword of ["then", "else"]) {
        perhapsAdd(schema, keyword, builder, () => branch(site, builder));
      }
    },
  },
  applicator(
    "extends",
    undefined,
    (site, builder) => (builder.random.chance(0.5) ? branch : branches(branch))(site, builder),
  ),
  applicator("disallow", undefined, union),
  { ...applicator("type", undefined, union), keywords: ["type", "disallow"] },

  ...POSITIONAL,
  applicator("patternProperties", "object", byName(() => Object.keys(PATTERNS), part)),
  applicator("additionalProperties", "object", restSchema),
  applicator("unevaluatedProperties", "object", restSchema),
  applicator(
    "propertyNames",
    "object",
    (site, builder) => builder.subschema(inPart(site, "string")),
  ),
  applicator("dependencies", "object", byName(ownNames, dependency)),
  applicator("dependentSchemas", "object", byName(ownNames, branch)),

  applicator("items", "array", part),
  applicator("additionalItems", "array", restSchema),
  applicator("unevaluatedItems", "array", restSchema),
  {
    keywords: ["contains"],
    kind: "array",
    write(schema, site, builder) {
      const { random } = builder;
      schema.contains = (random.chance(0.5) ? failingBranch : branch)(
        inPart(site, anyKind(builder)),
        builder,
      );
      perhapsAdd(schema, "minContains", builder, () => random.integer(0, 2));
      if (random.chance(0.5)) {
        perhapsAdd(schema, "maxContains", builder, () => random.integer(0, 3));
      }
    },
  },
];
