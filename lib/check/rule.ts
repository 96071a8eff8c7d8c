import type { Edit } from "../format/edits.ts";
import type { Path } from "../format/json.ts";
import type { Source } from "../format/source.ts";
import type { CaseModel, Located } from "./case_model.ts";
import type { Reading } from "./reading.ts";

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
  /** Whether the other findings on the case would only be symptoms of this one. */
  explainsAll?: boolean;
}

export interface Rule<Subject> {
  name: string;
  severity: "error" | "warning";
  check(subject: Subject): Iterable<Finding> | Promise<Iterable<Finding>>;
}

export type FileRule = Rule<Source>;
/** Looks at a case without regard to dialect. */
export type CaseRule = Rule<CaseModel>;
/** Looks at a case as one dialect reads it. */
export type DialectRule = Rule<Reading>;

export interface Flagged extends Finding {
  rule: string;
  severity: "error" | "warning";
}

export async function applyRules<Subject>(
  rules: readonly Rule<Subject>[],
  subject: Subject,
): Promise<Flagged[]> {
  const flagged: Flagged[] = [];
  for (const { name, severity, check } of rules) {
    const found = check(subject);
    for (const finding of found instanceof Promise ? await found : found) {
      flagged.push({ ...finding, rule: name, severity });
    }
  }
  return flagged;
}

/** The same for all that lies in one assertion: `suite`, `tests` and `assertions`, each with an index. */
export function assertionKey({ path }: { path: Path }): string {
  return path.slice(0, 6).join("/");
}

/** The assertions in which none of the findings lies. */
export function unaffected(
  assertions: readonly Located[],
  findings: readonly Finding[],
): readonly Located[] {
  if (findings.length === 0) return assertions;
  const affected = new Set(findings.map(assertionKey));
  return assertions.filter((located) => !affected.has(assertionKey(located)));
}
