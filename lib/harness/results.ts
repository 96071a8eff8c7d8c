// The run report. `schemas/run-report.schema.json` describes the same shape.

import type { Json, Schema } from "../json/json.ts";
import type { Problem } from "../json/problem.ts";
import type { KnownFailure } from "../format/types.generated.ts";

/** How a result ended. */
export type Status =
  | "passed"
  | "failed"
  | "errored"
  | "skipped"
  | "knownFailure"
  | "unexpectedPass";

/** One way in which the reported annotations are not the expected ones. */
export interface Difference {
  kind: "missing" | "extra" | "different";
  /** Canonical where it resolves, and otherwise as reported. */
  schemaLocation?: string;
  expected?: Json;
  actual?: Json;
  note?: string;
}

/** One assertion, or one validation test, in one dialect. */
export interface Result {
  file: string;
  line: number;
  /** The case's description. */
  case: string;
  /** The test's description, or `test 1` and so on. */
  test: string;
  dialect: string;
  status: Status;
  location?: string;
  keyword?: string;
  /** The case's place in the report's `cases`. */
  caseIndex: number;
  /** The test's place in that case's `tests`. */
  testIndex: number;
  /** The `expected` map, or a validation test's `valid`. */
  expected: Record<string, Json> | boolean;
  /** What the implementation said of the instance. */
  valid?: boolean;
  /** The annotations that it reported for this location and keyword, unless the result passed. */
  actual?: { schemaLocation?: string; value: Json }[];
  differences?: Difference[];
  /** Why it failed, errored or was skipped. */
  message?: string;
  /** The last lines that the adapter printed before an error. */
  stderr?: string;
  /** The implementation's own reasons for rejecting a valid instance. */
  errors?: string[];
  /** Set on an error for a test that the implementation never saw. */
  notRun?: true;
  /** The reason from the known-failures entry that covers it. */
  reason?: string;
  /** Set on a known failure that no entry covers, but that an experiment showed to be its bug. */
  recognised?: true;
  /** For an unexpected pass: what to do about that entry, with its file and line. */
  remedy?: string;
  /** The `id` of its cause. Every failure and error has one, known or not. */
  cause?: string;
}

/** A case with one instance, as the implementation is given it. */
export interface Contrast {
  dialect: string;
  schema: Schema;
  externalSchemas?: Record<string, Schema>;
  /** The instances that must be evaluated first, with the same compiled schema. */
  earlierInstances?: Json[];
  instance: Json;
}

/** A failing case with one instance, and the implementation's answer. */
export interface Example
  extends
    Contrast,
    Pick<Result, "location" | "keyword" | "expected" | "valid" | "actual" | "differences">,
    Pick<Result, "message" | "stderr" | "errors"> {}

/** A group of failures or errors that one bug plausibly explains. */
export interface Cause {
  /** Unique in the report. */
  id: string;
  /** One line that says what happens, with code in backticks and no full stop. */
  summary: string;
  /** How many results it has, known failures included. */
  results: number;
  /** The place in the report's `results` of its smallest example: a new failure, if it has one. */
  example: number;
  /** The smallest case that shrinking found. Absent where the cause was not shrunk. */
  smallest?: Example;
  /** The nearest case to `smallest` that the implementation gets right. */
  contrast?: Contrast;
  /** Why there is no `smallest`, or why a smaller one may exist. */
  note?: string;
  /** Why the specification expects what it does in `smallest`, or else in the example. */
  why?: string;
  /** The section of the specification that says so. */
  section?: string;
  /** How many of its results are known failures, if any. */
  known?: number;
}

/** The summary of the one cause that a run has if its implementation never gives an annotation. */
export const NO_ANNOTATIONS = "The implementation reports no annotations at all";

/** How many results ended in each way. */
export interface Summary {
  passed: number;
  failed: number;
  errored: number;
  skipped: number;
  knownFailures: number;
  unexpectedPasses: number;
}

/** The inputs of a case, given once for all of its results. */
export interface ReportedCase {
  file: string;
  /** The file's path below the folder that was searched. */
  name: string;
  line: number;
  description: string;
  schema: Schema;
  externalSchemas?: Record<string, Schema>;
  tests: { description: string; instance: Json }[];
}

/** Everything that a run found. */
export interface RunReport {
  formatVersion: 1;
  /** True when something was checked, and neither the implementation nor a file is at fault. */
  ok: boolean;
  adapter: { name: string; version: string };
  /** Whether schema locations were left out of the comparison. */
  valuesOnly: boolean;
  /** Whether validity was compared in place of annotations. Stored reports may lack it. */
  validityOnly?: boolean;
  /** Whether the run was stopped early. Only finished results are listed. */
  interrupted: boolean;
  /** Sentences on why the results may not mean what they seem to. */
  caveats?: string[];
  summary: Summary;
  /** Largest first. Stored reports may lack them. */
  causes?: Cause[];
  files: ({ file: string; dialect: string } & Summary)[];
  results: Result[];
  cases: ReportedCase[];
  /** Files, or cases in them, that could not be run. */
  problems: Problem[];
  /** Known-failures entries that match nothing. */
  staleEntries: KnownFailure[];
}

const COUNTERS: Readonly<Record<Status, keyof Summary>> = {
  passed: "passed",
  failed: "failed",
  errored: "errored",
  skipped: "skipped",
  knownFailure: "knownFailures",
  unexpectedPass: "unexpectedPasses",
};

/** Whether the result makes the run fail. */
export function isFault({ status }: Result): boolean {
  return status === "failed" || status === "errored" || status === "unexpectedPass";
}

/** Counts the results with each status. */
export function summarise(results: readonly Result[]): Summary {
  const summary = {
    passed: 0,
    failed: 0,
    errored: 0,
    skipped: 0,
    knownFailures: 0,
    unexpectedPasses: 0,
  };
  for (const { status } of results) summary[COUNTERS[status]]++;
  return summary;
}
