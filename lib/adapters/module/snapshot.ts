import type { Job } from "../../harness/implementation.ts";
import { readErrors } from "../../harness/output/errors.ts";
import { isObject, setMember } from "../../json/json.ts";

/** What a module answered for one test, as plain data that can be sent to the main thread. */
export interface Answered {
  kind: "answered";
  answer: unknown;
}

/** Stands for whatever is not JSON, such as a `Map` or a function, and is no JSON itself. */
const NOT_JSON = NaN;

function plain(value: unknown, seen: Map<unknown, unknown>): unknown {
  if (typeof value === "function" || typeof value === "symbol") return NOT_JSON;
  if (typeof value !== "object" || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  const isArray = Array.isArray(value);
  if (!isArray && Object.prototype.toString.call(value) !== "[object Object]") return NOT_JSON;
  const result = isArray ? new Array(value.length) : {};
  seen.set(value, result);
  for (const [key, part] of Object.entries(value)) setMember(result, key, plain(part, seen));
  return result;
}

/** The fields are read by name, since they may be getters, and other fields may be large. */
function knownFields(answer: unknown, job: Job): unknown {
  if (!isObject(answer)) return answer;
  const { valid } = answer;
  if (job.output === "flag" && valid === true) return { valid };
  const annotations = job.output === "flag" ? undefined : answer.annotations;
  const hasAnnotations = Array.isArray(annotations) && annotations.length > 0;
  const fields = {
    valid,
    annotations: Array.isArray(annotations) ? annotations.map(annotationFields) : annotations,
    output: hasAnnotations && valid ? undefined : answer.output,
    errors: valid ? undefined : readErrors(answer.errors),
  };
  if (fields.errors?.length === 0) fields.errors = undefined;
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value != null));
}

function annotationFields(entry: unknown): unknown {
  if (!isObject(entry)) return entry;
  const { instanceLocation, keyword, schemaLocation, value } = entry;
  const located = schemaLocation === undefined ? {} : { schemaLocation };
  return { instanceLocation, keyword, ...located, value };
}

export function snapshot(answer: unknown, job: Job): Answered {
  return { kind: "answered", answer: plain(knownFields(answer, job), new Map()) };
}
