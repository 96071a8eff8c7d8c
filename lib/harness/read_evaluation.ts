import { describeType, isObject } from "../format/json.ts";
import { MAX_DEPTH } from "../format/limits.ts";
import { quote } from "../format/text.ts";
import { withSlot } from "../format/written.ts";
import { isPointer } from "../locations/pointer.ts";
import { errored, type Outcome, type ReportedAnnotation } from "./implementation.ts";

/** What an adapter calls the two fields whose names differ between modules and processes. */
export interface FieldNames {
  value: string;
  location: string;
}

const MODULE_FIELDS: FieldNames = { value: "value", location: "schemaLocation" };

function isJson(value: unknown, depth = 0): boolean {
  if (typeof value === "number") return !Number.isNaN(value);
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value !== "object" || depth > MAX_DEPTH) return false;
  const isPlain = Array.isArray(value) ||
    Object.prototype.toString.call(value) === "[object Object]";
  const parts = Array.isArray(value) ? [...value] : Object.values(value);
  return isPlain && parts.every((part) => isJson(part, depth + 1));
}

function flawOf(entry: unknown, fields: FieldNames): string | undefined {
  if (!isObject(entry)) return `is ${describeType(entry)}, not an object`;
  const { instanceLocation, keyword, [fields.location]: location } = entry;
  if (typeof keyword !== "string") return 'has no string "keyword"';
  if (typeof instanceLocation !== "string") return 'has no string "instanceLocation"';
  if (!isPointer(instanceLocation)) {
    return `has the instanceLocation ${
      quote(instanceLocation)
    }, which is no plain JSON Pointer such as "" or "/a"`;
  }
  if (typeof (location ?? "") !== "string") return `has a "${fields.location}" that is no string`;
  if (entry[fields.value] === undefined) return `has no "${fields.value}"`;
  return isJson(entry[fields.value]) ? undefined : `has a "${fields.value}" that is not JSON`;
}

/**
 * Takes in an adapter's answer for one test. A malformed annotation is an error rather than
 * something to pass over, since assertions that expect nothing would then pass by accident.
 */
export function readEvaluation(answer: unknown, fields: FieldNames = MODULE_FIELDS): Outcome {
  if (!isObject(answer) || typeof answer.valid !== "boolean") {
    return errored('Malformed result: it must be an object with a boolean "valid".');
  }
  const entries = answer.annotations ?? [];
  if (!Array.isArray(entries)) {
    return errored(`Malformed result: "annotations" is ${describeType(entries)}, not an array.`);
  }
  const annotations: ReportedAnnotation[] = [];
  for (const [i, entry] of entries.entries()) {
    const flaw = flawOf(entry, fields);
    if (flaw) return errored(`Malformed result: annotation ${i + 1} ${flaw}.`);
    const { instanceLocation, keyword, [fields.location]: location } = entry as Record<
      string,
      string
    >;
    const annotation = {
      instanceLocation: instanceLocation!,
      keyword: keyword!,
      schemaLocation: location ?? undefined,
    };
    annotations.push(withSlot(annotation, "value", [entry as object, fields.value]));
  }
  return { kind: "evaluated", valid: answer.valid, annotations };
}
