// Groups findings as a run groups failures. Shrunk cases may differ although one rule describes
// them all, and only the results that pass can show that.

import { groupBy } from "../format/group_by.ts";
import { isString } from "../format/json.ts";
import { diagnose, type Group } from "../harness/causes/mod.ts";
import type { Judged } from "../harness/judge.ts";
import type { Finding } from "./findings.ts";
import { weightOf } from "./shrink/weight.ts";

/** The findings of one bug, the smallest first. */
export interface Cause {
  findings: Finding[];
  /** The sentence of a rule that describes them, and that no pass contradicts. */
  summary?: string;
}

/** An error's message says more than a rule could, and has already set its finding apart. */
function describes({ holds, rule, findings }: Group, finding: Finding): boolean {
  const { smallest: { judged, fails }, isRepeatable, dialects } = finding;
  const names = rule.dialects?.map(({ name }) => name);
  return isRepeatable && holds === "always" && rule.fails === fails && fails !== "error" &&
    [...dialects].every((name) => names?.includes(name) ?? true) &&
    findings.some(({ results }) => results.includes(judged));
}

/** `results` are those of generated cases, passes and failures alike. */
export function causesOf(findings: readonly Finding[], results: readonly Judged[]): Cause[] {
  if (findings.length === 0) return [];
  const examples = findings.map(({ smallest }) => smallest.judged);
  const diagnoses = diagnose([...new Set([...results, ...examples])]);
  const summaryOf = (finding: Finding): string | undefined =>
    diagnoses.find(({ groups }) => groups.some((group) => describes(group, finding)))?.summary;
  const smallestFirst = findings.toSorted((a, b) =>
    weightOf(a.smallest.sample) - weightOf(b.smallest.sample)
  );
  return [...groupBy(smallestFirst, (finding) => summaryOf(finding) ?? finding)].map((
    [key, same],
  ) => ({ findings: same, summary: isString(key) ? key : undefined }));
}
