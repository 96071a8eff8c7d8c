// What a measurement is taken on.

import { CannotRun } from "../format/errors.ts";
import type { Dialect } from "../format/dialects.ts";
import type { Problem } from "../format/problem.ts";
import type { Identity } from "../harness/implementation.ts";
import { loadSuite, planUnits, type Suite, type Unit } from "../harness/plan.ts";
import { type Filters, selectDialects } from "../harness/select.ts";

export type CoverageOptions = Pick<Filters, "paths" | "dialects" | "includeOptional">;

/** What both reports say of their input. */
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

/** The annotation tests that a run with these options would give to an implementation. */
export function scopeOf(options: CoverageOptions, identity: Identity): Scope {
  const suite = loadSuite(options);
  const dialects = selectDialects(identity, options.dialects);
  const units = planUnits(suite, identity).filter((unit) => unit.case.kind === "annotation");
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
