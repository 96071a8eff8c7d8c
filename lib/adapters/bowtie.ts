// The messages of Bowtie's harness protocol, version 1.

import { findDialectByUri, LATEST } from "../format/dialects.ts";
import { excerpt } from "../json/excerpt.ts";
import { isObject, type Json, type JsonObject, member } from "../json/json.ts";
import { parseJson } from "../json/parse.ts";
import { parseValue } from "../json/parse_value.ts";
import { stringify } from "../json/stringify.ts";
import { errorMessage } from "../system/errors.ts";
import { clip, count, quote } from "../system/text.ts";
import {
  forEveryTest,
  type Identity,
  type Job,
  type Outcome,
  type ReportedAnnotation,
} from "../harness/implementation.ts";
import { readIdentity } from "../harness/call_adapter.ts";
import {
  erroredAt,
  givesOutput,
  PROGRAM_FIELDS,
  readEvaluation,
} from "../harness/read_evaluation.ts";
import { locate } from "../harness/output/places.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { withoutKeyword } from "../locations/uri.ts";
import { copySpellings, detached } from "../json/detached.ts";

export const START = { cmd: "start", version: 1 };
export const STOP = { cmd: "stop" };

export function dialectRequest(dialect: string): object {
  return { cmd: "dialect", dialect };
}

export function runRequest(
  seq: number,
  { description, schema, externalSchemas, tests, output }: Job,
): object {
  return {
    cmd: "run",
    seq,
    case: { description, schema, registry: externalSchemas, tests },
    output,
  };
}

/** Where a line stops being JSON. In a long line, that may be far from the start. */
function describeSyntaxError(line: string): string | undefined {
  const { fault } = parseJson(line);
  if (!fault || fault.rule === "limit") return undefined;
  const near = line.slice(Math.max(0, fault.offset - 40), fault.offset + 20);
  return `At character ${fault.offset + 1}: ${fault.message} The text there: ${near}`;
}

export function parseReply(line: string): JsonObject {
  let reply: Json | undefined;
  let detail = "";
  try {
    reply = parseValue(line);
    // Only a number with many digits or a large exponent can lose anything as a double.
    if (/[\d.]{16}|\de[+-]?\d{3}/i.test(line)) copySpellings(parseJson(line).root?.value, reply);
  } catch (error) {
    if (/^\s*\{/.test(line)) detail = `\n${describeSyntaxError(line) ?? errorMessage(error)}`;
  }
  if (isObject(reply)) return reply;
  throw new Error(
    `The adapter wrote ${
      quote(line)
    }, which is not a JSON object. Print anything but replies to standard error.${detail}`,
  );
}

export function readStartReply(reply: JsonObject): Identity {
  if (reply.version === 1 && isObject(reply.implementation)) {
    return readIdentity(reply.implementation);
  }
  throw new Error(
    `The reply to "start" needs "version": 1 and an "implementation" object, but was ${
      clip(stringify(reply))
    }.`,
  );
}

/** Whether the program will use the dialect for schemas that do not name one. */
export function readDialectReply(reply: JsonObject): boolean {
  if (typeof reply.ok === "boolean") return reply.ok;
  throw new Error(
    `The reply to "dialect" needs a boolean "ok", but was ${clip(stringify(reply))}.`,
  );
}

function nonEmptyString(value: Json | undefined): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** The outcome of a reply or a result that says `skipped` or `errored`. */
function readSkipOrError(reply: Json | undefined): Outcome | undefined {
  if (member(reply, "skipped") === true) {
    const message = nonEmptyString(member(reply, "message")) ??
      nonEmptyString(member(reply, "issue_url"));
    return { kind: "skipped", message: message ?? "The adapter gave no reason." };
  }
  if (member(reply, "errored") !== true) return undefined;
  const context = (name: string): string | undefined =>
    nonEmptyString(member(member(reply, "context"), name));
  const traceback = (context("traceback") ?? context("stderr"))?.trimEnd();
  // Indented lines are the frames, which some languages print after the error.
  const lastLine = traceback?.split(/\r?\n/).findLast((line) => /^\S/.test(line));
  return {
    kind: "errored",
    message: context("message") ?? detached(lastLine) ?? "The adapter reported an error.",
    stderr: detached(traceback?.slice(-2_000)),
  };
}

/**
 * Turns an annotation's `keywordLocation` into the location of its subschema. A program is given no
 * URI for the root schema, so the location may have one that the program made up.
 */
function readKeywordLocation(annotation: ReportedAnnotation, index: () => SchemaIndex): void {
  const { schemaLocation: written, keyword } = annotation;
  const absolute = written ? withoutKeyword(written, keyword) : undefined;
  if (!written || absolute?.startsWith("#")) annotation.schemaLocation = absolute;
  else if (absolute?.includes("#")) {
    annotation.schemaLocation = locate({ path: undefined, absolute }, index()).schemaLocation;
  } else if (written.includes("#")) {
    annotation.flaw = "is a keywordLocation that does not end in the keyword";
  } else annotation.flaw = 'is a keywordLocation without "#"';
}

function readResult(result: Json, job: Job, index: () => SchemaIndex): Outcome {
  const outcome = readSkipOrError(result) ?? readEvaluation(result, job, PROGRAM_FIELDS);
  if (outcome.kind !== "evaluated") return { ...outcome, message: detached(outcome.message) };
  if (isObject(result) && !givesOutput(result)) {
    for (const annotation of outcome.annotations) readKeywordLocation(annotation, index);
  }
  return outcome;
}

/** Reads the reply to `run`. Throws if its `seq` is wrong, since later replies would be too. */
export function readRunReply(reply: JsonObject, seq: number, job: Job): Outcome[] {
  if (reply.seq !== seq) {
    throw new Error(
      `The reply has ${
        reply.seq === undefined ? "no seq" : `the seq ${clip(stringify(reply.seq))}`
      }, but the request had ${seq}.\nThe reply: ${excerpt(reply)}`,
    );
  }
  const { results } = reply;
  const whole = readSkipOrError(reply);
  if (whole) return forEveryTest(job, whole);
  if (Array.isArray(results) && results.length === job.tests.length) {
    let index: SchemaIndex | undefined;
    const getIndex = (): SchemaIndex =>
      index ??= new SchemaIndex(job, findDialectByUri(job.dialect) ?? LATEST);
    return results.map((result) => readResult(result, job, getIndex));
  }
  const got = Array.isArray(results) ? count(results.length, "result") : 'no "results" array';
  const message = `The reply has ${got} for ${count(job.tests.length, "test")}.`;
  return forEveryTest(job, erroredAt(message, "The reply", reply));
}
