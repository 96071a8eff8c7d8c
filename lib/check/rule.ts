// What a rule is: a function from a subject to findings. It changes nothing.

import type { Edit } from "../json/edits.ts";
import type { Path } from "../json/json.ts";
import type { Layout } from "../harness/content.ts";

/** What a rule has to say about one place in the file. */
export interface Finding {
  /** From the root of the file. */
  path: Path;
  /** Point at the member's name rather than at its value. */
  at?: "key";
  message: string;
  hint: string;
  /** Set where there is a single right answer. */
  fix?: Edit;
  /** Another part of the file that is as likely to be the wrong one. */
  alsoAbout?: Path;
  /** Whether the other findings on the case would only be symptoms of this one. */
  explainsAll?: boolean;
}

export interface Rule<Subject> {
  name: string;
  severity: "error" | "warning";
  /** The kinds of file that it is for. The default is all of them. */
  layouts?: readonly Layout[];
  check(subject: Subject): Iterable<Finding>;
}

/** A finding, with the rule that made it. */
export interface Flagged extends Finding {
  rule: string;
  severity: "error" | "warning";
}

/** The findings of all the rules. */
export function applyRules<Subject extends { layout: Layout }>(
  rules: readonly Rule<Subject>[],
  subject: Subject,
): Flagged[] {
  const flagged: Flagged[] = [];
  for (const { name, severity, layouts, check } of rules) {
    if (layouts && !layouts.includes(subject.layout)) continue;
    for (const finding of check(subject)) flagged.push({ ...finding, rule: name, severity });
  }
  return flagged;
}

/** The findings of the first rule that has any. */
export function applyUntilFound<Subject extends { layout: Layout }>(
  rules: readonly Rule<Subject>[],
  subject: Subject,
): Flagged[] {
  for (const rule of rules) {
    const flagged = applyRules([rule], subject);
    if (flagged.length > 0) return flagged;
  }
  return [];
}
