// The content vocabulary (2020-12 validation, 8). It applies only to strings.

import { isString } from "../../json/json.ts";
import { parseValue } from "../../json/parse_value.ts";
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

/** Media types that every string has. */
const ANY_TEXT = /^(text\/(plain|markdown|html)|application\/octet-stream)$/;

/** The content of an encoded string. Nothing if it is malformed, or the encoding is unknown. */
function decode(text: string, encoding: string): string | undefined {
  if (encoding === "8bit" || encoding === "binary") return text;
  if (encoding === "7bit") return /^\p{ASCII}*$/u.test(text) ? text : undefined;
  // `atob` alone would forgive missing padding and white space.
  const isBase64 = encoding === "base64" && text.length % 4 === 0 &&
    /^[a-z\d+/]*={0,2}$/i.test(text);
  return isBase64 ? atob(text) : undefined;
}

function isJson(text: string): boolean {
  try {
    parseValue(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether a string passes the content keywords even in an implementation that asserts them. That is
 * not certain for an encoding or a media type that the reference cannot read.
 */
function isSurelyWellFormed(text: string, context: KeywordContext): boolean {
  const lowerCase = (keyword: string): string | undefined => {
    const value = context.adjacent(keyword);
    return isString(value) ? value.toLowerCase() : undefined;
  };
  const decoded = decode(text, lowerCase("contentEncoding") ?? "binary");
  if (decoded === undefined) return false;
  const mediaType = (lowerCase("contentMediaType") ?? "text/plain").split(";")[0]!.trim();
  return mediaType === "application/json" ? isJson(decoded) : ANY_TEXT.test(mediaType);
}

/** Draft 7 validation, 8.2: the keywords may assert. Ignoring other types is only recommended. */
export function draft7Content(context: KeywordContext): boolean {
  const { instance, evaluation } = context;
  const applies = isString(instance) || evaluation.readsOtherwise("content-scope");
  if (applies && !evaluation.readsOtherwise("content-annotation")) context.annotate();
  return !isString(instance) || isSurelyWellFormed(instance, context) ||
    !evaluation.readsOtherwise("content-assertion");
}
