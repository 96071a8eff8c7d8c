// Measures how well failures are grouped by bug, in 2020-12.

import { createMutantImplementation } from "../../lib/coverage/implementation.ts";
import type { Mutant } from "../../lib/coverage/mutant.ts";
import { Random } from "../../lib/diagnosis/random.ts";
import { getsRight, isConfirmed } from "../../lib/diagnosis/testdata/confirm.ts";
import { bundledFiles } from "../../lib/format/bundled_suite.ts";
import { LATEST } from "../../lib/format/dialects.ts";
import type { ReportedFinding } from "../../lib/fuzz/report.ts";
import { search } from "../../lib/fuzz/testdata/searches.ts";
import { loadSuite } from "../../lib/harness/plan.ts";
import { Run } from "../../lib/run/run.ts";

const CASES = 1_000;
const BUGS_AT_ONCE = 5;

const withSimilar = (
  finding: ReportedFinding,
): ReportedFinding[] => [finding, ...finding.similar ?? []];

/** Runs the bundled suite with one bug at a time, and counts the causes. */
export async function countCauses(
  bugs: readonly Mutant[],
): Promise<Record<"bugs" | "causes" | "confirmed", number>> {
  const suite = loadSuite({ dialects: [LATEST.name], shrink: true }, bundledFiles());
  const counts = { bugs: 0, causes: 0, confirmed: 0 };
  for (const bug of bugs) {
    const run = new Run(suite, createMutantImplementation(bug));
    await run.runAll();
    await run.diagnose();
    const causes = run.report().causes!;
    counts.bugs += Number(causes.length > 0);
    counts.causes += causes.length;
    for (const cause of causes) {
      counts.confirmed += Number(await isConfirmed(cause, createMutantImplementation(bug)));
    }
  }
  return counts;
}

/** Searches with one bug at a time, and counts the findings and the similar failures under them. */
export async function countFindings(
  bugs: readonly Mutant[],
): Promise<Record<"bugs" | "findings" | "similar", number>> {
  const counts = { bugs: 0, findings: 0, similar: 0 };
  for (const bug of bugs) {
    const { findings } = await search(createMutantImplementation(bug), CASES);
    counts.bugs += Number(findings.length > 0);
    counts.findings += findings.length;
    counts.similar += findings.flatMap(({ similar }) => similar ?? []).length;
  }
  return counts;
}

/**
 * Searches with five bugs at a time. Counts the bugs that a report shows, and those of them that
 * head a finding. A case shows a bug if that bug alone gets it wrong.
 */
export async function countHeadings(
  bugs: readonly Mutant[],
): Promise<Record<"shown" | "headings", number>> {
  const counts = { shown: 0, headings: 0 };
  const shuffled = new Random(1).some(bugs, bugs.length);
  while (shuffled.length > 0) {
    const some = shuffled.splice(0, BUGS_AT_ONCE);
    const { findings } = await search(createMutantImplementation(...some), CASES);
    for (const bug of some) {
      const shows = async (failures: ReportedFinding[]): Promise<number> => {
        for (const { example } of failures) {
          if (!await getsRight(example, createMutantImplementation(bug))) return 1;
        }
        return 0;
      };
      counts.shown += await shows(findings.flatMap(withSimilar));
      counts.headings += await shows(findings);
    }
  }
  return counts;
}
