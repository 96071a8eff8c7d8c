// Divides the findings of a run among rules.

import { DIALECTS } from "../../format/dialects.ts";
import { groupBy } from "../../system/group_by.ts";
import type { FailureKind } from "../../harness/failure_kind.ts";
import { meetsAll, nameOf } from "../traits.ts";
import { caseCount, fileKey, type Finding } from "./finding.ts";
import { admitIgnorance, generalise, mergeAlternatives, mergeMessages } from "./merge.ts";
import type { Observations } from "./observe.ts";
import type { Group, Rule } from "./rule.ts";
import { type Example, type Explanation, Search } from "./search.ts";

/**
 * What a pass counts against an explanation, in each round: the first finds broad ones, the second
 * exact ones for what is left, and the last whatever still holds more often than not by chance.
 */
const PENALTIES = [0.7, 8, 0.3];
/** Where much fails, anything fits many failures, so a pass counts up to this much more. */
const CROWDING_PENALTY = 8;
/** An explanation holds "mostly" if it has this many failures for each pass. */
const NEARLY_EXACT = 8;
/** A plain explanation costs no more than this, and needs one case fewer to convince. */
const PLAIN_COST = 1.25;
const MIN_CASES = { exact: 2, inexact: 4 };
/** Makes "`title` is missing" a better explanation than "annotations are missing". */
const EMPTY_RULE_COST = 1.5;
/** What is left after this many explanations is grouped by case. */
const MAX_EXPLANATIONS = 60;

function isConvincing({ failures, passes, cost }: Explanation<Finding>): boolean {
  const cases = caseCount(failures);
  const needed = passes * NEARLY_EXACT > failures.length ? MIN_CASES.inexact : MIN_CASES.exact;
  return cases >= (cost <= PLAIN_COST ? needed - 1 : needed);
}

function holdsOf(failures: number, passes: number): Group["holds"] {
  if (passes * NEARLY_EXACT <= failures) return passes === 0 ? "always" : "mostly";
  return passes <= failures ? "often" : "sometimes";
}

function groupOf(start: Rule, { traits, dialects, failures, passes }: Explanation<Finding>): Group {
  const rule = {
    ...start,
    traits: [...start.traits, ...traits.map((trait) => [trait])],
    dialects: dialects === undefined ? undefined : DIALECTS.filter((_, i) => dialects & 1 << i),
  };
  const holds = holdsOf(failures.length, passes);
  return { rule, findings: failures, holds };
}

function unexplained({ fails, message }: Rule, findings: Finding[]): Group {
  return { rule: { fails, message, traits: [] }, findings, holds: "unexplained" };
}

/**
 * Where all the keywords of a group are never reported, that explains it more plainly than
 * whatever else they share, such as having boolean values.
 */
function byAbsentKeyword(groups: readonly Group[], absent: ReadonlySet<string>): Group[] {
  const isAbsent = ({ findings }: Group): boolean =>
    findings.every(({ symptom }) => absent.has(symptom.keyword!));
  const namesKind = ({ rule }: Group): boolean =>
    rule.traits.some(([trait]) => nameOf(trait!) === "kind");
  // A rule without traits says nothing, so it gives up whatever findings it can.
  const parts = groups.flatMap((group) =>
    group.rule.traits.length > 0
      ? [group]
      : [...groupBy(group.findings, ({ symptom }) => absent.has(symptom.keyword!)).values()]
        .map((findings) => ({ ...group, findings }))
  );
  const dissolved = parts.filter((group) => isAbsent(group) && !namesKind(group));
  const byKeyword = groupBy(
    dissolved.flatMap(({ findings }) => findings),
    ({ symptom }) => symptom.keyword,
  );
  return [
    ...[...byKeyword].map(([keyword, findings]): Group => ({
      rule: { fails: "missing", traits: [[`keyword ${keyword}`]] },
      findings,
      holds: "always",
      isNeverReported: true,
    })),
    ...parts.filter((group) => !dissolved.includes(group)).map((group) => ({
      ...group,
      isNeverReported: isAbsent(group) && group.holds === "always" &&
        group.rule.traits.length === 1 && !group.rule.dialects,
    })),
  ];
}

function explainAlike(
  start: Rule,
  findings: Finding[],
  passes: readonly Example[],
  absent: ReadonlySet<string>,
): Group[] {
  const search = new Search(
    findings,
    passes.filter(({ traits }) => meetsAll(start.traits, traits)),
  );
  const emptyCost = start.traits.length > 0 ? 0.9 : EMPTY_RULE_COST;
  const found: Explanation<Finding>[] = [];
  for (const penalty of PENALTIES) {
    const doubtful: Finding[] = [];
    for (let tries = 0; tries < MAX_EXPLANATIONS; tries++) {
      const next = search.next(penalty + CROWDING_PENALTY * search.failureRate, emptyCost);
      if (!next) break;
      if (isConvincing(next)) found.push(next);
      else doubtful.push(...next.failures);
    }
    search.restore(doubtful);
  }
  const groups = admitIgnorance(generalise(found, search), search).map((explanation) =>
    groupOf(start, explanation)
  );
  const plain = start.fails === "missing" && !findings[0]!.detail
    ? byAbsentKeyword(groups, absent)
    : groups;
  return [...mergeAlternatives(plain), unexplained(start, search.left)];
}

/** An error in no more cases and files than this is rare. */
const RARE_ERROR = { cases: 6, files: 3 };

/**
 * One message is taken for one bug, which traits describe if some fit all of its cases. A rare one
 * whose cases have nothing in common is divided by file, since each file has its own topic.
 */
function explainError(start: Rule, findings: Finding[], passes: readonly Example[]): Group[] {
  const found = new Search(findings, passes).next(1, 0);
  const fits = found?.failures.length === findings.length && found.passes <= findings.length / 2;
  if (fits && isConvincing(found)) return [groupOf(start, found)];
  const byFile = [...groupBy(findings, fileKey).values()];
  const isRare = caseCount(findings) <= RARE_ERROR.cases && byFile.length <= RARE_ERROR.files;
  return (isRare && !fits ? byFile : [findings]).map((some) => unexplained(start, some));
}

/** A wrong value is not missing, and one from the wrong place is neither missing nor wrong. */
const RULED_OUT_BY: Readonly<Partial<Record<FailureKind, readonly FailureKind[]>>> = {
  missing: ["value", "location"],
  value: ["location"],
};

/** The rule from which the search for a finding's explanation starts. */
function startOf({ symptom: { fails, traits } }: Finding): Rule {
  const source = fails === "extra" && [...traits].find((trait) => nameOf(trait) === "source");
  return { fails, traits: source ? [[source]] : [] };
}

/** Every finding is in exactly one of the groups. */
export function explain({ findings, passes, absentKeywords }: Observations): Group[] {
  const byKind = groupBy(findings, ({ symptom }) => symptom.fails);
  const groups: Group[] = [];
  const order: FailureKind[] = ["missing", "value", "location", "extra", "rejects", "accepts"];
  for (const fails of order) {
    // That an annotation is absent proves nothing where such annotations are missing anyway.
    const hiding = groups.filter(({ rule, holds }) =>
      fails === "extra" && rule.fails === "missing" && holds === "always" && !rule.dialects
    );
    const otherwiseWrong = RULED_OUT_BY[fails]?.flatMap((other) => byKind.get(other) ?? []) ?? [];
    const evidence = [...passes.get(fails) ?? [], ...otherwiseWrong].filter(({ traits }) =>
      !hiding.some(({ rule }) => meetsAll(rule.traits, traits))
    );
    const alike = groupBy(
      byKind.get(fails) ?? [],
      (finding) =>
        `${startOf(finding).traits} ${
          fails === "location" || fails === "missing" ? finding.detail : ""
        }`,
    );
    for (const some of alike.values()) {
      groups.push(...explainAlike(startOf(some[0]!), some, evidence, absentKeywords));
    }
  }
  for (const [message, some] of mergeMessages(byKind.get("error") ?? [])) {
    const start: Rule = { fails: "error", message, traits: [] };
    groups.push(...explainError(start, some, passes.get("error")!));
  }
  const timeouts = byKind.get("timeout");
  if (timeouts) {
    const start: Rule = { fails: "timeout", traits: [] };
    groups.push(...explainError(start, timeouts, passes.get("timeout")!));
  }
  return groups.filter((group) => group.findings.length > 0);
}
