import { type Dialect, DIALECTS, V1 } from "../format/dialects.ts";

/** What the releases `since` to `until` say about a keyword. */
export interface Keyword {
  name: string;
  since: number;
  until: number;
  role: "annotation" | "assertion" | "applicator" | "reference" | "container" | "core";
  /** "schemas": a subschema or an array with some. "map": an object of subschemas. */
  holds?: "schemas" | "map";
  /** What an applicator's subschemas are applied to. */
  appliesTo?: "instance" | "properties" | "items" | "names";
}

type Traits = Omit<Keyword, "name" | "since" | "until">;

function define(
  traits: Traits,
  ...rows: [names: string, since: number, until?: number][]
): Keyword[] {
  return rows.flatMap(([names, since, until = V1]) =>
    names.split(" ").map((name) => ({ name, since, until, ...traits }))
  );
}

function applicator(holds: Keyword["holds"], appliesTo: Keyword["appliesTo"]): Traits {
  return { role: "applicator", holds, appliesTo };
}

/** Every keyword of every dialect. A name appears twice where its role changed. */
export const KEYWORDS: readonly Keyword[] = [
  ...define(
    { role: "annotation" },
    ["title description default format", 3],
    ["examples", 6],
    ["readOnly writeOnly contentEncoding contentMediaType", 7],
    ["deprecated", 2019],
  ),
  ...define({ role: "annotation", holds: "schemas" }, ["contentSchema", 2019]),
  ...define(
    applicator("schemas", "instance"),
    ["extends type disallow", 3, 3],
    ["allOf anyOf oneOf not", 4],
    ["if then else", 7],
  ),
  ...define(applicator("map", "instance"), ["dependencies", 3, 7], ["dependentSchemas", 2019]),
  ...define(applicator("map", "properties"), ["properties patternProperties", 3]),
  ...define(
    applicator("schemas", "properties"),
    ["additionalProperties", 3],
    ["unevaluatedProperties", 2019],
  ),
  ...define(applicator("schemas", "names"), ["propertyNames", 6]),
  ...define(
    applicator("schemas", "items"),
    ["items", 3],
    ["additionalItems", 3, 2019],
    ["contains", 6],
    ["unevaluatedItems", 2019],
    ["prefixItems", 2020],
  ),
  ...define({ role: "reference" }, ["$ref", 3], ["$recursiveRef", 2019, 2019], [
    "$dynamicRef",
    2020,
  ]),
  // The meta-schemas of 2019-09 and 2020-12 still reserve `definitions` for subschemas.
  ...define({ role: "container", holds: "map" }, ["definitions", 3, 2020], ["$defs", 2019]),
  ...define(
    { role: "core" },
    ["$schema", 3],
    ["id", 3, 4],
    ["$id", 6],
    ["$comment", 7],
    ["$anchor $vocabulary", 2019],
    ["$recursiveAnchor", 2019, 2019],
    ["$dynamicAnchor", 2020],
  ),
  ...define(
    { role: "assertion" },
    ["enum required pattern minLength maxLength minItems maxItems uniqueItems", 3],
    ["minimum maximum exclusiveMinimum exclusiveMaximum", 3],
    ["divisibleBy", 3, 3],
    ["type multipleOf minProperties maxProperties", 4],
    ["const", 6],
    ["dependentRequired minContains maxContains", 2019],
  ),
];

const NAMES = new Set(KEYWORDS.map(({ name }) => name));

const BY_RELEASE = new Map(DIALECTS.map(({ release }) => {
  const defined = KEYWORDS.filter(({ since, until }) => since <= release && release <= until);
  return [release, new Map(defined.map((keyword) => [keyword.name, keyword]))];
}));

export function keywordIn({ release }: Dialect, name: string): Keyword | undefined {
  return BY_RELEASE.get(release)!.get(name);
}

/** Whether any dialect defines the keyword. */
export function isStandardKeyword(name: string): boolean {
  return NAMES.has(name);
}

export function idKeyword({ release }: Dialect): "id" | "$id" {
  return release <= 4 ? "id" : "$id";
}

/** The keyword that takes a schema for each position of an array. */
export function tupleKeyword({ release }: Dialect): "items" | "prefixItems" {
  return release >= 2020 ? "prefixItems" : "items";
}

/** Whether the keyword's annotation is computed from the instance, as that of `properties` is. */
export function annotatesWithResult(dialect: Dialect, name: string): boolean {
  const appliesTo = keywordIn(dialect, name)?.appliesTo;
  return appliesTo === "properties" || appliesTo === "items";
}
