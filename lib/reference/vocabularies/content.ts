// The content vocabulary (2020-12 validation, 8). It is about strings alone.

import { isString } from "../../json/json.ts";
import type { KeywordContext } from "../keyword.ts";

/** `contentEncoding` (8.3) and `contentMediaType` (8.4) */
export function content(context: KeywordContext): boolean {
  if (isString(context.instance)) context.annotate();
  return true;
}

/** 8.5 */
export function contentSchema(context: KeywordContext): boolean {
  if (!isString(context.instance)) return true;
  const hasMediaType = context.adjacent("contentMediaType") !== undefined;
  if (hasMediaType || context.evaluation.readsOtherwise("lone-content-schema")) context.annotate();
  return true;
}

/** Whether a string is base64 and JSON, as far as the schema says that it is. */
function isWellFormed(text: string, context: KeywordContext): boolean {
  const isBase64 = context.adjacent("contentEncoding") === "base64";
  // `atob` forgives missing padding and white space.
  if (isBase64 && (text.length % 4 !== 0 || /\s/.test(text))) return false;
  try {
    const decoded = isBase64 ? atob(text) : text;
    if (context.adjacent("contentMediaType") === "application/json") JSON.parse(decoded);
    return true;
  } catch {
    return false;
  }
}

/** Draft 7 validation, 8.2: the keywords may assert, and only should ignore other types. */
export function draft7Content(context: KeywordContext): boolean {
  const { instance, evaluation } = context;
  if (isString(instance) || evaluation.readsOtherwise("content-scope")) context.annotate();
  return !isString(instance) || isWellFormed(instance, context) ||
    !evaluation.readsOtherwise("content-assertion");
}
