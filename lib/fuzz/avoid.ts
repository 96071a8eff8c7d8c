import { keywordIn } from "../locations/keywords.ts";
import { keywordsOf } from "../locations/subschema.ts";
import { TIMEOUT_COST } from "../diagnosis/examiner.ts";
import type { Finding } from "./findings.ts";
import type { Random } from "../diagnosis/random.ts";

/** How likely the next case is to step around a finding, after so many cases. */
function reluctance({ smallest, cases }: Finding, total: number): number {
  const share = cases.size / total;
  if (smallest.fails === "timeout") return Math.min(50 * TIMEOUT_COST * share, 0.98);
  return Math.min(5 * share, 0.8);
}

/**
 * Keywords to leave out of the case with this number: one for each bug that shows so often, or at
 * such cost, that it would take over the search.
 */
export function avoidedKeywords(
  findings: readonly Finding[],
  random: Random,
  number: number,
): Set<string> {
  const avoided = new Set<string>();
  for (const finding of findings) {
    if (!random.chance(reluctance(finding, number))) continue;
    const { index, dialect } = finding.smallest.sample;
    const keywords = index.subschemas.flatMap(keywordsOf).filter((keyword) =>
      keyword !== "title" && keywordIn(dialect, keyword)?.role !== "container"
    );
    if (keywords.length > 0) avoided.add(random.pick(keywords));
  }
  return avoided;
}
