// The output units of the specification's formats, whether nested or flat.

import { describeType, isObject, type Json, type JsonObject } from "../../json/json.ts";
import { MAX_DEPTH } from "../../json/limits.ts";
import { quote } from "../../system/text.ts";
import { plainPointer } from "../../locations/uri.ts";

/** Output that is in none of the formats, or that could be read in two ways. */
export class UnreadableOutput extends TypeError {
  /** The output unit that is at fault, if one is. */
  readonly unit: JsonObject | undefined;

  constructor(reason: string, unit?: JsonObject) {
    super(`Cannot read the output: ${reason}.`);
    this.unit = unit;
  }
}

/** An output unit of any of the formats. */
export interface OutputUnit {
  fields: JsonObject;
  /** The evaluation path, as a plain pointer. */
  path: string | undefined;
  /** `absoluteKeywordLocation`, or v1's `schemaLocation`. */
  absolute: string | undefined;
  /** A plain pointer. */
  instanceLocation: string | undefined;
  /** The unit that it is nested in. */
  parent?: OutputUnit;
  /** Whether its `annotations` are values, and not further units. */
  holdsValues: boolean;
}

/** Words that name a unit in a message. */
export function describeUnit({ path, absolute }: OutputUnit): string {
  const location = path ?? absolute;
  return location === undefined ? "a unit without a location" : `the unit at ${quote(location)}`;
}

function readString(fields: JsonObject, name: string): string | undefined {
  const value = fields[name] ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  throw new UnreadableOutput(`a unit's "${name}" is ${describeType(value)}, not a string`, fields);
}

function readPointer(fields: JsonObject, name: string): string | undefined {
  const text = readString(fields, name);
  if (text === undefined) return undefined;
  const pointer = plainPointer(text);
  if (pointer !== undefined) return pointer;
  throw new UnreadableOutput(`the ${name} ${quote(text)} is no JSON Pointer`, fields);
}

function readUnit(fields: JsonObject): OutputUnit {
  const { annotations } = fields;
  const isV1Unit = "evaluationPath" in fields || "schemaLocation" in fields;
  return {
    fields,
    path: readPointer(fields, "keywordLocation") ?? readPointer(fields, "evaluationPath"),
    absolute: readString(fields, "absoluteKeywordLocation") ?? readString(fields, "schemaLocation"),
    instanceLocation: readPointer(fields, "instanceLocation"),
    holdsValues: annotations !== undefined &&
      (isV1Unit || !(annotations === null || Array.isArray(annotations))),
  };
}

function isUnit(value: Json): value is JsonObject {
  const unitFields = ["valid", "instanceLocation", "keywordLocation", "evaluationPath"];
  return isObject(value) && unitFields.some((name) => name in value);
}

function nestedUnits(unit: OutputUnit, name: "annotations" | "details" | "errors"): JsonObject[] {
  const nested = unit.fields[name] ?? [];
  // In v1, `errors` maps keywords to messages.
  if (name === "errors" && isObject(nested)) return [];
  if (Array.isArray(nested) && nested.every(isUnit)) return nested;
  throw new UnreadableOutput(
    `"${name}" of ${describeUnit(unit)} is not an array of output units`,
    unit.fields,
  );
}

/** Lists the units of an output as passed or failed. Units inside a failed one are left out. */
export function flatten(output: JsonObject): { passed: OutputUnit[]; failed: OutputUnit[] } {
  const passed: OutputUnit[] = [];
  const failed: OutputUnit[] = [];
  function visit(fields: JsonObject, list: string, depth: number, parent?: OutputUnit): void {
    if (depth > 4 * MAX_DEPTH) throw new UnreadableOutput("its units are nested without end");
    const unit = { ...readUnit(fields), parent };
    if (depth === 0) unit.path ??= "";
    // The specification's own examples leave `valid` out of the units in `errors`.
    const valid = fields.valid ?? list !== "errors";
    if (typeof valid !== "boolean") {
      throw new UnreadableOutput(`"valid" of ${describeUnit(unit)} is not a boolean`, fields);
    }
    if (!valid) return void failed.push(unit);
    passed.push(unit);
    for (const name of ["annotations", "details", "errors"] as const) {
      if (name === "annotations" && unit.holdsValues) continue;
      for (const child of nestedUnits(unit, name)) visit(child, name, depth + 1, unit);
    }
  }
  visit(output, "", 0);
  return { passed, failed };
}
