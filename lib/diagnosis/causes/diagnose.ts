// Gives every symptom of a run a sentence.

import { groupBy } from "../../system/group_by.ts";
import { canFail } from "../../harness/failure_kind.ts";
import type { Judged } from "../../harness/judge.ts";
import type { Remotes } from "../../harness/remotes.ts";
import { isSchemaTest } from "../../harness/run_unit.ts";
import { evidenceSource } from "../evidence.ts";
import { explain } from "./explain.ts";
import { caseCount, caseKey, fileKey, type Finding } from "./finding.ts";
import { type Observations, observe } from "./observe.ts";
import { fitsRule, type Group } from "./rule.ts";
import { caseSummary, summaryOf } from "./summary.ts";

/** A sentence, and the findings that it describes. */
export interface Diagnosis {
  summary: string;
  groups: Group[];
}

/** This many unexplained cases that fail alike in one file are taken to share its topic. */
const MIN_CASES_OF_FILE = 3;

function byWay(findings: readonly Finding[], holds: Group["holds"]): Group[] {
  return [...groupBy(findings, ({ symptom }) => symptom.fails)]
    .map(([fails, some]) => ({ rule: { fails, traits: [] }, findings: some, holds }));
}

/** The sentence for an implementation that gives no annotation that any case expects. */
function silenceOf(
  judged: readonly Judged[],
  { findings, absentKeywords }: Observations,
): string | undefined {
  if (caseCount(findings.filter(({ symptom }) => symptom.fails === "missing")) < 2) {
    return undefined;
  }
  if (judged.every(({ annotationCount }) => !annotationCount)) {
    return "The implementation reports no annotations at all";
  }
  const givesNone = absentKeywords.size > 2 &&
    judged.every(({ check }) =>
      !canFail(check, "missing") || absentKeywords.has(check.assertion!.keyword)
    );
  return givesNone ? "No expected annotation is ever reported" : undefined;
}

function byCase(findings: readonly Finding[]): Diagnosis[] {
  // A value or location that is wrong in a particular way ties cases together where no trait does.
  const topicOf = (finding: Finding): string => {
    const { symptom: { fails }, detail, isDisputed } = finding;
    return !isDisputed && fails !== "extra" && detail ||
      `${fileKey(finding)} ${isDisputed || fails}`;
  };
  const isTied = (alike: readonly Finding[]): boolean =>
    caseCount(alike) >= (topicOf(alike[0]!) === alike[0]!.detail ? 2 : MIN_CASES_OF_FILE);
  const topics = [...groupBy(findings, topicOf).values()];
  const single = topics.filter((alike) => !isTied(alike)).flat();
  return [...topics.filter(isTied), ...groupBy(single, caseKey).values()]
    .map((alike) => ({ summary: caseSummary(alike), groups: byWay(alike, "unexplained") }));
}

/** A result with two symptoms may be in two diagnoses. */
export function diagnose(judged: readonly Judged[], remotes?: Remotes): Diagnosis[] {
  const observations = observe(judged, evidenceSource(remotes));
  const silence = silenceOf(judged, observations);
  const [silent, refused, disputed]: [Finding[], Finding[], Finding[]] = [[], [], []];

  /** The list for a finding that needs no search. */
  function plainListOf(
    { symptom: { fails }, results, isDisputed }: Finding,
  ): Finding[] | undefined {
    if (silence && fails === "missing") return silent;
    if (fails === "rejects" && isSchemaTest(results[0]!)) return refused;
    return isDisputed ? disputed : undefined;
  }

  const open: Finding[] = [];
  for (const finding of observations.findings) (plainListOf(finding) ?? open).push(finding);
  const groups = explain({ ...observations, findings: open });
  const isByCase = ({ holds, rule }: Group): boolean =>
    holds === "unexplained" && rule.fails !== "error" && rule.fails !== "timeout";
  const explained = groups.filter((group) => !isByCase(group));
  const left = groups.filter(isByCase).flatMap(({ findings }) => findings);

  for (const finding of observations.further()) {
    let list = plainListOf(finding) ??
      explained.find(({ rule }) => fitsRule(rule, finding.symptom))?.findings;
    const { fails, message } = finding.symptom;
    if (!list && (fails === "error" || fails === "timeout")) {
      explained.push({
        rule: { fails, message, traits: [] },
        findings: list = [],
        holds: "unexplained",
      });
    }
    (list ?? left).push(withoutTraits(finding));
  }

  const diagnoses = [
    { summary: silence!, groups: byWay(silent, "always") },
    {
      summary: "A schema is reported invalid against its meta-schema",
      groups: byWay(refused, "unexplained"),
    },
    ...explained.map((group) => ({ summary: summaryOf(group), groups: [group] })),
    ...byCase([...left, ...disputed]),
  ].filter((diagnosis) => diagnosis.groups.length > 0);
  return [...groupBy(diagnoses, ({ summary }) => summary)]
    .map(([summary, same]) => ({ summary, groups: same.flatMap((diagnosis) => diagnosis.groups) }));
}

const NO_TRAITS: ReadonlySet<string> = new Set();

/** Traits take most of a finding's memory, and one that has its place needs them no more. */
function withoutTraits(finding: Finding): Finding {
  return { ...finding, traits: NO_TRAITS, symptom: { ...finding.symptom, traits: NO_TRAITS } };
}
