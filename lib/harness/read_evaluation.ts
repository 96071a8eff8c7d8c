import { detached } from "../json/detached.ts";
import { describeType, isObject, type Json, type JsonObject } from "../json/json.ts";
import { MAX_DEPTH } from "../json/limits.ts";
import { stringify } from "../json/stringify.ts";
import { quote } from "../system/text.ts";
import { withSlot } from "../json/written.ts";
import { isPointer } from "../locations/pointer.ts";
import {
  errored,
  type Job,
  ONLY_VALIDITY,
  type Outcome,
  type ReportedAnnotation,
} from "./implementation.ts";
import { annotationsFromOutput } from "./output/annotations.ts";
import { readErrors } from "./output/errors.ts";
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

const NO_FIELD = 'The result has no "annotations" and no "output".';
const FLAG_OUTPUT = 'The "output" has only "valid", like the flag format, which never holds ' +
  "annotations. Return basic, detailed, verbose, list or hierarchical output.";
const BOTH_FIELDS = 'Malformed result: "annotations" is empty, but "output" holds annotations. ' +
  'Leave "annotations" out, so that "output" is read.';

function validWithoutAnnotations(whyNoAnnotations: string): Outcome {
  return { kind: "evaluated", valid: true, annotations: [], whyNoAnnotations };
}

function readOutput(valid: boolean, output: Json, job: Job): Outcome {
  if (isObject(output) && output.valid === !valid) {
    return errored(`Malformed result: "valid" is ${valid}, but that of its "output" is ${!valid}.`);
  }
  try {
    const outcome = readAnnotations(valid, annotationsFromOutput(output, job), MODULE_FIELDS);
    // Not an error, since `basic` output without any annotation may look the same.
    const isFlag = valid && Object.keys(output as JsonObject).length === 1;
    return isFlag ? validWithoutAnnotations(FLAG_OUTPUT) : outcome;
  } catch (error) {
    if (error instanceof UnreadableOutput) return errored(error.message);
    throw error;
  }
}

/** Whether a result hands over standard output in place of a list of annotations. */
export function givesOutput(answer: JsonObject): boolean {
  return answer.annotations == null && answer.output != null;
}

function readResult(answer: unknown, job: Job, fields: FieldNames): Outcome {
  const valid = isObject(answer) ? answer.valid : answer;
  if (typeof valid !== "boolean") {
    return errored('Malformed result: it must be an object with a boolean "valid".');
  }
  const validityAlone: Outcome = { kind: "evaluated", valid, annotations: [] };
  if (job.output === "flag") return validityAlone;
  if (!isObject(answer)) return valid ? errored(ONLY_VALIDITY) : validityAlone;
  const { annotations, output } = answer;
  if (givesOutput(answer)) return readOutput(valid, output!, job);
  if (annotations == null) {
    if (!valid) return validityAlone;
    // Bowtie's protocol requires the field. A module may leave it out.
    return fields === PROGRAM_FIELDS ? errored(ONLY_VALIDITY) : validWithoutAnnotations(NO_FIELD);
  }
  if (output != null && Array.isArray(annotations) && annotations.length === 0) {
    const other = readOutput(valid, output, job);
    if (other.kind === "evaluated" && other.annotations.length > 0) return errored(BOTH_FIELDS);
  }
  return readAnnotations(valid, annotations, fields);
}

/** Takes in an adapter's answer for one test of `job`. */
export function readEvaluation(answer: unknown, job: Job, fields: FieldNames): Outcome {
  const outcome = readResult(answer, job, fields);
  if (outcome.kind === "evaluated" && !outcome.valid && isObject(answer)) {
    const errors = readErrors(answer.errors ?? answer.output);
    if (errors.length > 0) outcome.errors = errors.map(detached);
  }
  if (job.keepsAnswers && isJson(answer)) outcome.answer = stringify(answer as Json);
  return outcome;
}
