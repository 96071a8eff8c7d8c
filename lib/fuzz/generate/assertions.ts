// The keywords that only pass or fail.

import { isObject, type Json, type JsonObject, setMember } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import { anyKind, type Builder, type Feature, type Site } from "./builder.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { lookalike } from "./equality.ts";
import { anyValue, EDGE_NUMBERS, type Kind, valueOfKind } from "./values.ts";

function assertion(
  keyword: string,
  kind: Kind | undefined,
  value: (builder: Builder, site: Site) => Json,
): Feature {
  return {
    keywords: [keyword],
    kind,
    write: (schema, site, builder) => schema[keyword] = value(builder, site),
  };
}

const between = (min: number, max: number) => ({ random }: Builder): number =>
  random.integer(min, max);

/** A bound for numbers. It is mostly a whole number from `min` to `max`. */
const bound = (min: number, max: number) => ({ random }: Builder): number =>
  random.chance(0.2) ? random.pick(EDGE_NUMBERS) : random.integer(min, max);

export function distinct<T extends Json>(values: readonly T[]): T[] {
  return values.filter((value, i) => values.findIndex((other) => jsonEqual(other, value)) === i);
}

/** The name of a type that holds values of this kind. */
export function typeName({ random }: Builder, kind: Kind): string {
  return kind === "number" && random.chance(0.5) ? "integer" : kind;
}

function type(builder: Builder, { kind }: Site): Json {
  const { random } = builder;
  const name = typeName(builder, random.chance(0.85) ? kind : anyKind(builder));
  if (random.chance(0.75)) return name;
  const others = ["null", "boolean", "string", "number", "array", "object"];
  const names = [name, ...random.some(others.filter((other) => other !== name), 1, 2)];
  return random.some(names, random.chance(0.1) ? 1 : names.length);
}

function constant({ random, dataNames }: Builder, { kind }: Site): Json {
  return random.chance(0.7) ? valueOfKind(random, kind, dataNames) : anyValue(random, dataNames);
}

/** Makes properties required. In draft 3, `required` goes in the subschema of each property. */
export function require(schema: JsonObject, names: readonly string[], { dialect }: Builder): void {
  if (dialect.release > 3) {
    if (names.length > 0 || dialect.release > 4) schema.required = [...names];
    return;
  }
  const properties = (schema.properties ??= {}) as JsonObject;
  for (const name of names) {
    if (!Object.hasOwn(properties, name)) setMember(properties, name, {});
    const property = properties[name];
    if (isObject(property) && !("$ref" in property)) property.required = true;
  }
}

/** Up to draft 4, an exclusive bound is a flag beside the inclusive one. */
function exclusive(
  keyword: string,
  inclusive: string,
  limit: (builder: Builder) => number,
): Feature {
  return {
    keywords: [keyword],
    kind: "number",
    write(schema, _, builder) {
      const isFlag = builder.dialect.release <= 4;
      schema[isFlag ? inclusive : keyword] = limit(builder);
      if (isFlag) schema[keyword] = builder.random.chance(0.8);
    },
  };
}

export const TYPE: Feature = assertion("type", undefined, type);

function enumValues(builder: Builder, site: Site): Json[] {
  const { random } = builder;
  const values = random.repeat(1, 4, () => constant(builder, site));
  return distinct(random.chance(0.2) ? [...values, lookalike(values[0]!, random)] : values);
}

/** The assertions that compare values. */
export const EQUALITY: readonly Feature[] = [
  assertion("const", undefined, constant),
  assertion("enum", undefined, enumValues),
  assertion("uniqueItems", "array", ({ random }) => random.chance(0.85)),
];

/** Every assertion but `type`. */
export const ASSERTIONS: readonly Feature[] = [
  ...EQUALITY,
  assertion("minimum", "number", bound(-1, 3)),
  assertion("maximum", "number", bound(0, 6)),
  exclusive("exclusiveMinimum", "minimum", bound(-1, 2)),
  exclusive("exclusiveMaximum", "maximum", bound(0, 6)),
  assertion("multipleOf", "number", ({ random }) => random.pick([1, 2, 3, 0.5, 1.5])),
  assertion("divisibleBy", "number", ({ random }) => random.pick([1, 2, 3, 0.5])),
  assertion("minLength", "string", between(0, 2)),
  assertion("maxLength", "string", between(0, 3)),
  assertion("pattern", "string", ({ random }) => random.pick(Object.keys(PATTERNS))),
  assertion("minItems", "array", between(0, 2)),
  assertion("maxItems", "array", between(0, 4)),
  assertion("minProperties", "object", between(0, 2)),
  assertion("maxProperties", "object", between(0, 4)),
  assertion(
    "dependentRequired",
    "object",
    ({ random, names }) =>
      Object.fromEntries(random.some(names, 1, 2).map((name) => [name, random.some(names, 0, 2)])),
  ),
  {
    keywords: ["required"],
    kind: "object",
    write: (schema, _, builder) =>
      require(schema, builder.random.some(builder.names, 0, 3), builder),
  },
];
