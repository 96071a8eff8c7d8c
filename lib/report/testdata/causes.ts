// Run reports with causes, for the tests of reporters.

import { reportOf, type Sketch, WRONG } from "../../compare/testdata/reports.ts";
import type { Cause, RunReport } from "../../harness/results.ts";
import type { RunView } from "../reporter.ts";
import { styleFor } from "../style.ts";

export const VIEW: RunView = {
  style: styleFor(false),
  verbose: false,
  rerun: (result) => ["again", `--case '${result.case}'`],
};

/** A failing report in which each sketch's `cause` is also that cause's sentence. */
export function reportWithCauses(
  sketches: readonly Sketch[],
  more: Partial<RunReport> = {},
): RunReport {
  const report = reportOf("x", sketches, { ok: false, ...more });
  const causes = new Map<string, Cause>();
  for (const [example, { cause: id, status }] of report.results.entries()) {
    if (id === undefined) continue;
    const cause = causes.get(id) ?? { id, summary: id, results: 0, example };
    cause.results++;
    if (status === "knownFailure") cause.known = (cause.known ?? 0) + 1;
    causes.set(id, cause);
  }
  return { ...report, causes: [...causes.values()].sort((a, b) => b.results - a.results) };
}

/** A report with `n` of everything that a report lists, and long texts. Cause 0 has two results. */
export function reportOfMany(n: number): RunReport {
  const prose = "says a good deal about what went wrong › ".repeat(3);
  const numbers = Array.from({ length: n }, (_, i) => i);
  const schema = { enum: Array(300).fill("value"), title: "unbroken".repeat(30) };
  const problem = { line: 1, column: 1, rule: "syntax", message: "Bad.", hint: "Mend it." };
  return reportWithCauses([
    { ...WRONG, case: "twin", cause: `cause 0 ${prose}` },
    ...numbers.flatMap((i): Sketch[] => [
      { ...WRONG, case: `failed ${i}`, schema, cause: `cause ${i} ${prose}` },
      { ...WRONG, case: `known ${i}`, status: "knownFailure", reason: `known ${i} ${prose}` },
      { case: `mended ${i}`, status: "unexpectedPass", reason: `mended ${i} ${prose}` },
      { case: `skipped ${i}`, status: "skipped", message: `skipped ${i} ${prose}` },
    ]),
  ], {
    caveats: numbers.map((i) => `caveat ${i} ${prose}`),
    staleEntries: numbers.map((i) => ({ case: `gone ${i}`, reason: `gone ${i} ${prose}` })),
    problems: numbers.map((i) => ({
      ...problem,
      file: `${i}.json`,
      severity: "error",
      frame: "[",
    })),
  });
}
