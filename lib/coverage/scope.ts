// The cases and dialects that a measurement covers.

import { reference } from "../adapters/reference.ts";
import type { Dialect } from "../format/dialects.ts";
import { CannotRun } from "../system/errors.ts";
import type { Problem } from "../json/problem.ts";
import { loadSuite, planUnits, type Suite, type Unit } from "../harness/plan.ts";
import { type Filters, selectDialects } from "../harness/select.ts";

export type CoverageOptions = Pick<Filters, "paths" | "dialects" | "includeOptional">;

/** A progress callback. It counts each case once for each dialect. */
export type OnProgress = (done: number, total: number) => void;

/** The fields of every coverage report that describe what was measured. */
export interface ReportInput {
  dialects: string[];
  includeOptional: boolean;
  /** Why some files or cases could not be read. They are not counted. */
  problems: Problem[];
}

/** The loaded tests. A unit is one case in one dialect. */
export interface MeasuredTests {
  suite: Suite;
  dialects: readonly Dialect[];
  units: readonly Unit[];
  cases: number;
  input: ReportInput;
}

/** Loads the annotation tests that a run with these options would select. */
export function loadScope(options: CoverageOptions): MeasuredTests {
  const suite = loadSuite(options);
  const dialects = selectDialects(reference, options.dialects);
  const units = planUnits(suite, reference).filter((unit) => unit.case.kind === "annotation");
  const { problems } = suite;
  if (units.length === 0 && problems.length === 0) {
    throw new CannotRun("These are validation tests. Name files or folders of annotation tests.");
  }
  const includeOptional = options.includeOptional ?? false;
  return {
    suite,
    dialects,
    units,
    cases: new Set(units.map((unit) => unit.case)).size,
    input: { dialects: dialects.map(({ name }) => name), includeOptional, problems },
  };
}
