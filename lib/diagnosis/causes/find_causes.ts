import type { Judged } from "../../harness/judge.ts";
import type { Remotes } from "../../harness/remotes.ts";
import { diagnose } from "./diagnose.ts";
import { evidenceSource } from "../evidence.ts";
import { smallestOf, whyExpected } from "./example.ts";
import type { Rule } from "./rule.ts";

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

/** A short name that stays the same from run to run for as long as the sentence does. */
function idOf(summary: string): string {
  let hash = 0x811c9dc5;
  for (const character of summary) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  return (hash >>> 0).toString(36).padStart(7, "0");
}

/** The error after which an adapter was given up, and the results that were therefore not tried. */
function breakdownOf(judged: readonly Judged[]): { breakdown?: Judged; untried: Set<Judged> } {
  const breakdown = judged.findLast(({ verdict }) =>
    verdict.status === "errored" && !verdict.notRun
  );
  const untried = judged.filter(({ verdict }) =>
    breakdown && verdict.notRun && verdict.message!.endsWith(breakdown.verdict.message!)
  );
  return { breakdown, untried: new Set(untried) };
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
  const { breakdown, untried } = breakdownOf(judged);
  return diagnose(judged.filter((result) => !untried.has(result)), remotes)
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
      if (members.includes(breakdown!)) { for (const result of untried) members.push(result); }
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
