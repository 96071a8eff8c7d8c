// A case is checked with an index of its subschemas for each dialect, all in memory at once.

import type { SchemaIndex } from "../locations/schema_index.ts";

/** With seven indexes of this size, and their garbage, `check` stays within 1 GB. */
const MAX_INDEX_BYTES = 60_000_000;

export const TOO_MANY_SUBSCHEMAS =
  "The case has too many subschemas to evaluate within 1 GB of memory.";

/** Whether an index is too large to have one for each dialect. Its size is an estimate. */
export function isTooLargeToEvaluate({ subschemas }: SchemaIndex): boolean {
  let bytes = 0;
  for (const { path, pointer, children } of subschemas) {
    bytes += 300 + 8 * path.length + pointer.length + (children.size > 0 ? 240 : 0);
  }
  return bytes > MAX_INDEX_BYTES;
}
