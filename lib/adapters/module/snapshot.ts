// Copies a module's answer as plain data, so that it can be sent to the main thread.

import type { Job } from "../../harness/implementation.ts";
import { readErrors } from "../../harness/output/errors.ts";
import { isJsonContainer, placeholderFor } from "../../json/excerpt.ts";
import { isObject, setMember } from "../../json/json.ts";

/** What a module answered for one test. */
export interface Answered {
  kind: "answered";
  answer: unknown;
}

/** `copies` holds the copy of each container so far, since a value may contain itself. */
function copyPlain(value: unknown, copies: Map<unknown, unknown>): unknown {
  if (Object(value) !== value && typeof value !== "symbol") return value;
  if (copies.has(value)) return copies.get(value);
  if (!isJsonContainer(value)) return placeholderFor(value);
  const copy = Array.isArray(value) ? new Array(value.length) : {};
  copies.set(value, copy);
  for (const [key, part] of Object.entries(value)) setMember(copy, key, copyPlain(part, copies));
  return copy;
}

/**
 * For an answer that lacks a field, its other fields with small values. An error quotes them, which
 * shows a misspelt name.
 */
function scalarFields(answer: object): object {
  return Object.fromEntries(Object.entries(answer).filter(([, value]) => Object(value) !== value));
}

function annotationFields(entry: unknown): unknown {
  if (!isObject(entry)) return entry;
  const { instanceLocation, keyword, schemaLocation, value } = entry;
  if (instanceLocation === undefined || keyword === undefined || value === undefined) {
    return { ...scalarFields(entry), ...definedFields({ instanceLocation, keyword, value }) };
  }
  const located = schemaLocation === undefined ? {} : { schemaLocation };
  return { instanceLocation, keyword, ...located, value };
}

function definedFields(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** The fields are read by name, since they may be getters, and other fields may be large. */
function resultFields(answer: unknown, job: Job): unknown {
  if (!isObject(answer)) return answer;
  const { valid } = answer;
  if (valid === undefined) return scalarFields(answer);
  if (job.output === "flag" && valid === true) return { valid };
  const annotations = job.output === "flag" ? undefined : answer.annotations;
  const hasAnnotations = Array.isArray(annotations) && annotations.length > 0;
  const errors = valid ? [] : readErrors(answer.errors);
  return definedFields({
    valid,
    annotations: hasAnnotations ? annotations.map(annotationFields) : annotations,
    output: hasAnnotations && valid ? undefined : answer.output,
    errors: errors.length > 0 ? errors : undefined,
  });
}

export function snapshot(answer: unknown, job: Job): Answered {
  return { kind: "answered", answer: copyPlain(resultFields(answer, job), new Map()) };
}
