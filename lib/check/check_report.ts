// The check report. `schemas/check-report.schema.json` describes the same shape.

import type { Problem } from "../format/problem.ts";
import type { CheckedFile } from "./check_source.ts";

export interface CheckReport {
  formatVersion: 1;
  ok: boolean;
  summary: {
    files: number;
    errors: number;
    warnings: number;
    /** Problems that `--fix` would mend. */
    fixable: number;
    assertions: number;
    /** Assertions that the reference confirms in no dialect. */
    unverified: number;
    /** Assertions that it confirms in some of their dialects only. */
    partlyVerified: number;
  };
  problems: Problem[];
}

export function checkReport(files: readonly CheckedFile[], strict: boolean): CheckReport {
  const problems = files.flatMap((file) => file.problems);
  const confirmation = files.flatMap((file) => file.confirmation);
  const errors = problems.filter(({ severity }) => severity === "error").length;
  return {
    formatVersion: 1,
    ok: (strict ? problems.length : errors) === 0,
    summary: {
      files: files.length,
      errors,
      warnings: problems.length - errors,
      fixable: files.reduce((sum, { fixes }) => sum + fixes.length, 0),
      assertions: confirmation.length,
      unverified: confirmation.filter((share) => share === "none").length,
      partlyVerified: confirmation.filter((share) => share === "some").length,
    },
    problems,
  };
}
