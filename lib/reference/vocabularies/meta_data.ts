import type { KeywordContext } from "../keyword.ts";

/** A keyword such as `title`, whose annotation is simply its value (2020-12 validation, 9). */
export function metaData(context: KeywordContext): boolean {
  context.annotate();
  return true;
}
