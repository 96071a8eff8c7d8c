// The kinds of failure that a result can have. Causes, known failures and `compare` all use them.

import type { Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { clip } from "../system/text.ts";
import { isTimeout } from "./implementation.ts";
import { isFailure, type Judged, type Verdict } from "./judge.ts";
import type { Check } from "./load.ts";
import type { Difference, Result } from "./results.ts";

export const FAILURE_KINDS = [
  "missing",
  "extra",
  "value",
  "location",
  "rejects",
  "accepts",
  "error",
  "timeout",
] as const;

export type FailureKind = typeof FAILURE_KINDS[number];

/** Whether a kind of failure concerns a whole test, and not one annotation. */
export function failsWholeTest(fails: FailureKind): boolean {
  return fails === "rejects" || fails === "accepts" || fails === "error" || fails === "timeout";
}

/**
 * Whether a check can have this kind of failure. One that expects `{}` cannot miss an annotation.
 */
export function canFail({ assertion, valid }: Check, fails: FailureKind): boolean {
  if (fails === "error" || fails === "timeout") return true;
  if (!assertion) return fails === (valid ? "rejects" : "accepts");
  return fails === "extra" || (fails !== "accepts" && Object.keys(assertion.expected).length > 0);
}

/** One thing that is wrong with a result. */
export interface Failure {
  fails: FailureKind;
  /** An error's message, with `*` for the parts that differ from case to case. */
  message?: string;
  /** The difference that holds the expected annotation, if there is one. */
  expected?: Difference;
  /** The difference that holds the reported annotation, if there is one. */
  reported?: Difference;
}

const QUOTATION = /"(?:[^"\\]|\\.)*"|(?<!\w)'[^']*'(?!\w)|`[^`]*`|“[^”]*”|‘[^’]*’/;

/** Quotations, JSON, URIs, pointers and paths, addresses, and numbers. */
const PARTICULARS = new RegExp(
  [
    QUOTATION,
    /\{.*\}|\[.*\]/,
    /\b[a-z][a-z\d+.-]*:(?![\s:])\S*[^\s.,;:)]/,
    /(?<![^\s(=])[\w.~$%-]*[#/](?:\S*[^\s.,;:)])?/,
    /\b0x[\da-f]+|@[\da-f]{4,}\b|\b[\da-f]{8}(?:-?[\da-f]{4})+\b/,
    /(?<![\w.])-?\d+(?:\.\d+)*(?:e[+-]?\d+)?/,
  ].map(({ source }) => source).join("|"),
  "g",
);

const wordsIn = (text: string): number =>
  text.replace(PARTICULARS, "").match(/\p{L}{2,}/gu)?.length ?? 0;

/**
 * The part of an error that says what went wrong. That is its first line, or the last line of a
 * Python traceback. If the line only wraps a message, as `Error('…')` does, it is that message.
 */
export function errorHeadline(message: string): string {
  const lines = message.split(/\r?\n/).filter((line) => line.trim() !== "");
  const isTraceback = lines[0]?.includes("Traceback (most recent call last)");
  const line = isTraceback ? lines.findLast((line) => /^\S/.test(line)) : lines[0];
  const headline = clip(line?.trim() ?? "", 300);
  if (wordsIn(headline.replace(/^\w+ threw: /, "")) > 1) return headline;
  const quotations = headline.match(new RegExp(QUOTATION, "g"))?.map((text) => text.slice(1, -1));
  const lastOfJson = headline.startsWith("{") ? quotations?.at(-1) : undefined;
  return quotations?.find((text) => wordsIn(text) > 2) ?? (lastOfJson || headline);
}

/** An error's headline with `*` for whatever differs from case to case. */
export function errorPattern(message: string): string {
  return errorHeadline(message).replace(PARTICULARS, "*").replace(/\*(?:[\s,:]*\*)+/g, "*");
}

/**
 * Turns differences into failures. A missing annotation and an extra one with the same value are
 * one failure, of the kind "location".
 */
function annotationFailures(differences: readonly Difference[]): Failure[] {
  const missing = differences.filter(({ kind }) => kind === "missing");
  let extra = differences.filter(({ kind }) => kind === "extra");
  const failures = differences.filter(({ kind }) => kind === "different")
    .map((difference): Failure => ({ fails: "value", expected: difference, reported: difference }));
  for (const [i, expected] of missing.entries()) {
    const isItsValue = (value: Json | undefined): boolean => jsonEqual(value, expected.expected);
    const equal = extra.filter(({ actual }) => isItsValue(actual));
    // If several missing annotations have this value, each is paired with one extra annotation, and
    // the last with all that remain.
    const isLast = !missing.slice(i + 1).some((later) => isItsValue(later.expected));
    const moved = isLast ? equal : equal.slice(0, 1);
    // When only values are compared, a wrong value shows as a missing annotation and an extra one
    // without a schema location.
    const changed = extra.find(({ schemaLocation, note }) => schemaLocation === undefined && !note);
    const taken = moved.length > 0 ? moved : changed ? [changed] : [];
    const fails = moved.length > 0 ? "location" : changed ? "value" : "missing";
    failures.push({ fails, expected, reported: taken[0] });
    extra = extra.filter((other) => !taken.includes(other));
  }
  return [...failures, ...extra.map((reported): Failure => ({ fails: "extra", reported }))];
}

/** Lists what is wrong with a verdict that failed or errored. */
export function listFailures(
  { valid, differences, message = "" }: Omit<Verdict, "status">,
  expected: Result["expected"],
): Failure[] {
  if (valid === undefined) {
    return isTimeout(message)
      ? [{ fails: "timeout" }]
      : [{ fails: "error", message: errorPattern(message) }];
  }
  if (typeof expected === "boolean") return [{ fails: valid ? "accepts" : "rejects" }];
  if (!valid && Object.keys(expected).length > 0) return [{ fails: "rejects" }];
  return annotationFailures(differences ?? []);
}

/** Each thing that is wrong with a result; nothing for a pass or a skip. */
export function failuresIn(judged: Judged): Failure[] {
  const { verdict, check } = judged;
  return isFailure(judged) ? listFailures(verdict, check.assertion?.expected ?? check.valid!) : [];
}

/** The distinct kinds of failure of a report's result, sorted. A pass or a skip has none. */
export function listFailureKinds(result: Result): string[] {
  if (!["failed", "errored", "knownFailure"].includes(result.status)) return [];
  const kinds = listFailures(result, result.expected)
    .map(({ fails, message }) => message === undefined ? fails : `${fails}: ${message}`);
  return [...new Set(kinds)].sort();
}
