// The causes in a run's report.

import type { FoundCause } from "../diagnosis/mod.ts";
import type { Judged } from "../harness/judge.ts";
import type { Cause, Result } from "../harness/results.ts";
import { groupBy } from "../system/group_by.ts";
import { hashText } from "../system/hash.ts";

/** A cause whose results do not have their indexes in a report yet. */
export type RunCause = Omit<FoundCause, "symptoms" | "diagnoses">;

/** Makes one cause of the known failures that share a reason. They are not diagnosed. */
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

/** The id of a cause: a short hash of its summary, so that it is the same from run to run. */
function hashSummary(summary: string): string {
  return hashText(summary).toString(36).padStart(7, "0");
}

/**
 * Builds the report's causes, and sets `cause` on each of their results. `results` must correspond
 * to `judged`, item by item.
 */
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
