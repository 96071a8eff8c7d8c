// The applicators, nested freely.

import { isObject, type Json, type JsonObject, type Schema } from "../../json/json.ts";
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

/** The `additional` keywords take a boolean even where that is no schema. */
function rest(site: Site, builder: Builder): Schema {
  return builder.random.chance(0.25) ? builder.random.chance(0.4) : part(site, builder);
}

/** A branch that is likely to fail, as that of `not` should. */
function unlikely(site: Site, builder: Builder): Schema {
  return builder.subschema(inPlace(site), (schema, inner) => {
    builder.fill(schema, inner);
    if (builder.random.chance(0.7)) schema.type = anyKind(builder);
  });
}

function branches(make: Value): Value {
  return (site, builder) => {
    const { random } = builder;
    const list = random.repeat(1, 3, () => (random.chance(0.6) ? make : branch)(site, builder));
    // A copy must not repeat an identifier or hold a reference that has no URI yet.
    const [first] = list;
    const isLeaf = isObject(first) && !/"(\$|id")/.test(JSON.stringify(first));
    return isLeaf && random.chance(0.1) ? [...list, structuredClone(first)] : list;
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
  const members = distinct([name, ...random.repeat(1, 2, () => unlikely(site, builder))]);
  return random.some(members, members.length);
}

/** Adds a keyword that depends on the one just written, some of the time. */
function perhaps(schema: JsonObject, keyword: string, builder: Builder, value: () => Json): void {
  const isAllowed = keywordIn(builder.dialect, keyword) && !builder.avoided.has(keyword);
  if (isAllowed && !(keyword in schema) && builder.random.chance(0.5)) schema[keyword] = value();
}

/** Shows, or limits, what the other keywords of a schema object have left unevaluated. */
export const writeUnevaluated: Write = (schema, site, builder) => {
  if (site.kind !== "array" && site.kind !== "object") return;
  const keyword = site.kind === "array" ? "unevaluatedItems" : "unevaluatedProperties";
  if (!builder.avoided.has(keyword)) {
    schema[keyword] ??= builder.random.chance(0.7) && { title: "Rest" };
  }
};

const ownNames = ({ names }: Builder): readonly string[] => names;

/**
 * The applicators that take some parts of a value and leave others, which many keywords depend on.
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
      perhaps(schema, forRest, builder, () => rest(site, builder));
    },
  },
];

export const APPLICATORS: readonly Feature[] = [
  applicator("allOf", undefined, branches(branch)),
  applicator("anyOf", undefined, branches(unlikely)),
  applicator("oneOf", undefined, branches(unlikely)),
  applicator("not", undefined, unlikely),
  applicator("then", undefined, branch),
  applicator("else", undefined, branch),
  {
    keywords: ["if"],
    write(schema, site, builder) {
      schema.if = (builder.random.chance(0.5) ? unlikely : branch)(site, builder);
      for (const keyword of ["then", "else"]) {
        perhaps(schema, keyword, builder, () => branch(site, builder));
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
  applicator("additionalProperties", "object", rest),
  applicator("unevaluatedProperties", "object", rest),
  applicator(
    "propertyNames",
    "object",
    (site, builder) => builder.subschema(inPart(site, "string")),
  ),
  applicator("dependencies", "object", byName(ownNames, dependency)),
  applicator("dependentSchemas", "object", byName(ownNames, branch)),

  applicator("items", "array", part),
  applicator("additionalItems", "array", rest),
  applicator("unevaluatedItems", "array", rest),
  {
    keywords: ["contains"],
    kind: "array",
    write(schema, site, builder) {
      const { random } = builder;
      schema.contains = (random.chance(0.5) ? unlikely : branch)(
        inPart(site, anyKind(builder)),
        builder,
      );
      perhaps(schema, "minContains", builder, () => random.integer(0, 2));
      if (random.chance(0.5)) perhaps(schema, "maxContains", builder, () => random.integer(0, 3));
    },
  },
];
