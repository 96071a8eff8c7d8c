// Validates a file against the meta-schemas in `schemas/`. Several rules word the outcome.

import assertion from "../../schemas/assertion.schema.json" with { type: "json" };
import testCase from "../../schemas/case.schema.json" with { type: "json" };
import file from "../../schemas/file.schema.json" with { type: "json" };
import test from "../../schemas/test.schema.json" with { type: "json" };
import { isObject, type Json, type JsonObject, valueAt } from "../format/json.ts";
import type { Source } from "../format/source.ts";
import { compileMetaSchema, type MetaValidator, type Violation } from "./meta_validation.ts";

const FOLDER = "https://annotation-tests.invalid/schemas/";

const META_SCHEMAS = Object.fromEntries(
  Object.entries({ file, case: testCase, test, assertion }).map((
    [name, schema],
  ) => [`${FOLDER}${name}.schema.json`, schema as Json as JsonObject]),
);

export interface ShapeFault extends Violation {
  value: Json;
  /** The part of the meta-schema that holds the failing keyword. */
  rules: JsonObject;
}

/** Hyperjump copies what it validates into a tree several times the size. */
const SLICE = 200;

function validateInSlices(validate: MetaValidator, file: Json): Violation[] {
  if (!isObject(file) || !Array.isArray(file.suite) || file.suite.length <= SLICE) {
    return validate(file);
  }
  const { suite } = file;
  return Array.from({ length: Math.ceil(suite.length / SLICE) }, (_, n) => n * SLICE).flatMap(
    (first) => {
      const rest = first === 0 ? file : { description: "" };
      return validate({ ...rest, suite: suite.slice(first, first + SLICE) })
        .map((one) =>
          first === 0
            ? one
            : { ...one, path: one.path.with(1, String(first + Number(one.path[1]))) }
        );
    },
  );
}

let validator: Promise<MetaValidator> | undefined;
const known = new WeakMap<Source, ShapeFault[]>();

export async function shapeFaults(source: Source): Promise<ShapeFault[]> {
  const validate = await (validator ??= compileMetaSchema({
    schema: { $ref: `${FOLDER}file.schema.json` },
    retrievalUri: FOLDER,
    dialect: file.$schema,
    externalSchemas: META_SCHEMAS,
  }));
  if (!known.has(source)) {
    known.set(
      source,
      validateInSlices(validate, source.value!).map((violation) => ({
        ...violation,
        value: valueAt(source.value, violation.path)!,
        rules: valueAt(
          META_SCHEMAS[violation.document],
          violation.keywordPath.slice(0, -1),
        ) as JsonObject,
      })),
    );
  }
  return known.get(source)!;
}

/** The properties that the object at fault may have, but has not. */
export function absentProperties(
  source: Source,
  { rules }: ShapeFault,
  holder: readonly string[],
): string[] {
  const present = Object.keys(valueAt(source.value, holder) ?? {});
  return Object.keys(rules.properties ?? {}).filter((name) => !present.includes(name));
}
