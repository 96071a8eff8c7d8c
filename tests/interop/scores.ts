import type { Result, RunReport } from "../../lib/harness/results.ts";
import { isOptional } from "./bugs.ts";

/** Such as `45/50 (90%)`. The percentage is rounded down, so that 100% means all. */
function score(results: readonly Result[]): string {
  const passed = results.filter(({ status }) => status === "passed").length;
  return `${passed}/${results.length} (${Math.floor(100 * passed / results.length)}%)`;
}

/** A table with a row for each implementation, from its runs of the two suites. */
export function scores(bundled: readonly RunReport[], official: readonly RunReport[]): string[][] {
  const rows = bundled.map(({ adapter: { name, version }, results }, i) => {
    const dialects = [...new Set(results.map(({ dialect }) => dialect.replace("draft", "")))];
    return [
      version ? `${name} ${version}` : name,
      `${dialects[0]} to ${dialects.at(-1)}`,
      score(results.filter((result) => !isOptional(result))),
      score(results.filter(isOptional)),
      score(official[i]!.results),
    ];
  });
  return [["Implementation", "Dialects", "Required", "Optional", "Official"], ...rows];
}
