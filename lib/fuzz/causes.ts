// Groups findings as a run groups failures. Shrunk cases may differ although one rule describes
// them all, and only the results that pass can show that.

import { groupBy } from "../system/group_by.ts";
import { isString } from "../json/json.ts";
import { diagnose, type Group } from "../diagnosis/causes/mod.ts";
import type { Judged } from "../harness/judge.ts";
import { droppedBy } from "../reference/mod.ts";
import { applicationOf, type Discrepancy } from "../diagnosis/discrepancies.ts";
import type { Finding } from "./findings.ts";
import { weightOf } from "../diagnosis/shrink/weight.ts";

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

/** Bugs that show with many keywords alike, each with its sentence and the mark of its cases. */
const FAMILIES: readonly [summary: string, shows: (smallest: Discrepancy) => boolean][] = [
  [
    "An answer depends on the instances that were evaluated before",
    ({ judged }) => judged.test.number > 1,
  ],
  [
    "An annotation is missing when another subschema gives the same keyword there",
    ({ fails, judged }) =>
      fails === "missing" && Object.keys(judged.check.assertion!.expected).length > 1,
  ],
  ["An annotation is not dropped when a subschema fails", (smallest) => {
    const application = smallest.fails === "extra" ? applicationOf(smallest) : undefined;
    return application !== undefined && droppedBy(application)?.valid === false;
  }],
];

/** Two findings of a family may be two bugs, but three are taken for one. */
const MIN_OF_FAMILY = 3;

/** Joins the causes that belong to a large enough family. The smallest of them leads. */
function joinFamilies(causes: readonly Cause[]): Cause[] {
  const familyOf = ({ findings }: Cause): string | undefined =>
    FAMILIES.find(([, shows]) =>
      findings.every(({ isShrunk, smallest }) => isShrunk && shows(smallest))
    )?.[0];
  return [...groupBy(causes, familyOf)].flatMap(([summary, kin]) =>
    summary === undefined || kin.length < MIN_OF_FAMILY
      ? kin
      : [{ summary, findings: kin.flatMap(({ findings }) => findings) }]
  );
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
  const byRule = groupBy(smallestFirst, (finding) => summaryOf(finding) ?? finding);
  return joinFamilies(
    [...byRule].map(([key, same]) => ({
      findings: same,
      summary: isString(key) ? key : undefined,
    })),
  );
}
