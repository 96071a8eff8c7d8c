// Finds out which annotation keywords an implementation reports, before a search begins.

import type { Dialect } from "../format/dialects.ts";
import { type Job, type Outcome, timedOut } from "../harness/implementation.ts";
import type { Json, JsonObject } from "../json/json.ts";
import { keywordIn } from "../locations/keywords.ts";

/** A value for each annotation keyword. The string "YWJj" conforms to all of them. */
export const ANNOTATION_VALUES: Readonly<Record<string, Json>> = {
  title: "T",
  description: "T",
  default: 1,
  examples: [1],
  deprecated: true,
  readOnly: true,
  writeOnly: true,
  format: "hostname",
  contentEncoding: "base64",
  contentMediaType: "text/plain",
};

/** Sends a schema and one instance to the implementation. It gives nothing once the search stops. */
export type Ask = (schema: JsonObject, instance: Json, output: Job["output"]) => Promise<Outcome[]>;

/** What an implementation was found to report. */
export interface Probed {
  /** The keywords for which the implementation gave an annotation. */
  keywords: ReadonlySet<string>;
  /** True if it says whether an instance is valid, but gave no annotation at all. */
  validityOnly: boolean;
}

/** An annotation keyword that the implementation reports. It is `title` if there is none. */
export function chooseAnnotation({ keywords }: Probed): string {
  return Object.keys(ANNOTATION_VALUES).find((name) => keywords.has(name)) ?? "title";
}

const MAX_TIMEOUTS = 2;

/**
 * Finds out which annotation keywords an implementation reports, by running small schemas that have
 * them. `without` names the keywords that it must not be sent.
 */
export async function probeAnnotations(
  dialect: Dialect,
  runSchema: Ask,
  without: readonly string[] = [],
): Promise<Probed> {
  const entries = Object.entries(ANNOTATION_VALUES).filter(([name]) =>
    keywordIn(dialect, name) && !without.includes(name)
  );
  const keywords = new Set<string>();
  let timeouts = 0;
  // After all keywords together, each is tried alone, since one of them may spoil the answer.
  for (const some of [entries, ...entries.map((entry) => [entry])]) {
    const annotations = (): JsonObject => structuredClone(Object.fromEntries(some));
    const outcomes = without.includes("properties")
      ? await runSchema(annotations(), "YWJj", "annotations")
      : await runSchema(
        { ...annotations(), properties: { a: annotations() } },
        { a: "YWJj" },
        "annotations",
      );
    for (const outcome of outcomes) {
      if (outcome.kind !== "evaluated") continue;
      for (const { keyword } of outcome.annotations) keywords.add(keyword);
    }
    if (keywords.size > 0) return { keywords, validityOnly: false };
    if (timedOut(outcomes) && ++timeouts === MAX_TIMEOUTS) break;
  }
  const [outcome] = await runSchema({}, 1, "flag");
  return { keywords, validityOnly: outcome?.kind === "evaluated" };
}
