// Validates the schemas of a case against their meta-schemas, resource by resource (2020-12 core,
// 9.3.3).

import { type Dialect, findDialectByUri } from "../format/dialects.ts";
import { isObject, type Json, type JsonObject, member } from "../json/json.ts";
import { CHOICE_KEYWORDS } from "../locations/keywords.ts";
import { splitPointer } from "../locations/pointer.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import type { Subschema } from "../locations/subschema.ts";
import { evaluate, type EvaluateOptions } from "../reference/evaluate.ts";
import type { Application } from "../reference/trace.ts";
import { byKeywordRules } from "./keyword_rules.ts";
import type { SchemaViolation } from "./violation.ts";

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

/** Whether validating the parent does not cover this subschema, or would use the wrong meta-schema. */
function needsOwnValidation(subschema: Subschema): boolean {
  const { parent, path, metaSchema, dialect } = subschema;
  if (!parent || parent.metaSchema !== metaSchema) return true;
  const keyword = path[parent.path.length]!;
  return !parent.children.has(keyword) || (dialect.release === 3 && keyword === "definitions");
}

/** A copy of `value` with an empty schema at `path`. */
function withEmptySchema(value: Json, [step, ...rest]: readonly string[]): Json {
  if (step === undefined) return {};
  const child = withEmptySchema(member(value, step)!, rest);
  return Array.isArray(value)
    ? value.with(Number(step), child)
    : { ...value as JsonObject, [step]: child };
}

/**
 * The innermost keywords that fail, each with its application. For a choice such as `anyOf`, they
 * come from the first branch that fails only inside the value. Without one, the choice itself fails.
 */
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

/** Validates one schema. The `foreign` resources inside it have other meta-schemas and are left out. */
function validateSchema(
  index: SchemaIndex,
  root: Subschema,
  foreign: readonly Subschema[],
): SchemaViolation[] {
  const { document, dialect, metaSchema } = root;
  const from = metaSchema === undefined || findDialectByUri(metaSchema)
    ? undefined
    : index.resolve(metaSchema);
  const schema = foreign
    .filter(({ parent, path, document }) =>
      document === root.document && path.length > root.path.length &&
      parent!.metaSchema === metaSchema && root.path.every((step, i) => step === path[i])
    )
    .reduceRight<Json>(
      (value, { path }) => withEmptySchema(value, path.slice(root.path.length)),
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

/** The values in a case's schemas that their meta-schemas do not allow. */
export function metaSchemaViolations(index: SchemaIndex): SchemaViolation[] {
  const roots = index.subschemas.filter(needsOwnValidation);
  const foreign = roots.filter(({ parent, metaSchema }) =>
    parent && parent.metaSchema !== metaSchema
  );
  return roots.flatMap((root) => validateSchema(index, root, foreign));
}
