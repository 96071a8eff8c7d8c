// Compiling the meta-schemas takes a third of a short run, and most test schemas are too plain to
// fail them. This recognises those. It never calls a schema invalid: whatever it does not recognise
// goes to the real meta-schema.

import { type Dialect, dialectOfUri, V1 } from "../../format/dialects.ts";
import { isObject, type Json, member } from "../../format/json.ts";
import { keywordIn } from "../../locations/keywords.ts";

type Test = (value: Json, dialect: Dialect) => boolean;

function matching(pattern: RegExp): Test {
  return (value) => typeof value === "string" && pattern.test(value);
}

function each(names: string, test: Test): [string, Test][] {
  return names.split(" ").map((name) => [name, test]);
}

const ADDRESS = String.raw`(https://[a-z][a-z.-]*(/[\w-]+)*|urn(:[\w-]+)+|[\w-]+)`;
const isName = matching(/^[A-Za-z][\w-]*$/);
const isReference = matching(new RegExp(String.raw`^${ADDRESS}?(#[\w$/-]*)?$`));
const isPattern = matching(/^\^?\w*\$?$/);

/** Hyperjump takes some members of data for identifiers, and then validates what holds them. */
const isData: Test = (value) =>
  typeof value !== "object" || !/"(\$|id")/.test(JSON.stringify(value));

const isMap: Test = (value, dialect) =>
  isObject(value) && Object.values(value).every((one) => isPlain(one, dialect));

const TESTS: ReadonlyMap<string, Test> = new Map([
  ...each("title description format contentEncoding contentMediaType $comment", matching(/^/)),
  ...each("deprecated readOnly writeOnly", (value) => typeof value === "boolean"),
  ...each("minimum maximum", Number.isFinite),
  ...each("default const", isData),
  ...each("examples", (value, dialect) => Array.isArray(value) && isData(value, dialect)),
  ...each("type", matching(/^(array|boolean|integer|null|number|object|string)$/)),
  ...each(
    "required",
    (value, dialect) =>
      dialect.release >= 4 && Array.isArray(value) && value.length > 0 &&
      new Set(value).size === value.length && value.every((name) => typeof name === "string"),
  ),
  ...each("$id", matching(new RegExp(`^${ADDRESS}$`))),
  ...each("$ref", isReference),
  ...each("$anchor $dynamicAnchor", isName),
  ...each(
    "$dynamicRef",
    (value, dialect) => (dialect.release === V1 ? isName : isReference)(value, dialect),
  ),
  ...each("properties definitions $defs dependentSchemas", isMap),
  ...each(
    "patternProperties",
    (value, dialect) =>
      isMap(value, dialect) && Object.keys(value!).every((key) => isPattern(key, dialect)),
  ),
  ...each(
    "allOf anyOf oneOf prefixItems",
    (value, dialect) =>
      Array.isArray(value) && value.length > 0 && value.every((one) => isPlain(one, dialect)),
  ),
  ...each("not if then else items contains propertyNames contentSchema", isPlain),
  ...each("additionalItems additionalProperties unevaluatedItems unevaluatedProperties", isPlain),
]);

function isPlain(schema: Json, dialect: Dialect): boolean {
  if (!isObject(schema)) return typeof schema === "boolean" && dialect.release >= 6;
  return Object.entries(schema).every(([name, value]) =>
    name.startsWith("x-")
      ? isData(value, dialect)
      : keywordIn(dialect, name) && TESTS.get(name)?.(value, dialect)
  );
}

/** Whether a document is sure to pass its meta-schema. `dialect` is for one without `$schema`. */
export function isPlainlyValid(document: Json, dialect: Dialect | undefined): boolean {
  const declared = member(document, "$schema");
  if (declared === undefined) return dialect !== undefined && isPlain(document, dialect);
  const { $schema: _, ...rest } = document as Record<string, Json>;
  return typeof declared === "string" && isPlainlyValid(rest, dialectOfUri(declared));
}
