// A rule looks at a subject, such as a file or a case, and returns what is wrong with it.

import type { Edit } from "../json/edits.ts";
import type { Path } from "../json/json.ts";
import type { Layout } from "../harness/content.ts";

/** A problem that a rule found at one place in a file. */
export interface RuleFinding {
  /** From the root of the file. */
  path: Path;
  /** Point at the member's name rather than at its value. */
  at?: "key";
  message: string;
  hint: string;
  /** Set where it differs from that of the rule. */
  severity?: "error" | "warning";
  /** Set where there is a single right answer. */
  fix?: Edit;
  /**
   * A second place that may be the wrong one instead, as when two assertions contradict each other.
   */
  alsoAbout?: Path;
  /** Whether this finding causes all the others on the case, which are then not shown. */
  explainsAll?: boolean;
}

export interface Rule<Subject> {
  name: string;
  severity: "error" | "warning";
  /** The kinds of file that it is for. The default is all of them. */
  layouts?: readonly Layout[];
  check(subject: Subject): Iterable<RuleFinding>;
}

/** A finding, with the rule that made it. */
export interface NamedRuleFinding extends RuleFinding {
  rule: string;
  severity: "error" | "warning";
}

export type Level = "off" | "warning" | "error";

/** The levels that the user chose, by rule name. */
export type Levels = ReadonlyMap<string, Level>;

/** Gives each finding the severity that the user chose, and drops those whose rule is off. */
export function applyLevels(
  findings: NamedRuleFinding[],
  levels: Levels | undefined,
): NamedRuleFinding[] {
  if (!levels?.size) return findings;
  return findings.flatMap((finding) => {
    const level = levels.get(finding.rule) ?? finding.severity;
    return level === "off" ? [] : [{ ...finding, severity: level }];
  });
}

/** Adds the findings of one rule to `flagged`. */
function applyRule<Subject extends object>(
  rule: Rule<Subject>,
  subject: Subject,
  flagged: NamedRuleFinding[],
): void {
  const { layouts } = rule;
  if (layouts && "layout" in subject && !layouts.includes(subject.layout as Layout)) return;
  for (const finding of rule.check(subject)) {
    flagged.push({ ...finding, rule: rule.name, severity: finding.severity ?? rule.severity });
  }
}

/** The findings of all the rules. */
export function applyRules<Subject extends object>(
  rules: readonly Rule<Subject>[],
  subject: Subject,
): NamedRuleFinding[] {
  const flagged: NamedRuleFinding[] = [];
  for (const rule of rules) applyRule(rule, subject, flagged);
  return flagged;
}

/** The findings of the first rule that has any. */
export function applyUntilFound<Subject extends { layout: Layout }>(
  rules: readonly Rule<Subject>[],
  subject: Subject,
): NamedRuleFinding[] {
  const flagged: NamedRuleFinding[] = [];
  for (const rule of rules) {
    applyRule(rule, subject, flagged);
    if (flagged.length > 0) break;
  }
  return flagged;
}

export function errorsAmong(findings: readonly NamedRuleFinding[]): NamedRuleFinding[] {
  return findings.filter(({ severity }) => severity === "error");
}
