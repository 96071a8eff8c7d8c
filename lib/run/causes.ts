// The causes in a run's report.

import type { FoundCause } from "../diagnosis/mod.ts";
import type { Judged } from "../harness/judge.ts";
import type { Cause, Result } from "../harness/results.ts";
import { groupBy } from "../system/group_by.ts";

/** A cause with its results, before those have their places in a report. */
export type RunCause = Omit<FoundCause, "symptoms" | "diagnoses" | "signatures">;

/** Known failures are not diagnosed. Those with one reason are one cause, which that reason names. */
export function groupKnownFailures(
  failures: readonly Judged[],
  reasonOf: (judged: Judged) => string,
): RunCause[] {
  return [...groupBy(failures, reasonOf)].map(([reason, members]) => ({
    summary: reason.trim().replace(/\s+/g, " ").replace(/\.$/, ""),
    members,
    example: members[0]!,
  }));
}

/** A short name that stays the same from run to run for as long as the sentence does. */
function hashSummary(summary: string): string {
  let hash = 0x811c9dc5;
  for (const character of summary) hash = Math.imul(hash ^ character.codePointAt(0)!, 0x01000193);
  return (hash >>> 0).toString(36).padStart(7, "0");
}

/** Describes each cause, and marks its results. `results` are those of `judged`, in order. */
export function linkCauses(
  causes: readonly RunCause[],
  judged: readonly Judged[],
  results: readonly Result[],
): Cause[] {
  if (causes.length === 0) return [];
  const indexes = new Map(judged.map((result, index) => [result, index]));
  const ids = new Set<string>();
  return causes.filter(({ members }) => members.length > 0)
    .sort((a, b) => b.members.length - a.members.length)
    .map(({ summary, members, example, smallest, contrast, note, why, section }) => {
      let id = hashSummary(summary);
      while (ids.has(id)) id = hashSummary(id);
      ids.add(id);
      const own = members.map((member) => results[indexes.get(member)!]!);
      for (const result of own) result.cause = id;
      return {
        id,
        summary,
        results: own.length,
        example: indexes.get(example)!,
        smallest,
        contrast,
        note,
        why,
        section,
        known: own.filter(({ status }) => status === "knownFailure").length || undefined,
      };
    });
}
