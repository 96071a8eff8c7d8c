// Keywords whose meaning depends on a neighbour, with `true`, `false` or `{}` as their subschemas.
// Implementations have shortcuts for those values, and a shortcut easily forgets the neighbour.

import type { Json } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { PATTERNS } from "../../diagnosis/portable_values.ts";
import {
  anyKind,
  type Builder,
  type Feature,
  inPart,
  inPlace,
  type Site,
  type Write,
} from "./builder.ts";
import type { Kind } from "./values.ts";

function subschemaFor(keyword: string, site: Site, builder: Builder): Json {
  const { random, dialect } = builder;
  const takesBoolean = dialect.release >= 6 || keyword.startsWith("additional");
  if (random.chance(0.6)) return takesBoolean && random.chance(0.8) ? random.chance(0.5) : {};
  const isInPlace = keywordIn(dialect, keyword)!.appliesTo === "instance";
  const inner = isInPlace ? inPlace(site) : inPart(site, anyKind(builder));
  return builder.subschema(inner, (schema) => schema.type = anyKind(builder));
}

function valueFor(keyword: string, site: Site, builder: Builder): Json {
  const { random, dialect, names } = builder;
  const { role, holds } = keywordIn(dialect, keyword)!;
  const subschema = (): Json => subschemaFor(keyword, site, builder);
  if (role === "assertion") return random.integer(0, 2);
  if (holds === "map") {
    const keys = keyword === "patternProperties" ? Object.keys(PATTERNS) : names;
    return Object.fromEntries(random.some(keys, 0, 2).map((key) => [key, subschema()]));
  }
  const isTuple = keyword === "items" && dialect.release < 2020 && random.chance(0.4);
  const isList = isTuple || keyword === "prefixItems" || keyword.endsWith("Of");
  return isList ? random.repeat(1, 2, subschema) : subschema();
}

/** A feature that writes two or three keywords of a group. */
function group(kind: Kind | undefined, keywords: string): Feature {
  return {
    keywords: [],
    kind,
    write(schema, site, builder) {
      const usable = keywords.split(" ").filter((keyword) =>
        keywordIn(builder.dialect, keyword) && !builder.avoided.has(keyword) && !(keyword in schema)
      );
      for (const keyword of builder.random.some(usable, 2, 3)) {
        schema[keyword] = valueFor(keyword, site, builder);
      }
    },
  };
}

export const NEIGHBOURS: readonly Feature[] = [
  group("array", "prefixItems items additionalItems"),
  group("array", "prefixItems items additionalItems unevaluatedItems minItems maxItems"),
  group("array", "contains minContains maxContains unevaluatedItems items"),
  group("object", "properties patternProperties additionalProperties unevaluatedProperties"),
  group("object", "properties additionalProperties propertyNames dependentSchemas dependencies"),
  group(undefined, "if then else"),
  group(undefined, "allOf anyOf oneOf not"),
];

/** Writes one group of neighbours, or two. */
export const writeNeighbours: Write = (schema, site, builder) => {
  for (const { write } of builder.random.some(NEIGHBOURS, 1, 2)) write(schema, site, builder);
};
