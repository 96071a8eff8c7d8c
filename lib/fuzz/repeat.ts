// Whether a failure belongs to its case, and not to chance or to what was asked before.

import type { Discrepancy } from "../diagnosis/discrepancies.ts";
import type { Examiner } from "../diagnosis/examiner.ts";
import { fairSample } from "../diagnosis/sample.ts";
import { failsAlike } from "../diagnosis/shrink/mod.ts";

export async function failsAgain(
  discrepancy: Discrepancy,
  examiner: Examiner,
  sample = discrepancy.sample,
): Promise<boolean> {
  const { discrepancies } = await examiner.examine(sample);
  return discrepancies.some((other) => failsAlike(discrepancy, other));
}

/** Generated cases share their URIs, which misleads an implementation that remembers schemas. */
export async function failsWithNewUris(
  discrepancy: Discrepancy,
  examiner: Examiner,
): Promise<boolean> {
  const { dialect, schema, externalSchemas, instances } = discrepancy.sample;
  const text = JSON.stringify({ schema, externalSchemas });
  const renamed = text.replace(/(?=\.invalid)|(?<=urn:(?:x|example):)/g, String(examiner.work));
  const sample = renamed !== text && fairSample({ ...JSON.parse(renamed), dialect, instances });
  return !sample || await failsAgain(discrepancy, examiner, sample);
}
