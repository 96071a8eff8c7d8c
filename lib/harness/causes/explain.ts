// Divides the findings of a run among rules.

import { basename } from "node:path";
import { DIALECTS } from "../../format/dialects.ts";
import { groupBy } from "../../format/group_by.ts";
import type { FailureKind } from "../failure_kind.ts";
import { meetsAll, nameOf } from "../traits.ts";
import { mergeAlternatives, mergeMessages } from "./merge.ts";
import type { Finding, Observations } from "./observe.ts";
import type { Group, Rule } from "./rule.ts";
import { type Example, type Explanation, Search } from "./search.ts";

/** What a pass counts against an explanation: first when it must be exact, then when it may not be. */
const PENALTIES = [8, 0.5];
/** One case alone proves little, so its explanation must be as plain as this. */
const MAX_COST_OF_ONE_CASE = 1.25;
const MIN_CASES_OF_INEXACT_RULE = 4;
/** Makes "`title` is missing" a better explanation than "annotations are missing". */
const EMPTY_RULE_COST = 1.5;
/** What is left after this many explanations is grouped by case. */
const MAX_EXPLANATIONS = 60;

/** Validation tests have a copy of each case in the folder of each dialect. */
export function caseKey({ results: [first] }: Finding): string {
  return `${basename(first!.case.file)}\n${first!.case.description}`;
}

function isConvincing({ failures, passes, cost }: Explanation<Finding>): boolean {
  const cases = new Set(failures.map(caseKey)).size;
  if (passes * PENALTIES[0]! > failures.length) return cases >= MIN_CASES_OF_INEXACT_RULE;
  return cases > 1 || cost <= MAX_COST_OF_ONE_CASE;
}

function groupOf(start: Rule, { traits, dialects, failures, passes }: Explanation<Finding>): Group {
  const rule = {
    ...start,
    traits: [...start.traits, ...traits.map((trait) => [trait])],
    dialects: dialects === undefined ? undefined : DIALECTS.filter((_, i) => dialects & 1 << i),
  };
  const holds = passes === 0
    ? "always"
    : passes * PENALTIES[0]! <= failures.length
    ? "mostly"
    : "often";
  return { rule, findings: failures, holds };
}

function unexplained({ fails, message }: Rule, findings: Finding[]): Group {
  return { rule: { fails, message, traits: [] }, findings, holds: "some" };
}

/**
 * Where all the keywords of a group are never reported, that explains it more plainly than
 * whatever else they share, such as having boolean values.
 */
function byAbsentKeyword(groups: readonly Group[], passes: readonly Example[]): Group[] {
  const traitOf = ({ symptom }: Finding): string => `keyword ${symptom.keyword}`;
  const absent = new Set(groups.flatMap(({ findings }) => findings).map(traitOf));
  for (const trait of absent) {
    if (passes.some(({ traits }) => traits.has(trait))) absent.delete(trait);
  }
  const dissolves = ({ rule, findings }: Group): boolean =>
    !rule.traits.flat().some((trait) => nameOf(trait) === "kind") &&
    findings.every((finding) => absent.has(traitOf(finding)));
  const byKeyword = groupBy(groups.filter(dissolves).flatMap(({ findings }) => findings), traitOf);
  return [
    ...[...byKeyword].map(([trait, findings]): Group => (
      { rule: { fails: "missing", traits: [[trait]] }, findings, holds: "always" }
    )),
    ...groups.filter((group) => !dissolves(group)),
  ];
}

function explainAlike(start: Rule, findings: Finding[], passes: readonly Example[]): Group[] {
  const search = new Search(
    findings,
    passes.filter(({ traits }) => meetsAll(start.traits, traits)),
  );
  const emptyCost = start.traits.length > 0 ? 0.9 : EMPTY_RULE_COST;
  const groups: Group[] = [];
  for (const penalty of PENALTIES) {
    const doubtful: Finding[] = [];
    for (let tries = 0; tries < MAX_EXPLANATIONS; tries++) {
      const found = search.next(penalty, emptyCost);
      if (!found) break;
      if (isConvincing(found)) groups.push(groupOf(start, found));
      else doubtful.push(...found.failures);
    }
    search.restore(doubtful);
  }
  const plain = start.fails === "missing" ? byAbsentKeyword(groups, passes) : groups;
  return [...mergeAlternatives(plain), unexplained(start, search.left)];
}

/** One message is taken for one bug. Traits only describe it, if some fit all of its cases. */
function explainError(start: Rule, findings: Finding[], passes: readonly Example[]): Group {
  const found = new Search(findings, passes).next(1, 0);
  const fits = found?.failures.length === findings.length && isConvincing(found);
  return fits ? groupOf(start, found) : unexplained(start, findings);
}

/** The rule from which the search for a finding's explanation starts. */
function startOf({ symptom: { fails, traits } }: Finding): Rule {
  const source = fails === "extra" && [...traits].find((trait) => nameOf(trait) === "source");
  return { fails, traits: source ? [[source]] : [] };
}

/** Every finding is in exactly one of the groups. */
export function explain({ findings, passes }: Observations): Group[] {
  const byKind = groupBy(findings, ({ symptom }) => symptom.fails);
  const groups: Group[] = [];
  const order: FailureKind[] = ["missing", "value", "location", "extra", "rejects", "accepts"];
  for (const fails of order) {
    // That an annotation is absent proves nothing where such annotations are missing anyway.
    const hiding = groups.filter(({ rule, holds }) =>
      fails === "extra" && rule.fails === "missing" && holds === "always" && !rule.dialects
    );
    const evidence = (passes.get(fails) ?? []).filter(({ traits }) =>
      !hiding.some(({ rule }) => meetsAll(rule.traits, traits))
    );
    const alike = groupBy(
      byKind.get(fails) ?? [],
      (finding) => `${startOf(finding).traits} ${fails === "location" ? finding.detail : ""}`,
    );
    for (const some of alike.values()) {
      groups.push(...explainAlike(startOf(some[0]!), some, evidence));
    }
  }
  for (const [message, some] of mergeMessages(byKind.get("error") ?? [])) {
    groups.push(explainError({ fails: "error", message, traits: [] }, some, passes.get("error")!));
  }
  const timeouts = byKind.get("timeout");
  if (timeouts) {
    groups.push(explainError({ fails: "timeout", traits: [] }, timeouts, passes.get("timeout")!));
  }
  return groups.filter((group) => group.findings.length > 0);
}
