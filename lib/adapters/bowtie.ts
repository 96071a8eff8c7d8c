// The messages of Bowtie's harness protocol, version 1.

import { isObject, type Json, type JsonObject, member } from "../json/json.ts";
import { parseJson } from "../json/parse.ts";
import { parseValue } from "../json/parse_value.ts";
import { stringify } from "../json/stringify.ts";
import { clip, count, quote } from "../system/text.ts";
import {
  errored,
  forEveryTest,
  type Identity,
  type Job,
  type Outcome,
} from "../harness/implementation.ts";
import { readIdentity } from "../harness/call_adapter.ts";
import { givesOutput, PROGRAM_FIELDS, readEvaluation } from "../harness/read_evaluation.ts";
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

export function parseReply(line: string): JsonObject {
  let reply: Json | undefined;
  try {
    reply = parseValue(line);
    // Only a number with many digits or a large exponent can lose anything as a double.
    if (/[\d.]{16}|\de[+-]?\d{3}/i.test(line)) copySpellings(parseJson(line).root?.value, reply);
  } catch {
    // Reported below, like any other line that is no object.
  }
  if (isObject(reply)) return reply;
  throw new Error(
    `The adapter wrote ${
      quote(line)
    }, which is not a JSON object. Standard output is for replies alone.`,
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

function text(value: Json | undefined): string | undefined {
  return typeof value === "string" && value !== "" ? value : undefined;
}

function refusal(reply: Json | undefined): Outcome | undefined {
  if (member(reply, "skipped") === true) {
    const message = text(member(reply, "message")) ?? text(member(reply, "issue_url"));
    return { kind: "skipped", message: message ?? "The adapter gave no reason." };
  }
  if (member(reply, "errored") !== true) return undefined;
  const context = (name: string): string | undefined =>
    text(member(member(reply, "context"), name));
  const traceback = (context("traceback") ?? context("stderr"))?.trimEnd();
  // Indented lines are the frames, which some languages print after the error.
  const lastLine = traceback?.split(/\r?\n/).findLast((line) => /^\S/.test(line));
  return {
    kind: "errored",
    message: context("message") ?? detached(lastLine) ?? "The adapter reported an error.",
    stderr: detached(traceback?.slice(-2_000)),
  };
}

function readResult(result: Json, job: Job): Outcome {
  const outcome = refusal(result) ?? readEvaluation(result, job, PROGRAM_FIELDS);
  if (outcome.kind !== "evaluated") return { ...outcome, message: detached(outcome.message) };
  if (!isObject(result) || givesOutput(result)) return outcome;
  for (const annotation of outcome.annotations) {
    const { schemaLocation, keyword } = annotation;
    const subschema = schemaLocation ? withoutKeyword(schemaLocation, keyword) : undefined;
    if (!schemaLocation || subschema?.includes("#")) annotation.schemaLocation = subschema;
    else if (schemaLocation.includes("#")) {
      annotation.flaw = "is a keywordLocation that does not end in the keyword";
    } else annotation.flaw = 'is a keywordLocation without "#"';
  }
  return outcome;
}

/** Throws when the reply is not to this request, since later replies cannot be trusted either. */
export function readRunReply(reply: JsonObject, seq: number, job: Job): Outcome[] {
  if (reply.seq !== seq) {
    throw new Error(
      `The reply has ${
        reply.seq === undefined ? "no seq" : `the seq ${clip(stringify(reply.seq))}`
      }, but the request had ${seq}.`,
    );
  }
  const { results } = reply;
  const whole = refusal(reply);
  if (whole) return forEveryTest(job, whole);
  if (Array.isArray(results) && results.length === job.tests.length) {
    return results.map((result) => readResult(result, job));
  }
  const got = Array.isArray(results) ? count(results.length, "result") : 'no "results" array';
  return forEveryTest(job, errored(`The reply has ${got} for ${count(job.tests.length, "test")}.`));
}
