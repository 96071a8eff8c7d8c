import { findDialectByUri, LATEST } from "../../format/dialects.ts";
import { describeType, isObject } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import { withSlot } from "../../json/written.ts";
import { followEvaluationPath } from "../../locations/evaluation_path.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { SchemaIndex } from "../../locations/schema_index.ts";
import { keywordValue } from "../../locations/subschema.ts";
import type { Annotation, CompileInput } from "../adapter.ts";
import { outsideFailedBranches } from "./failed_branches.ts";
import { locate, splitKeyword } from "./places.ts";
import { describeUnit, flatten, type OutputUnit, UnreadableOutput } from "./units.ts";

/**
 * The instance location of a unit. Some languages leave an empty string out of JSON, so a missing
 * one means the root, provided that the evaluation path does not step into the instance.
 */
function readInstanceLocation(unit: OutputUnit, holderPath: string | undefined): string {
  if (unit.instanceLocation !== undefined) return unit.instanceLocation;
  const entersValue = /\/(\w*[pP]roperties|\w*[iI]tems|contains|propertyNames)(\/|$)/;
  if (holderPath !== undefined && !entersValue.test(holderPath)) return "";
  throw new UnreadableOutput(`${describeUnit(unit)} has no "instanceLocation"`, unit.fields);
}

/** The annotation of a unit whose location is a keyword's, and whose value is in `field`. */
function readKeywordUnit(unit: OutputUnit, field: string, index: SchemaIndex): Annotation {
  const split = splitKeyword(unit);
  if (!split) {
    throw new UnreadableOutput(
      `${describeUnit(unit)} has a value but names no keyword`,
      unit.fields,
    );
  }
  const { keyword, holder } = split;
  const instanceLocation = readInstanceLocation(unit, holder.path);
  const { schemaLocation } = locate(holder, index);
  return withSlot({ instanceLocation, keyword, schemaLocation }, "value", [unit.fields, field]);
}

/**
 * Whether the location of a unit with values in `annotations` names a subschema or a keyword. In v1
 * it names a subschema, and `annotations` maps keywords to values. Some implementations also write
 * a unit for a keyword, and put just that keyword's value in `annotations`.
 */
function locationKind(unit: OutputUnit, index: SchemaIndex): "subschema" | "keyword" {
  const value = unit.fields.annotations!;
  const subschemaAt = (path: string | undefined, absolute: string | undefined) =>
    path === undefined
      ? locate({ path, absolute }, index).subschema
      : followEvaluationPath(index, path);
  const split = splitKeyword(unit);
  const holder = split && subschemaAt(split.holder.path, split.holder.absolute);
  const written = holder && keywordValue(holder, split.keyword);

  // Some languages write an empty map as null.
  if (value === null) return written === null ? "keyword" : "subschema";
  if (!isObject(value)) {
    if (written !== undefined || (split && !subschemaAt(unit.path, unit.absolute))) {
      return "keyword";
    }
    throw new UnreadableOutput(
      `"annotations" of ${describeUnit(unit)} is ${describeType(value)}, not a map by keyword`,
      unit.fields,
    );
  }
  if (written === undefined) return "subschema";
  // `/items` names a keyword and its subschema, but no applicator's value is an object.
  const role = keywordIn(holder!.dialect, split!.keyword)?.role;
  if (role === "applicator" || role === "reference") return "subschema";
  if (jsonEqual(value, written)) return "keyword";
  throw new UnreadableOutput(
    `"annotations" of ${describeUnit(unit)} could be the keyword's value or a map by keyword`,
    unit.fields,
  );
}

/** The annotations that one output unit holds itself, without those of nested units. */
function readUnitAnnotations(unit: OutputUnit, index: SchemaIndex): Annotation[] {
  const { fields } = unit;
  if (fields.annotation !== undefined) return [readKeywordUnit(unit, "annotation", index)];
  if (!unit.holdsValues) return [];
  if (unit.path === undefined && unit.absolute === undefined) {
    throw new UnreadableOutput("a unit has annotations but no location in the schema", fields);
  }
  if (locationKind(unit, index) === "keyword") return [readKeywordUnit(unit, "annotations", index)];
  const values = (fields.annotations ?? {}) as object;
  const instanceLocation = readInstanceLocation(unit, unit.path);
  const { schemaLocation } = locate(unit, index);
  return Object.keys(values).map((keyword) =>
    withSlot({ instanceLocation, keyword, schemaLocation }, "value", [values, keyword])
  );
}

/**
 * Turns output in one of the specification's formats into annotations: `basic`, `detailed` or
 * `verbose` of 2019-09 and 2020-12, or `list` or `hierarchical` of v1. What failed subschemas
 * produced is left out. `input` is what `compile` was given. Throws a `TypeError` for output that
 * is in none of the formats, or that could be read in two ways.
 */
export function annotationsFromOutput(
  output: unknown,
  input: Pick<CompileInput, "schema"> & Partial<CompileInput>,
): Annotation[] {
  if (!isObject(output) || typeof output.valid !== "boolean") {
    throw new UnreadableOutput('it is not an object with a boolean "valid"');
  }
  if (!output.valid) return [];
  const index = new SchemaIndex(input, findDialectByUri(input.dialect ?? "") ?? LATEST);
  const { passed, failed } = flatten(output);
  return outsideFailedBranches(passed, failed, index).flatMap((unit) =>
    readUnitAnnotations(unit, index)
  );
}
