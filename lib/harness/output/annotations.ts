import { dialectOfUri, LATEST } from "../../format/dialects.ts";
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

/** Some languages leave out an empty string. That can be so where the path enters no value. */
function instanceLocationOf(unit: OutputUnit, holderPath: string | undefined): string {
  if (unit.instanceLocation !== undefined) return unit.instanceLocation;
  const entersValue = /\/(\w*[pP]roperties|\w*[iI]tems|contains|propertyNames)(\/|$)/;
  if (holderPath !== undefined && !entersValue.test(holderPath)) return "";
  throw new UnreadableOutput(`${describeUnit(unit)} has no "instanceLocation"`);
}

/** The annotation of a unit that stands at a keyword, and holds its value in `field`. */
function ofKeyword(unit: OutputUnit, field: string, index: SchemaIndex): Annotation {
  const split = splitKeyword(unit);
  if (!split) throw new UnreadableOutput(`${describeUnit(unit)} has a value but names no keyword`);
  const { keyword, holder } = split;
  const instanceLocation = instanceLocationOf(unit, holder.path);
  const { schemaLocation } = locate(holder, index);
  return withSlot({ instanceLocation, keyword, schemaLocation }, "value", [unit.fields, field]);
}

/**
 * What a unit with values in `annotations` stands at. In v1 that is a subschema, and the values
 * are in a map by keyword. Some implementations also have units at keywords, with a bare value.
 */
function standsAt(unit: OutputUnit, index: SchemaIndex): "subschema" | "keyword" {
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
    );
  }
  if (written === undefined) return "subschema";
  // `/items` names a keyword and its subschema, but no applicator's value is an object.
  const role = keywordIn(holder!.dialect, split!.keyword)?.role;
  if (role === "applicator" || role === "reference") return "subschema";
  if (jsonEqual(value, written)) return "keyword";
  throw new UnreadableOutput(
    `"annotations" of ${describeUnit(unit)} could be the keyword's value or a map by keyword`,
  );
}

function annotationsOf(unit: OutputUnit, index: SchemaIndex): Annotation[] {
  const { fields } = unit;
  if (fields.annotation !== undefined) return [ofKeyword(unit, "annotation", index)];
  if (!unit.holdsValues) return [];
  if (unit.path === undefined && unit.absolute === undefined) {
    throw new UnreadableOutput("a unit has annotations but no location in the schema");
  }
  if (standsAt(unit, index) === "keyword") return [ofKeyword(unit, "annotations", index)];
  const values = (fields.annotations ?? {}) as object;
  const instanceLocation = instanceLocationOf(unit, unit.path);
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
  const index = new SchemaIndex(input, dialectOfUri(input.dialect ?? "") ?? LATEST);
  const { passed, failed } = flatten(output);
  return outsideFailedBranches(passed, failed, index).flatMap((unit) => annotationsOf(unit, index));
}
