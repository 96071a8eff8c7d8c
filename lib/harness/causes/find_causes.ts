import { groupBy } from "../../format/group_by.ts";
import { canFail } from "../failure_kind.ts";
import { isFailure, type Judged } from "../judge.ts";
import type { Remotes } from "../remotes.ts";
import { isSchemaTest } from "../run_unit.ts";
import { evidenceSource } from "./evidence.ts";
import { smallestOf, whyExpected } from "./example.ts";
import { caseKey, explain } from "./explain.ts";
import { type Finding, type Observations, observe } from "./observe.ts";
import type { Group, Rule } from "./rule.ts";
import { caseSummary, summaryOf } from "./summary.ts";

/** A sentence, and the findings that it describes. */
export interface Diagnosis {
  summary: string;
  groups: Group[];
}

/** Failures that one bug plausibly explains. */
export interface FoundCause {
  id: string;
  summary: string;
  rule: Rule;
  members: Judged[];
  example: Judged;
  why?: string;
  section?: string;
}

export interface CauseOptions {
  remotes?: Remotes;
  /** Whether a failure is known, which makes it a worse example. */
  isKnown?(judged: Judged): boolean;
}

/** Whether several cases expect annotations, and not one reply has any. */
function isSilent(judged: readonly Judged[]): boolean {
  const answered = judged.filter(({ annotationCount }) => annotationCount !== undefined);
  return answered.every(({ annotationCount }) => annotationCount === 0) &&
    new Set(answered.filter(isFailure).map((result) => result.case)).size > 1;
}

function byWay(findings: readonly Finding[], holds: Group["holds"]): Group[] {
  return [...groupBy(findings, ({ symptom }) => symptom.fails)]
    .map(([fails, some]) => ({ rule: { fails, traits: [] }, findings: some, holds }));
}

/** Takes the findings that need no search, and leaves the others in `rest`. */
function plainDiagnoses(
  judged: readonly Judged[],
  { findings, passes }: Observations,
): { found: Diagnosis[]; rest: Observations } {
  const silent = isSilent(judged);
  const bySummary = groupBy(findings, ({ symptom: { fails }, results }) => {
    if (silent && fails === "missing") return "The implementation reports no annotations at all";
    const isRefused = fails === "rejects" && isSchemaTest(results[0]!);
    return isRefused ? "A schema is reported invalid against its meta-schema" : "";
  });
  const found = [...bySummary].filter(([summary]) => summary !== "").map(([summary, some]) => ({
    summary,
    groups: byWay(some, some[0]!.symptom.fails === "missing" ? "always" : "unexplained"),
  }));
  return { found, rest: { findings: bySummary.get("") ?? [], passes } };
}

/** The keywords of which some expected annotation was reported. */
function reportedKeywords(judged: readonly Judged[]): Set<string> {
  const reporting = judged.filter(({ check, verdict, sightings }) =>
    check.assertion &&
    (verdict.status === "passed"
      ? canFail(check, "missing")
      : verdict.actual?.length || sightings?.length)
  );
  return new Set(reporting.map(({ check }) => check.assertion!.keyword));
}

/** A value or location that is wrong in a particular way ties cases together where no trait does. */
function tellingDetail({ symptom: { fails }, detail, isDisputed }: Finding): string | undefined {
  return !isDisputed && fails !== "extra" ? detail : undefined;
}

/** Describes every symptom of every failure. A result with two symptoms may be in two diagnoses. */
export function diagnose(judged: readonly Judged[], remotes?: Remotes): Diagnosis[] {
  const { found, rest } = plainDiagnoses(judged, observe(judged, evidenceSource(remotes)));
  const groups = explain({
    ...rest,
    findings: rest.findings.filter(({ isDisputed }) => !isDisputed),
  });
  const isByCase = ({ holds, rule }: Group): boolean =>
    holds === "unexplained" && !/^(error|timeout)$/.test(rule.fails);
  const reported = reportedKeywords(judged);
  const explained = groups.filter((group) => !isByCase(group))
    .map((group) => ({
      summary: summaryOf(group, (keyword) => !reported.has(keyword)),
      groups: [group],
    }));
  const left = [
    ...groups.filter(isByCase).flatMap(({ findings }) => findings),
    ...rest.findings.filter(({ isDisputed }) => isDisputed),
  ];
  const byCase = [
    ...groupBy(left, (finding) => tellingDetail(finding) ?? caseKey(finding)).values(),
  ]
    .map((findings) => ({
      summary: caseSummary(findings),
      groups: byWay(findings, "unexplained"),
    }));
  return [...groupBy([...found, ...explained, ...byCase], ({ summary }) => summary)]
    .map(([summary, same]) => ({ summary, groups: same.flatMap((diagnosis) => diagnosis.groups) }));
}

/** A short name that stays the same from run to run for as long as the sentence does. */
function idOf(summary: string): string {
  let hash = 0x811c9dc5;
  for (const character of summary) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  return (hash >>> 0).toString(36).padStart(7, "0");
}

/**
 * Groups the failures and errors among `judged`, largest first; the passes rule explanations out.
 * A result that shows two causes counts for the larger.
 */
export function findCauses(
  judged: readonly Judged[],
  { remotes, isKnown = () => false }: CauseOptions = {},
): FoundCause[] {
  const evidenceOf = evidenceSource(remotes);
  const taken = new Set<Judged>();
  return diagnose(judged, remotes)
    .map(({ summary, groups }) => {
      const showcases = groups.flatMap(({ findings }) => findings)
        .flatMap((finding) => finding.results.map((judged) => ({ judged, finding })));
      return {
        summary,
        rule: groups[0]!.rule,
        showcases,
        size: new Set(showcases.map(({ judged }) => judged)).size,
      };
    })
    .sort((a, b) => b.size - a.size)
    .flatMap(({ summary, rule, showcases }): FoundCause[] => {
      const own = showcases.filter(({ judged }) => !taken.has(judged));
      if (own.length === 0) return [];
      const members = [...new Set(own.map(({ judged }) => judged))];
      for (const member of members) taken.add(member);
      const { judged: example, finding } = smallestOf(own, isKnown);
      const why = whyExpected(example, finding.symptom, evidenceOf(example));
      return [{
        id: idOf(summary),
        summary,
        rule,
        members,
        example,
        why: why?.text,
        section: why?.section,
      }];
    })
    .sort((a, b) => b.members.length - a.members.length);
}
