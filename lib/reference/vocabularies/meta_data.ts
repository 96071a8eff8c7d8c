import type { KeywordContext } from "../keyword.ts";

/** A keyword that annotates any value with its own: `title` and the rest (2020-12 validation, 9). */
export function metaData(context: KeywordContext): boolean {
  context.annotate();
  return true;
}
