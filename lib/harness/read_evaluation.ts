import { describeType, isObject, type Json, type JsonObject } from "../json/json.ts";
import { MAX_DEPTH } from "../json/limits.ts";
import { stringify } from "../json/stringify.ts";
import { quote } from "../system/text.ts";
import { withSlot } from "../json/written.ts";
import { isPointer } from "../locations/pointer.ts";
import { errored, type Job, type Outcome, type ReportedAnnotation } from "./implementation.ts";
import { annotationsFromOutput } from "./output/annotations.ts";
import { UnreadableOutput } from "./output/units.ts";

/** What an adapter calls the two fields whose names differ between modules and processes. */
export interface FieldNames {
  value: string;
  location: string;
}

export const MODULE_FIELDS: FieldNames = { value: "value", location: "schemaLocation" };
export const PROGRAM_FIELDS: FieldNames = { value: "annotation", location: "keywordLocation" };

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
 * A malformed annotation is an error rather than something to pass over, since assertions that
 * expect nothing would then pass by accident.
 */
function readAnnotations(valid: boolean, entries: unknown, fields: FieldNames): Outcome {
  if (!Array.isArray(entries)) {
    return errored(`Malformed result: "annotations" is ${describeType(entries)}, not an array.`);
  }
  const annotations: ReportedAnnotation[] = [];
  for (const entry of entries) {
    const flaw = flawOf(entry, fields);
    if (flaw) return errored(`Malformed result: annotation ${annotations.length + 1} ${flaw}.`);
    const annotation = {
      instanceLocation: entry.instanceLocation,
      keyword: entry.keyword,
      schemaLocation: entry[fields.location] ?? undefined,
      value: entry[fields.value],
    };
    // Only a number has a spelling to carry over.
    if (typeof annotation.value === "number") withSlot(annotation, "value", [entry, fields.value]);
    annotations.push(annotation);
  }
  return { kind: "evaluated", valid, annotations };
}

function readOutput(valid: boolean, output: Json, job: Job): Outcome {
  if (isObject(output) && output.valid === !valid) {
    return errored(`Malformed result: "valid" is ${valid}, but that of its "output" is ${!valid}.`);
  }
  try {
    const annotations = job.output === "flag" ? [] : annotationsFromOutput(output, job);
    return readAnnotations(valid, annotations, MODULE_FIELDS);
  } catch (error) {
    if (error instanceof UnreadableOutput) return errored(error.message);
    throw error;
  }
}

/** Whether a result hands over standard output in place of a list of annotations. */
export function givesOutput(answer: JsonObject): boolean {
  return answer.annotations == null && answer.output != null;
}

function read(answer: unknown, job: Job, fields: FieldNames): Outcome {
  if (!isObject(answer) || typeof answer.valid !== "boolean") {
    return errored('Malformed result: it must be an object with a boolean "valid".');
  }
  return givesOutput(answer)
    ? readOutput(answer.valid, answer.output!, job)
    : readAnnotations(answer.valid, answer.annotations ?? [], fields);
}

/** Takes in an adapter's answer for one test of `job`. */
export function readEvaluation(answer: unknown, job: Job, fields: FieldNames): Outcome {
  const outcome = read(answer, job, fields);
  if (job.keepsAnswers && isJson(answer)) outcome.answer = stringify(answer as Json);
  return outcome;
}
