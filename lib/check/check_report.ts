// The check report. `schemas/check-report.schema.json` describes the same shape.

import type { Problem } from "../json/problem.ts";
import type { CheckedFile, Unverified } from "./check_source.ts";

export interface CheckReport {
  formatVersion: 1;
  ok: boolean;
  summary: {
    files: number;
    errors: number;
    warnings: number;
    /** Problems that `--fix` would mend. */
    fixable: number;
    /** Each `valid` of a validation test counts as one. */
    assertions: number;
    /** Assertions without an error that the reference confirms in no dialect. */
    unverified: number;
    /** Assertions that are confirmed in only some of their dialects. */
    partlyVerified: number;
  };
  problems: Problem[];
  /** The assertions that are unverified or only partly verified. */
  unverified: Unverified[];
}

/** What else fails a check, apart from errors. */
export interface Strictness {
  strict?: boolean;
  failUnverified?: boolean;
}

export function checkReport(
  files: readonly CheckedFile[],
  { strict, failUnverified }: Strictness = {},
): CheckReport {
  const total = (countIn: (file: CheckedFile) => number): number =>
    files.reduce((sum, file) => sum + countIn(file), 0);
  const problems = files.flatMap((file) => file.problems);
  const unverified = files.flatMap((file) => file.unverified);
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const partlyVerified = total((file) => file.partlyVerified);
  return {
    formatVersion: 1,
    ok: (strict ? problems.length : errors) === 0 && !(failUnverified && unverified.length > 0),
    summary: {
      files: files.length,
      errors,
      warnings: problems.length - errors,
      fixable: total(({ fixes }) => fixes.length),
      assertions: total(({ assertions }) => assertions),
      unverified: unverified.length - partlyVerified,
      partlyVerified,
    },
    problems,
    unverified,
  };
}
