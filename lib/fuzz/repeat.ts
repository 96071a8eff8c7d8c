// Whether a failure belongs to its case, or to what the implementation was asked before.

import { parseJson } from "../json/parse.ts";
import { stringify } from "../json/stringify.ts";
import { type Discrepancy, type Examiner, isSameFailure } from "../diagnosis/mod.ts";
import { fairSample, type Sample } from "../diagnosis/sample.ts";

/** The places in a generated URI where digits can be added, to make another URI of the same form. */
const URI_INFIX = /(?=\.invalid)|(?<=urn:(?:x|example):)/g;

/**
 * Whether a case still fails with URIs that no earlier case had. Generated cases share their URIs,
 * which misleads an implementation that remembers schemas.
 */
export async function failsWithNewUris(failure: Discrepancy, examiner: Examiner): Promise<boolean> {
  const { dialect, schema, externalSchemas, instances, validityOnly } = failure.sample;
  const text = stringify({ schema, externalSchemas, instances });
  const renamed = text.replace(URI_INFIX, String(examiner.work));
  if (renamed === text || failure.fails === "timeout") return true;
  const parts = parseJson(renamed).root!.value as unknown as Pick<
    Sample,
    "schema" | "externalSchemas" | "instances"
  >;
  const sample = fairSample({ ...parts, dialect, validityOnly });
  if (!sample) return true;
  const { discrepancies } = await examiner.examine(sample);
  // An error's message may quote a URI in any form, so any error counts as the same.
  return examiner.isStopped ||
    discrepancies.some((other) =>
      failure.fails === "error" ? other.fails === "error" : isSameFailure(failure, other)
    );
}
