// The one table of keywords: which release has which keyword, and what kind of keyword it is.

import { type Dialect, DIALECTS, V1 } from "../format/dialects.ts";

/** The standard vocabularies, as 2020-12 divides them. */
export type Vocabulary =
  | "core"
  | "applicator"
  | "unevaluated"
  | "validation"
  | "meta-data"
  | "format"
  | "content";

/** A keyword as the releases `since` to `until` define it. */
export interface Keyword {
  name: string;
  since: number;
  until: number;
  vocabulary: Vocabulary;
  /** A "container" keeps subschemas for references to use. "core" covers identifiers and the like. */
  role: "annotation" | "assertion" | "applicator" | "reference" | "container" | "core";
  /** "schemas": a subschema or an array with some. "map": an object of subschemas. */
  holds?: "schemas" | "map";
  /** What an applicator's subschemas are applied to. */
  appliesTo?: "instance" | "properties" | "items" | "names";
  /**
   * How many of the subschemas that an applicator applies must pass for it to pass. "some" is a
   * choice, as in `anyOf`, `oneOf` and `contains`. "any number" is for `if`, which never fails.
   */
  mustPass?: "all" | "some" | "none" | "any number";
}

type KeywordFacts = Omit<Keyword, "name" | "since" | "until">;

function define(
  kind: KeywordFacts,
  ...rows: [names: string, since: number, until?: number][]
): Keyword[] {
  return rows.flatMap(([names, since, until = V1]) =>
    names.split(" ").map((name) => ({ name, since, until, ...kind }))
  );
}

function applicator(
  holds: Keyword["holds"],
  appliesTo: Keyword["appliesTo"],
  mustPass: Keyword["mustPass"] = "all",
): KeywordFacts {
  return { vocabulary: "applicator", role: "applicator", holds, appliesTo, mustPass };
}

function annotation(vocabulary: Vocabulary): KeywordFacts {
  return { vocabulary, role: "annotation" };
}

/** Every keyword of every dialect. A name appears twice where its role changed. */
export const KEYWORDS: readonly Keyword[] = [
  ...define(annotation("meta-data"), ["title description default", 3]),
  ...define(annotation("format"), ["format", 3]),
  ...define(annotation("meta-data"), ["examples", 6], ["readOnly writeOnly", 7]),
  ...define(annotation("content"), ["contentEncoding contentMediaType", 7]),
  ...define(annotation("meta-data"), ["deprecated", 2019]),
  ...define({ ...annotation("content"), holds: "schemas" }, ["contentSchema", 2019]),

  ...define(applicator("schemas", "instance"), ["extends", 3, 3]),
  ...define(applicator("schemas", "instance", "some"), ["type", 3, 3]),
  ...define(applicator("schemas", "instance", "none"), ["disallow", 3, 3]),
  ...define(applicator("schemas", "instance"), ["allOf", 4]),
  ...define(applicator("schemas", "instance", "some"), ["anyOf oneOf", 4]),
  ...define(applicator("schemas", "instance", "none"), ["not", 4]),
  ...define(applicator("schemas", "instance", "any number"), ["if", 7]),
  ...define(applicator("schemas", "instance"), ["then else", 7]),
  ...define(applicator("map", "instance"), ["dependencies", 3, 7], ["dependentSchemas", 2019]),

  ...define(applicator("map", "properties"), ["properties patternProperties", 3]),
  ...define(applicator("schemas", "properties"), ["additionalProperties", 3]),
  ...define(
    { ...applicator("schemas", "properties"), vocabulary: "unevaluated" },
    ["unevaluatedProperties", 2019],
  ),
  ...define(applicator("schemas", "names"), ["propertyNames", 6]),

  ...define(applicator("schemas", "items"), ["items", 3], ["additionalItems", 3, 2019]),
  ...define(applicator("schemas", "items", "some"), ["contains", 6]),
  ...define(
    { ...applicator("schemas", "items"), vocabulary: "unevaluated" },
    ["unevaluatedItems", 2019],
  ),
  ...define(applicator("schemas", "items"), ["prefixItems", 2020]),

  ...define(
    { vocabulary: "core", role: "reference" },
    ["$ref", 3],
    ["$recursiveRef", 2019, 2019],
    ["$dynamicRef", 2020],
  ),
  // The meta-schemas of 2019-09 and 2020-12 still reserve `definitions` for subschemas.
  ...define(
    { vocabulary: "core", role: "container", holds: "map" },
    ["definitions", 3, 2020],
    ["$defs", 2019],
  ),
  ...define(
    { vocabulary: "core", role: "core" },
    ["$schema", 3],
    ["id", 3, 4],
    ["$id", 6],
    ["$comment", 7],
    ["$anchor", 2019],
    ["$vocabulary", 2019, 2020],
    ["$recursiveAnchor", 2019, 2019],
    ["$dynamicAnchor", 2020],
  ),
  ...define(
    { vocabulary: "validation", role: "assertion" },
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

/** The definition of a keyword in a dialect, or nothing if the dialect lacks the keyword. */
export function keywordIn({ release }: Dialect, name: string): Keyword | undefined {
  return BY_RELEASE.get(release)!.get(name);
}

/** Whether any dialect defines the keyword. */
export function isStandardKeyword(name: string): boolean {
  return NAMES.has(name);
}

function namesWhere(test: (keyword: Keyword) => boolean): ReadonlySet<string> {
  return new Set(KEYWORDS.filter(test).map(({ name }) => name));
}

/** The applicators that choose among subschemas: `anyOf`, `oneOf`, `contains` and draft 3's `type`. */
export const CHOICE_KEYWORDS = namesWhere(({ mustPass }) => mustPass === "some");

/** The applicators that can pass although a subschema fails: the choices, the negations and `if`. */
export const MAY_PASS_DESPITE_FAILURE = namesWhere(({ mustPass = "all" }) => mustPass !== "all");

/** The applicators whose subschemas never annotate: `not`, `disallow` and `propertyNames`. */
export const NEVER_ANNOTATE = namesWhere(({ mustPass, appliesTo }) =>
  mustPass === "none" || appliesTo === "names"
);

/** The keyword that gives a schema its URI. */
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
