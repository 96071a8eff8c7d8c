// The keywords that only pass or fail.

import { isObject, type Json, type JsonObject, setMember } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import { anyKind, type Draft, type Feature, type Site } from "./draft.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import { anyValue, type Kind, valueOfKind } from "./values.ts";

function assertion(
  keyword: string,
  kind: Kind | undefined,
  value: (draft: Draft, site: Site) => Json,
): Feature {
  return {
    keywords: [keyword],
    kind,
    write: (schema, site, draft) => schema[keyword] = value(draft, site),
  };
}

const between = (min: number, max: number) => ({ random }: Draft): number =>
  random.integer(min, max);

export function distinct<T extends Json>(values: readonly T[]): T[] {
  return values.filter((value, i) => values.findIndex((other) => jsonEqual(other, value)) === i);
}

/** The name of a type that holds values of this kind. */
export function typeName({ random }: Draft, kind: Kind): string {
  return kind === "number" && random.chance(0.5) ? "integer" : kind;
}

function type(draft: Draft, { kind }: Site): Json {
  const { random } = draft;
  const name = typeName(draft, random.chance(0.85) ? kind : anyKind(draft));
  if (random.chance(0.75)) return name;
  const others = ["null", "boolean", "string", "number", "array", "object"];
  return [name, ...random.some(others.filter((other) => other !== name), 1, 2)];
}

function constant({ random, dataNames }: Draft, { kind }: Site): Json {
  return random.chance(0.7) ? valueOfKind(random, kind, dataNames) : anyValue(random, dataNames);
}

/** Demands properties. In draft 3 each says so itself, unless it is a reference. */
export function require(schema: JsonObject, names: readonly string[], { dialect }: Draft): void {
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
function exclusive(keyword: string, inclusive: string, bound: (draft: Draft) => number): Feature {
  return {
    keywords: [keyword],
    kind: "number",
    write(schema, _, draft) {
      if (draft.dialect.release > 4) schema[keyword] = bound(draft);
      else {Object.assign(schema, {
          [inclusive]: bound(draft),
          [keyword]: draft.random.chance(0.8),
        });}
    },
  };
}

export const TYPE: Feature = assertion("type", undefined, type);

/** Every assertion but `type`. */
export const ASSERTIONS: readonly Feature[] = [
  assertion("const", undefined, constant),
  assertion(
    "enum",
    undefined,
    (draft, site) => distinct(draft.random.repeat(1, 4, () => constant(draft, site))),
  ),
  assertion("minimum", "number", between(-1, 3)),
  assertion("maximum", "number", between(1, 6)),
  exclusive("exclusiveMinimum", "minimum", between(-1, 2)),
  exclusive("exclusiveMaximum", "maximum", between(2, 6)),
  assertion("multipleOf", "number", ({ random }) => random.pick([1, 2, 3, 0.5])),
  assertion("divisibleBy", "number", ({ random }) => random.pick([1, 2, 3, 0.5])),
  assertion("minLength", "string", between(0, 2)),
  assertion("maxLength", "string", between(0, 3)),
  assertion("pattern", "string", ({ random }) => random.pick(Object.keys(PATTERNS))),
  assertion("minItems", "array", between(0, 2)),
  assertion("maxItems", "array", between(0, 4)),
  assertion("uniqueItems", "array", ({ random }) => random.chance(0.8)),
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
    write: (schema, _, draft) => require(schema, draft.random.some(draft.names, 0, 3), draft),
  },
];
