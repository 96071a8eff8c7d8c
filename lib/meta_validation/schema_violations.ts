// Validates the schemas of a case against their meta-schemas, resource by resource (2020-12 core,
// 9.3.3), and against the rules that no meta-schema states.

import { type Dialect, dialectOfUri, V1 } from "../format/dialects.ts";
import {
  describeType,
  isObject,
  isString,
  type Json,
  type JsonObject,
  member,
} from "../json/json.ts";
import { quote } from "../system/text.ts";
import { CHOICE_KEYWORDS, keywordIn } from "../locations/keywords.ts";
import { splitPointer } from "../locations/pointer.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { keywordsOf, keywordValue, type Subschema } from "../locations/subschema.ts";
import { evaluate, type EvaluateOptions } from "../reference/evaluate.ts";
import { byKeywordRules } from "./keyword_rules.ts";
import { isPattern } from "../reference/patterns.ts";
import type { Application } from "../reference/trace.ts";
import { formatIn } from "../reference/vocabularies/format.ts";

/** Something in a case's schemas that their dialect does not allow. */
export type SchemaViolation =
  & {
    /** The key in `externalSchemas`; empty for the case's own schema. */
    document: string;
    /** From the root of the document to the value at fault. */
    path: readonly string[];
    dialect: Dialect;
    value: Json;
  }
  & (
    /** The value fails `keyword` of `rules`, a part of the meta-schema. It is empty for `false`. */
    | { kind: "meta-schema"; keyword: string; rules: JsonObject }
    | {
      kind: "pattern" | "unknown-keyword" | "unknown-format" | "dynamic-ref" | "id";
      message: string;
    }
  );

/** A meta-schema, and how to evaluate it. */
interface MetaSchema extends Pick<EvaluateOptions, "replace"> {
  index: SchemaIndex;
}

const standardMetaSchemas = new Map<Dialect, MetaSchema>();

function standardMetaSchema(dialect: Dialect): MetaSchema {
  if (!standardMetaSchemas.has(dialect)) {
    const index = new SchemaIndex({ schema: { $ref: dialect.uri } }, dialect);
    const replace = byKeywordRules(index, index.references[0]!.target!);
    standardMetaSchemas.set(dialect, { index, replace });
  }
  return standardMetaSchemas.get(dialect)!;
}

/** Whether the meta-schema that validates the parent does not speak for this subschema. */
function standsAlone(subschema: Subschema): boolean {
  const { parent, path, metaSchema, dialect } = subschema;
  if (!parent || parent.metaSchema !== metaSchema) return true;
  const keyword = path[parent.path.length]!;
  return !parent.children.has(keyword) || (dialect.release === 3 && keyword === "definitions");
}

/** A copy of `value` with an empty schema at `path`. */
function blank(value: Json, [step, ...rest]: readonly string[]): Json {
  if (step === undefined) return {};
  const child = blank(member(value, step)!, rest);
  return Array.isArray(value)
    ? value.with(Number(step), child)
    : { ...value as JsonObject, [step]: child };
}

/** The failures that lie furthest down. Of a choice, those of the branch that got furthest. */
function deepestFailures(application: Application): [Application, string][] {
  if (application.subschema.schema === false) return [[application, ""]];
  return application.failedKeywords.flatMap((keyword): [Application, string][] => {
    const below = application.children.filter((child) => child.keyword === keyword && !child.valid)
      .map(deepestFailures);
    if (!CHOICE_KEYWORDS.has(keyword) && below.length > 0) {
      return below.flat();
    }
    const isInside = ([{ instanceLocation }]: [Application, string]): boolean =>
      instanceLocation !== application.instanceLocation;
    return below.find((failures) => failures.every(isInside)) ?? [[application, keyword]];
  });
}

function metaSchemaViolations(
  index: SchemaIndex,
  root: Subschema,
  foreign: readonly Subschema[],
): SchemaViolation[] {
  const { document, dialect, metaSchema } = root;
  const from = metaSchema === undefined || dialectOfUri(metaSchema)
    ? undefined
    : index.resolve(metaSchema);
  const schema = foreign
    .filter(({ parent, path, document }) =>
      document === root.document && path.length > root.path.length &&
      parent!.metaSchema === metaSchema && root.path.every((step, i) => step === path[i])
    )
    .reduceRight<Json>(
      (value, { path }) => blank(value, path.slice(root.path.length)),
      root.schema,
    );
  const { index: home, replace } = from ? { index } : standardMetaSchema(dialect);
  const trace = evaluate(home, [{ schema }, "schema"], { from, replace, assertFormats: false });
  if (trace.valid) return [];
  const violations = new Map<string, SchemaViolation>();
  for (
    const [{ instance: value, instanceLocation, subschema }, keyword] of deepestFailures(
      trace.applications[0]!,
    )
  ) {
    const path = [...root.path, ...splitPointer(instanceLocation)];
    const rules = isObject(subschema.schema) ? subschema.schema : {};
    // Each vocabulary's meta-schema repeats `type`, so one mistake can fail several times.
    violations.set(`${keyword} ${instanceLocation}`, {
      kind: "meta-schema",
      document,
      path,
      dialect,
      value,
      keyword,
      rules,
    });
  }
  return [...violations.values()];
}

/** The types that the packages' copies of a release's meta-schema leave out. */
const OMITTED_TYPES: ReadonlyMap<string, string> = new Map([["4 format", "string"], [
  "7 writeOnly",
  "boolean",
]]);

/** The keywords on which the text says more than the meta-schema, before v1. */
const PROSE_KEYWORDS = new Set([
  "pattern",
  "patternProperties",
  ...[...OMITTED_TYPES.keys()].map((key) => key.split(" ")[1]),
]);

/** What the text of the specification demands of one keyword, beyond the meta-schema. */
function proseViolations(subschema: Subschema, keyword: string): SchemaViolation[] {
  const { document, dialect } = subschema;
  const value = keywordValue(subschema, keyword)!;
  const violation = (
    kind: Exclude<SchemaViolation["kind"], "meta-schema">,
    message: string,
    ...steps: string[]
  ): SchemaViolation[] => [
    { kind, document, path: [...subschema.path, keyword, ...steps], dialect, value, message },
  ];
  const badPattern = (pattern: string, ...steps: string[]): SchemaViolation[] =>
    isPattern(pattern)
      ? []
      : violation("pattern", `${quote(pattern)} is no ECMA-262 regular expression.`, ...steps);
  if (keyword === "pattern" && isString(value)) return badPattern(value);
  if (keyword === "patternProperties" && isObject(value)) {
    return Object.keys(value).flatMap((pattern) => badPattern(pattern, pattern));
  }
  const type = OMITTED_TYPES.get(`${dialect.release} ${keyword}`);
  if (type && describeType(value) !== `a ${type}`) {
    const path = [...subschema.path, keyword];
    return [{
      kind: "meta-schema",
      document,
      path,
      dialect,
      value,
      keyword: "type",
      rules: { type },
    }];
  }
  if (dialect.release !== V1) return [];
  if (!keywordIn(dialect, keyword) && !keyword.startsWith("x-")) {
    return violation("unknown-keyword", `v1 refuses the unknown keyword ${quote(keyword)}.`);
  }
  if (!isString(value)) return [];
  if (keyword === "format" && !formatIn(V1, value)) {
    return violation("unknown-format", `v1 refuses the unknown format ${quote(value)}.`);
  }
  if (keyword === "$dynamicRef" && value.startsWith("#")) {
    return violation(
      "dynamic-ref",
      `In v1, $dynamicRef takes a plain name, and ${quote(value)} is a URI reference.`,
    );
  }
  return keyword === "$id" && value.endsWith("#")
    ? violation("id", "In v1, $id has no fragment, not even an empty one.")
    : [];
}

/** Everything in the case's schemas that their dialects do not allow. May throw `CannotEvaluate`. */
export function schemaViolations(index: SchemaIndex): SchemaViolation[] {
  const roots = index.subschemas.filter(standsAlone);
  const foreign = roots.filter(({ parent, metaSchema }) =>
    parent && parent.metaSchema !== metaSchema
  );
  const violations = roots.flatMap((root) => metaSchemaViolations(index, root, foreign));
  for (const subschema of index.subschemas) {
    for (const keyword of keywordsOf(subschema)) {
      if (subschema.dialect.release !== V1 && !PROSE_KEYWORDS.has(keyword)) continue;
      for (const violation of proseViolations(subschema, keyword)) violations.push(violation);
    }
  }
  return violations;
}
