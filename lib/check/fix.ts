import { applyEdits } from "../json/edits.ts";
import { Source } from "../json/source.ts";
import { type CheckedFile, checkSource } from "./check_source.ts";
import type { CheckOptions } from "./file_options.ts";

/** Fixes that overlap, such as a key's spelling and its place in the order, take a round each. */
const MAX_ROUNDS = 10;

/** Mends what has a single right answer, and checks the result. */
export async function fixSource(
  original: Source,
  options?: CheckOptions,
): Promise<{ source: Source; checked: CheckedFile }> {
  let source = original;
  let checked = await checkSource(source, options);
  for (let round = 0; round < MAX_ROUNDS && checked.fixes.length > 0; round++) {
    const next = new Source(source.file, applyEdits(source.text, checked.fixes), source.encoding);
    if (next.problems.length > 0) break;
    source = next;
    checked = await checkSource(source, options);
  }
  return { source, checked };
}
