// The core vocabulary, apart from references. The index has already read the identifiers.

import { findDialectByUri, V1 } from "../../format/dialects.ts";
import { isObject } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import type { KeywordContext } from "../keyword.ts";

/** A keyword that does nothing itself, such as `$id`, `$defs`, or `minContains` up to 2020-12. */
export function inert(): boolean {
  return true;
}

/** Up to draft 7, a keyword beside `$ref` is ignored. Draft 3 only recommends that (5.28). */
export function besideRef(context: KeywordContext): boolean {
  const { subschema, name, evaluation } = context;
  const mayAnnotate = context.release === 3 &&
    keywordIn(subschema.dialect, name)?.role === "annotation";
  if (mayAnnotate && evaluation.readsOtherwise("draft3-beside-ref")) context.annotate();
  return true;
}

/**
 * 2019-09 recommends ignoring an unknown keyword, and 2020-12 collecting it (core, 6.5). In v1 an
 * `x-` keyword annotates. Any other makes the schema invalid, which meta-validation reports.
 */
export function unknownKeyword(context: KeywordContext): boolean {
  const { evaluation, name, release, instance, value, subschema: { metaSchema } } = context;
  const wouldApply = name === "dependencies" && isObject(instance) &&
    Object.keys(value ?? {}).some((key) => Object.hasOwn(instance, key));
  if (wouldApply) evaluation.note("former-keyword");
  if (release !== V1) {
    if ((release === 2020) !== evaluation.readsOtherwise("unknown-keyword")) context.annotate();
  } else if (name.startsWith("x-")) {
    context.annotate();
  } else if (metaSchema !== undefined && !findDialectByUri(metaSchema)) {
    evaluation.note("extension-keyword");
  }
  return true;
}
