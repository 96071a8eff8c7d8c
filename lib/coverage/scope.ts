// The cases and dialects that a measurement covers.

import { reference } from "../adapters/reference.ts";
import type { Dialect } from "../format/dialects.ts";
import { CannotRun } from "../system/errors.ts";
import type { Problem } from "../json/problem.ts";
import { loadSuite, planUnits, type Suite, type Unit } from "../harness/plan.ts";
import { type Filters, selectDialects } from "../harness/select.ts";

export type CoverageOptions = Pick<Filters, "paths" | "dialects" | "includeOptional">;

/** Is told how many runs, each of one case in one dialect, are done. */
export type OnProgress = (done: number, total: number) => void;

/** What every report says of its input. */
export interface Measured {
  dialects: string[];
  includeOptional: boolean;
  /** Why some files or cases could not be read. They count for nothing. */
  problems: Problem[];
}

export interface Scope {
  suite: Suite;
  dialects: readonly Dialect[];
  units: readonly Unit[];
  cases: number;
  measured: Measured;
}

/** The annotation tests that a run with these options would give to the reference. */
export function scopeOf(options: CoverageOptions): Scope {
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
    measured: { dialects: dialects.map(({ name }) => name), includeOptional, problems },
  };
}
