// The shapes of real schemas, which optimising validators fuse, inline or skip.

import type { Json, JsonObject, Schema } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { part } from "./applicators.ts";
import { ASSERTIONS, require, typeName } from "./assertions.ts";
import {
  anyKind,
  type Draft,
  type Feature,
  inPart,
  inPlace,
  isAvailable,
  type Site,
  type Write,
} from "./draft.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { type Kind } from "./values.ts";

const SCALARS: readonly Kind[] = ["string", "string", "number", "number", "boolean", "null"];

/**
 * A count that is usually small, and now and then past the sizes at which validators change course.
 */
function width({ random, rates }: Draft): number {
  if (!random.chance(rates.wide)) return random.integer(1, 4);
  return random.chance(0.8) ? random.integer(5, 18) : random.pick([33, 40, 65]);
}

function manyNames(draft: Draft): string[] {
  const count = width(draft);
  const names = draft.random.some(draft.names, count);
  while (names.length < count) names.push(`p${names.length}`);
  return names;
}

function constantOf(value: Json, { dialect, random }: Draft): JsonObject {
  return keywordIn(dialect, "const") && random.chance(0.8) ? { const: value } : { enum: [value] };
}

/** `type`, with some of the bounds that go with it. */
const typed: Write = (schema, site, draft) => {
  schema.type = typeName(draft, site.kind);
  if (draft.random.chance(0.4)) return;
  const bounds = ASSERTIONS.filter((bound) =>
    bound.kind === site.kind && isAvailable(bound, draft)
  );
  const range = bounds.filter(({ keywords: [keyword] }) => /^m(in|ax)/.test(keyword!));
  for (const bound of draft.random.chance(0.5) ? range : draft.random.some(bounds, 1, 2)) {
    bound.write(schema, site, draft);
  }
};

/** The subschema of a field or an element: mostly a typed scalar. */
function field(site: Site, draft: Draft): Schema {
  const { random } = draft;
  if (random.chance(0.3)) return part(site, draft);
  return draft.subschema(inPart(site, random.pick(SCALARS)), typed);
}

const record: Write = (schema, site, draft) => {
  const { random, dialect } = draft;
  const names = manyNames(draft);
  if (random.chance(0.8)) schema.type = "object";
  // Validators have a further shortcut for properties that are all of one type.
  const kind = random.chance(0.25) ? random.pick(SCALARS) : undefined;
  const alike: Write = (property) => property.type = kind!;
  schema.properties = Object.fromEntries(names.map((name) => [
    name,
    kind ? draft.subschema(inPart(site, kind), alike) : field(site, draft),
  ]));
  if (random.chance(0.7)) {
    require(schema, random.chance(0.3) ? names : random.some(names, 1, 3), draft);
  }
  if (random.chance(0.15)) {
    schema.patternProperties = { [random.pick(Object.keys(PATTERNS))]: field(site, draft) };
  }
  if (random.chance(0.5)) return;
  const isLate = dialect.release >= 2019 && random.chance(0.3);
  const keyword = isLate ? "unevaluatedProperties" : "additionalProperties";
  if (!draft.avoided.has(keyword)) {
    schema[keyword] = random.chance(0.6) ? false : field(site, draft);
  }
};

/** One subschema for many values, which may be objects that differ. */
function collection(keyword: string): Write {
  return (schema, site, draft) => {
    typed(schema, site, draft);
    schema[keyword] = draft.random.chance(0.35)
      ? draft.subschema(inPart(site, "object"), record)
      : field(site, draft);
  };
}

const enumeration: Write = (schema, _, draft) => {
  const { random } = draft;
  const isText = random.chance(0.7);
  if (random.chance(0.5)) schema.type = isText ? "string" : "integer";
  const count = width(draft);
  const values = random.repeat(count, count, (i): Json => isText ? `v${i}` : i);
  schema.enum = random.chance(0.2) ? [...values, null] : values;
};

const nullableType: Write = (schema, site, draft) => {
  (site.kind === "object" ? record : typed)(schema, site, draft);
  schema.type = [site.kind === "null" ? "string" : site.kind, "null"];
};

function unions(keyword: "anyOf" | "oneOf"): Feature[] {
  const union = (branches: (site: Site, draft: Draft) => Schema[]): Feature => ({
    keywords: [keyword],
    write: (schema, site, draft) => schema[keyword] = branches(inPlace(site), draft),
  });
  const count = (draft: Draft): number => Math.min(width(draft) + 1, 20);
  const present: Write = (schema, _, draft) =>
    require(schema, draft.random.some(draft.names, 1, 2), draft);
  return [
    union((site, draft) => draft.random.repeat(2, 3, () => draft.subschema(site, present))),
    union((site, draft) =>
      draft.random.some([
        draft.subschema(site, site.kind === "object" ? record : typed),
        draft.subschema(site, (schema) => schema.type = "null"),
      ], 2)
    ),
    union((site, draft) =>
      draft.random.repeat(2, 5, () => {
        const kind = draft.random.chance(0.5) ? anyKind(draft) : draft.random.pick(SCALARS);
        return draft.subschema({ ...site, kind }, typed);
      })
    ),
    union((site, draft) =>
      draft.random.repeat(
        2,
        count(draft),
        (i) => draft.subschema(site, (schema) => Object.assign(schema, constantOf(`v${i}`, draft))),
      )
    ),
    union((site, draft) =>
      draft.random.repeat(2, count(draft), (i) => draft.subschema(site, variant(i)))
    ),
  ];
}

/** A branch of a tagged union. The first of the case's names is the tag. */
function variant(number: number): Write {
  return (schema, site, draft) => {
    const { random, names: [tag = "", ...others] } = draft;
    const value = `v${random.chance(0.1) ? 0 : number}`;
    if (random.chance(0.6)) schema.type = "object";
    schema.properties = Object.fromEntries([
      [
        tag,
        draft.subschema(
          inPart(site, "string"),
          (at) => Object.assign(at, constantOf(value, draft)),
        ),
      ],
      ...random.some(others, 0, 1).map((name) => [name, field(site, draft)]),
    ]);
    if (random.chance(0.8)) require(schema, [tag], draft);
  };
}

/** A tagged union written as conditions. */
const cases: Write = (schema, site, draft) => {
  schema.allOf = draft.random.repeat(
    1,
    3,
    (i) =>
      draft.subschema(inPlace(site), (condition, inner) => {
        condition.if = draft.subschema(inPlace(inner), variant(i));
        condition.then = draft.subschema(inPlace(inner));
      }),
  );
};

/** A scalar that narrows another. */
const refinement: Write = (schema, site, draft) => {
  typed(schema, site, draft);
  schema.allOf = draft.random.repeat(1, 2, () => draft.subschema(inPlace(site), typed));
};

/** An object that extends others. */
const extension: Write = (schema, site, draft) => {
  schema.allOf = draft.random.repeat(1, 2, () => draft.subschema(inPlace(site), record));
  if (draft.random.chance(0.6)) record(schema, site, draft);
};

export const IDIOMS: readonly Feature[] = [
  { keywords: ["type"], write: typed },
  { keywords: ["type"], write: nullableType },
  { keywords: ["enum"], write: enumeration },
  { keywords: ["properties"], kind: "object", write: record },
  { keywords: ["properties", "required"], kind: "object", write: record },
  { keywords: ["additionalProperties"], kind: "object", write: collection("additionalProperties") },
  { keywords: ["items"], kind: "array", write: collection("items") },
  { keywords: ["allOf", "if", "then"], kind: "object", write: cases },
  { keywords: ["allOf", "properties"], kind: "object", write: extension },
  { keywords: ["allOf", "type"], write: refinement },
  ...unions("anyOf"),
  ...unions("oneOf"),
];
