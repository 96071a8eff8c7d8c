import type { Result, RunReport } from "../../lib/harness/results.ts";
import { isOptional } from "./bugs.ts";

/** Such as `45/50 (90%)`. The percentage is rounded down, so that 100% means all. */
function score(results: readonly Result[]): string {
  const passed = results.filter(({ status }) => status === "passed").length;
  return `${passed}/${results.length} (${Math.floor(100 * passed / results.length)}%)`;
}

/** The results that count. A run for validity alone skips instances that have no required answer. */
function scoredResults({ results, validityOnly }: RunReport): Result[] {
  return validityOnly ? results.filter(({ status }) => status !== "skipped") : results;
}

/** A table with a row for each implementation, from its runs of the two suites. */
export function scores(bundled: readonly RunReport[], official: readonly RunReport[]): string[][] {
  const rows = bundled.map((report, i) => {
    const { name, version } = report.adapter;
    const results = scoredResults(report);
    const dialects = [...new Set(results.map(({ dialect }) => dialect.replace("draft", "")))];
    return [
      version === "unknown" ? name : `${name} ${version}`,
      `${dialects[0]} to ${dialects.at(-1)}`,
      score(results.filter((result) => !isOptional(result))),
      score(results.filter(isOptional)),
      score(scoredResults(official[i]!)),
    ];
  });
  return [["Implementation", "Dialects", "Required", "Optional", "Official"], ...rows];
}
