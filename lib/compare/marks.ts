// Classifies results for a comparison. A known failure counts as a failure here, since listing it
// does not make the implementation's answer right.

import { listFailureKinds } from "../harness/failure_kind.ts";
import type { Result, Status } from "../harness/results.ts";

/** How a comparison shows a result. */
export type Mark = "pass" | "fail" | "error" | "known" | "skip";

/** One result from each report, or nothing where a report lacks it. */
export type Cells = readonly (Result | undefined)[];

export const MARKS: Readonly<Record<Status, Mark>> = {
  passed: "pass",
  unexpectedPass: "pass",
  failed: "fail",
  errored: "error",
  knownFailure: "known",
  skipped: "skip",
};

/** The marks from worst to best. A group of results gets the worst mark that any of them has. */
export const WORST_FIRST: readonly Mark[] = ["fail", "error", "known", "skip", "pass"];

export function passes(result: Result | undefined): boolean {
  return result !== undefined && MARKS[result.status] === "pass";
}

export function fails(result: Result | undefined): boolean {
  return result !== undefined && !passes(result) && result.status !== "skipped";
}

/** The filters of `--show`. Each says whether a row of results is listed. */
export const FILTERS = {
  all: () => true,
  failures: (cells) => cells.some(fails),
  disagreements: (cells) => cells.some(passes) && cells.some(fails),
  unconfirmed: (cells) => !cells.some(passes),
} as const satisfies Record<string, (cells: Cells) => boolean>;

export type Filter = keyof typeof FILTERS;

/** Whether a result that failed before now has a kind of failure that it did not have. */
function failsInNewWay(before: Result | undefined, after: Result | undefined): boolean {
  if (!before || !after || !fails(before) || before.notRun) return false;
  const earlier = listFailureKinds(before);
  return listFailureKinds(after).some((kind) => !earlier.includes(kind));
}

/** The changes between two runs of one implementation. A pass that becomes a skip has regressed. */
export const CHANGES = {
  regressed: ([before, after]) =>
    passes(before) ? after !== undefined && !passes(after) : failsInNewWay(before, after),
  fixed: ([before, after]) => before !== undefined && !passes(before) && passes(after),
} as const satisfies Record<string, (cells: Cells) => boolean>;

export interface Score {
  mark: Mark;
  passed: number;
  total: number;
}

/** Counts the passes among some results, and finds their worst mark. Nothing if there are none. */
export function computeScore(cells: Cells): Score | undefined {
  const results = cells.filter((cell) => cell !== undefined);
  const mark = WORST_FIRST.find((worst) => results.some(({ status }) => MARKS[status] === worst));
  return mark && { mark, passed: results.filter(passes).length, total: results.length };
}
