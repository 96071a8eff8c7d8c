// Turns an adapter's answer for one test into an outcome.

import { detached } from "../json/detached.ts";
import { excerpt, isJsonContainer } from "../json/excerpt.ts";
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

/** The two fields of an annotation whose names differ between modules and programs. */
interface FieldNames {
  value: string;
  location: string;
}

export const MODULE_FIELDS: FieldNames = { value: "value", location: "schemaLocation" };
export const PROGRAM_FIELDS: FieldNames = { value: "annotation", location: "keywordLocation" };

const NO_FIELD = 'The result has no "annotations" and no "output".';
const FLAG_OUTPUT = 'The "output" has only "valid", like the flag format, which never holds ' +
  "annotations. Return basic, detailed, verbose, list or hierarchical output.";
const BOTH_FIELDS = 'Malformed result: "annotations" is empty, but "output" holds annotations. ' +
  'Leave "annotations" out, so that "output" is read.';

/**
 * An error that quotes the part of the answer that is at fault. The quotation has a line of its own,
 * since errors are grouped and listed as known failures by their first line.
 */
export function erroredAt(message: string, name: string, part: unknown): Outcome {
  return errored(`${message}\n${name}: ${excerpt(part)}`);
}

function malformed(reason: string, name: string, part: unknown): Outcome {
  return erroredAt(`Malformed result: ${reason}.`, name, part);
}

function validWithoutAnnotations(whyNoAnnotations: string): Outcome {
  return { kind: "evaluated", valid: true, annotations: [], whyNoAnnotations };
}

function isJson(value: unknown, depth = 0): boolean {
  if (typeof value === "number") return !Number.isNaN(value);
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (!isJsonContainer(value) || depth > MAX_DEPTH) return false;
  const parts = Array.isArray(value) ? [...value] : Object.values(value);
  return parts.every((part) => isJson(part, depth + 1));
}

/** What is wrong with an annotation, in words that follow "annotation 1". */
function findFault(entry: unknown, fields: FieldNames): string | undefined {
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

/** A malformed annotation is an error. If it were skipped, a test that expects none would pass. */
function readAnnotations(valid: boolean, entries: unknown, fields: FieldNames): Outcome {
  if (!Array.isArray(entries)) {
    const reason = `"annotations" is ${describeType(entries)}, not an array`;
    return malformed(reason, '"annotations"', entries);
  }
  const annotations: ReportedAnnotation[] = [];
  for (const entry of entries) {
    const fault = findFault(entry, fields);
    if (fault) {
      return malformed(`annotation ${annotations.length + 1} ${fault}`, "The annotation", entry);
    }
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

/** Reads the annotations of a result that gives them in a standard output format. */
function readOutput(valid: boolean, output: Json, job: Job): Outcome {
  if (isObject(output) && output.valid === !valid) {
    return malformed(
      `"valid" is ${valid}, but that of its "output" is ${!valid}`,
      '"output"',
      output,
    );
  }
  try {
    const outcome = readAnnotations(valid, annotationsFromOutput(output, job), MODULE_FIELDS);
    // Not an error, since `basic` output without any annotation may look the same.
    const isFlag = valid && Object.keys(output as JsonObject).length === 1;
    return isFlag ? validWithoutAnnotations(FLAG_OUTPUT) : outcome;
  } catch (error) {
    if (!(error instanceof UnreadableOutput)) throw error;
    return error.unit
      ? erroredAt(error.message, "The unit", error.unit)
      : erroredAt(error.message, '"output"', output);
  }
}

/** Whether a result has a standard output format in place of a list of annotations. */
export function givesOutput(answer: JsonObject): boolean {
  return answer.annotations == null && answer.output != null;
}

function readResult(answer: unknown, job: Job, fields: FieldNames): Outcome {
  const valid = isObject(answer) ? answer.valid : answer;
  if (typeof valid !== "boolean") {
    return malformed('it must be an object with a boolean "valid"', "The result", answer);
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

/** Reads an adapter's answer for one test of `job`. */
export function readEvaluation(answer: unknown, job: Job, fields: FieldNames): Outcome {
  const outcome = readResult(answer, job, fields);
  if (outcome.kind === "evaluated" && !outcome.valid && isObject(answer)) {
    const errors = readErrors(answer.errors ?? answer.output);
    if (errors.length > 0) outcome.errors = errors.map(detached);
  }
  if (job.keepsAnswers && isJson(answer)) outcome.answer = stringify(answer as Json);
  return outcome;
}
