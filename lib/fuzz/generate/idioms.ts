// Idioms: the shapes that real schemas often have. Fast validators have special code for them.

import type { Json, JsonObject, Schema } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { part } from "./applicators.ts";
import { ASSERTIONS, require, typeName } from "./assertions.ts";
import {
  anyKind,
  type Builder,
  type Feature,
  inPart,
  inPlace,
  isAvailable,
  type Site,
  type Write,
} from "./builder.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { type Kind } from "./values.ts";

const SCALARS: readonly Kind[] = ["string", "string", "number", "number", "boolean", "null"];

/**
 * A count that is usually small. Some are large, since validators often treat large ones specially.
 */
function width({ random, rates }: Builder): number {
  if (!random.chance(rates.wide)) return random.integer(1, 4);
  return random.chance(0.8) ? random.integer(5, 18) : random.pick([33, 40, 65]);
}

function manyNames(builder: Builder): string[] {
  const count = width(builder);
  const names = builder.random.some(builder.names, count);
  while (names.length < count) names.push(`p${names.length}`);
  return names;
}

function onlyValue(value: Json, { dialect, random }: Builder): JsonObject {
  return keywordIn(dialect, "const") && random.chance(0.8) ? { const: value } : { enum: [value] };
}

/** `type`, with some of the bounds that go with it. */
const typed: Write = (schema, site, builder) => {
  schema.type = typeName(builder, site.kind);
  if (builder.random.chance(0.4)) return;
  const bounds = ASSERTIONS.filter((bound) =>
    bound.kind === site.kind && isAvailable(bound, builder)
  );
  const range = bounds.filter(({ keywords: [keyword] }) => /^m(in|ax)/.test(keyword!));
  for (const bound of builder.random.chance(0.5) ? range : builder.random.some(bounds, 1, 2)) {
    bound.write(schema, site, builder);
  }
};

/** The subschema of a field or an element: mostly a typed scalar. */
function field(site: Site, builder: Builder): Schema {
  const { random } = builder;
  if (random.chance(0.3)) return part(site, builder);
  return builder.subschema(inPart(site, random.pick(SCALARS)), typed);
}

/** An object with named properties, some of them required. */
const record: Write = (schema, site, builder) => {
  const { random, dialect } = builder;
  const names = manyNames(builder);
  if (random.chance(0.8)) schema.type = "object";
  // Validators have a further shortcut for properties that are all of one type.
  const kind = random.chance(0.25) ? random.pick(SCALARS) : undefined;
  const alike: Write = (property) => property.type = kind!;
  schema.properties = Object.fromEntries(names.map((name) => [
    name,
    kind ? builder.subschema(inPart(site, kind), alike) : field(site, builder),
  ]));
  if (random.chance(0.7)) {
    require(schema, random.chance(0.3) ? names : random.some(names, 1, 3), builder);
  }
  if (random.chance(0.15)) {
    schema.patternProperties = { [random.pick(Object.keys(PATTERNS))]: field(site, builder) };
  }
  if (random.chance(0.5)) return;
  const isLate = dialect.release >= 2019 && random.chance(0.3);
  const keyword = isLate ? "unevaluatedProperties" : "additionalProperties";
  if (!builder.avoided.has(keyword)) {
    schema[keyword] = random.chance(0.6) ? false : field(site, builder);
  }
};

/** A list or a map: `keyword` applies one subschema to all its values. */
function collection(keyword: string): Write {
  return (schema, site, builder) => {
    typed(schema, site, builder);
    schema[keyword] = builder.random.chance(0.35)
      ? builder.subschema(inPart(site, "object"), record)
      : field(site, builder);
  };
}

const enumeration: Write = (schema, _, builder) => {
  const { random } = builder;
  const isText = random.chance(0.7);
  if (random.chance(0.5)) schema.type = isText ? "string" : "integer";
  const count = width(builder);
  const values = random.repeat(count, count, (i): Json => isText ? `v${i}` : i);
  schema.enum = random.chance(0.2) ? [...values, null] : values;
};

const nullableType: Write = (schema, site, builder) => {
  (site.kind === "object" ? record : typed)(schema, site, builder);
  schema.type = [site.kind === "null" ? "string" : typeName(builder, site.kind), "null"];
};

/** A list of types, with bounds for each of them. */
const severalTypes: Write = (schema, site, builder) => {
  const kinds = builder.random.some<Kind>(["number", "string", "array", "object", "boolean"], 2, 3);
  for (const kind of kinds) typed(schema, { ...site, kind }, builder);
  schema.type = kinds.map((kind) => typeName(builder, kind));
};

/** A list without duplicates. */
const set: Write = (schema, site, builder) => {
  if (builder.random.chance(0.5)) collection("items")(schema, { ...site, kind: "array" }, builder);
  schema.uniqueItems = true;
};

/** The usual kinds of union: by required names, nullable, by type, of constants, and tagged. */
function unions(keyword: "anyOf" | "oneOf"): Feature[] {
  const union = (branches: (site: Site, builder: Builder) => Schema[]): Feature => ({
    keywords: [keyword],
    write: (schema, site, builder) => schema[keyword] = branches(inPlace(site), builder),
  });
  const count = (builder: Builder): number => Math.min(width(builder) + 1, 20);
  const present: Write = (schema, _, builder) =>
    require(schema, builder.random.some(builder.names, 1, 2), builder);
  return [
    union((site, builder) => builder.random.repeat(2, 3, () => builder.subschema(site, present))),
    union((site, builder) =>
      builder.random.some([
        builder.subschema(site, site.kind === "object" ? record : typed),
        builder.subschema(site, (schema) => schema.type = "null"),
      ], 2)
    ),
    union((site, builder) =>
      builder.random.repeat(2, 5, () => {
        const kind = builder.random.chance(0.5) ? anyKind(builder) : builder.random.pick(SCALARS);
        return builder.subschema({ ...site, kind }, typed);
      })
    ),
    union((site, builder) =>
      builder.random.repeat(
        2,
        count(builder),
        (i) =>
          builder.subschema(site, (schema) => Object.assign(schema, onlyValue(`v${i}`, builder))),
      )
    ),
    union((site, builder) =>
      builder.random.repeat(2, count(builder), (i) => builder.subschema(site, variant(i)))
    ),
  ];
}

/** A branch of a tagged union. The first of the case's names is the tag. */
function variant(number: number): Write {
  return (schema, site, builder) => {
    const { random, names: [tag = "", ...others] } = builder;
    const value = `v${random.chance(0.1) ? 0 : number}`;
    if (random.chance(0.6)) schema.type = "object";
    schema.properties = Object.fromEntries([
      [
        tag,
        builder.subschema(
          inPart(site, "string"),
          (at) => Object.assign(at, onlyValue(value, builder)),
        ),
      ],
      ...random.some(others, 0, 1).map((name) => [name, field(site, builder)]),
    ]);
    if (random.chance(0.8)) require(schema, [tag], builder);
  };
}

/** A tagged union written as conditions. */
const conditionalUnion: Write = (schema, site, builder) => {
  schema.allOf = builder.random.repeat(
    1,
    3,
    (i) =>
      builder.subschema(inPlace(site), (condition, inner) => {
        condition.if = builder.subschema(inPlace(inner), variant(i));
        condition.then = builder.subschema(inPlace(inner));
      }),
  );
};

/** A type with bounds, and further bounds in `allOf`. */
const refinement: Write = (schema, site, builder) => {
  typed(schema, site, builder);
  schema.allOf = builder.random.repeat(1, 2, () => builder.subschema(inPlace(site), typed));
};

/** An object that takes further properties from `allOf`. */
const extension: Write = (schema, site, builder) => {
  schema.allOf = builder.random.repeat(1, 2, () => builder.subschema(inPlace(site), record));
  if (builder.random.chance(0.6)) record(schema, site, builder);
};

/** The idioms that compare values. */
export const COMPARING_IDIOMS: readonly Feature[] = [
  { keywords: ["uniqueItems"], kind: "array", write: set },
  { keywords: ["enum"], write: enumeration },
];

export const IDIOMS: readonly Feature[] = [
  { keywords: ["type"], write: typed },
  { keywords: ["type"], write: nullableType },
  { keywords: ["type"], write: severalTypes },
  ...COMPARING_IDIOMS,
  { keywords: ["properties"], kind: "object", write: record },
  { keywords: ["properties", "required"], kind: "object", write: record },
  { keywords: ["additionalProperties"], kind: "object", write: collection("additionalProperties") },
  { keywords: ["items"], kind: "array", write: collection("items") },
  { keywords: ["allOf", "if", "then"], kind: "object", write: conditionalUnion },
  { keywords: ["allOf", "properties"], kind: "object", write: extension },
  { keywords: ["allOf", "type"], write: refinement },
  ...unions("anyOf"),
  ...unions("oneOf"),
];
