// An implementation's own reasons for rejecting an instance. They are only shown, never judged, so
// anything that cannot be read is passed over.

import { isObject, isString, type JsonObject } from "../../json/json.ts";
import { clip } from "../../system/text.ts";

const MAX_ERRORS = 5;
const MAX_LENGTH = 200;
/** The most output units that are looked at. */
const MAX_UNITS = 1_000;

function firstString(unit: JsonObject, ...names: string[]): string | undefined {
  return names.map((name) => unit[name]).find(isString);
}

/** The messages of one failed unit: its `error`, or in v1 the values of its `errors`. */
function ownMessages(unit: JsonObject): string[] {
  const path = firstString(unit, "keywordLocation", "evaluationPath", "absoluteKeywordLocation");
  const place = firstString(unit, "instanceLocation");
  const locate = (message: string, path: string | undefined): string => {
    const where = [path, place ? `at ${place}` : undefined].filter(Boolean).join(" ");
    return where ? `${clip(where, MAX_LENGTH / 2)}: ${message}` : message;
  };
  const message = firstString(unit, "error", "message");
  if (message) return [locate(message, path)];
  if (isObject(unit.errors)) {
    return Object.entries(unit.errors).flatMap(([keyword, text]) =>
      isString(text) ? [locate(text, `${path ?? ""}/${keyword}`)] : []
    );
  }
  const isLeaf = unit.errors == null && unit.details == null;
  return isLeaf && path ? [locate("failed", path)] : [];
}

/**
 * A few short messages from a result's `errors` or `output`. Each may be a string, an output unit
 * or a list of those.
 */
export function readErrors(source: unknown): string[] {
  const messages = new Set<string>();
  let units = 0;
  function visit(value: unknown): void {
    if (messages.size >= MAX_ERRORS || ++units > MAX_UNITS) return;
    if (isString(value) && value !== "") messages.add(clip(value, MAX_LENGTH));
    else if (Array.isArray(value)) value.slice(0, MAX_UNITS).forEach(visit);
    else if (isObject(value) && value.valid !== true) {
      ownMessages(value).forEach(visit);
      [value.errors, value.details].filter(Array.isArray).forEach(visit);
    }
  }
  visit(source);
  return [...messages];
}
