// An implementation's own reasons for rejecting an instance. They are only shown, never judged, so
// anything that cannot be read is passed over.

import { isObject, isString, type JsonObject } from "../../json/json.ts";
import { clip } from "../../system/text.ts";

const MAX_ERRORS = 5;
const MAX_LENGTH = 200;
/** The most output units that are looked at. */
const MAX_UNITS = 1_000;

/** The evaluation path of a unit, or else its absolute location. */
function schemaPath(unit: JsonObject): string | undefined {
  return [unit.keywordLocation, unit.evaluationPath, unit.absoluteKeywordLocation].find(isString);
}

/** Puts the locations before a message: "/items/type at /0: not a string". */
function withLocations(message: string, path: string | undefined, unit: JsonObject): string {
  const { instanceLocation } = unit;
  const instance = isString(instanceLocation) && instanceLocation && `at ${instanceLocation}`;
  const where = [path, instance].filter(Boolean).join(" ");
  return where ? `${clip(where, MAX_LENGTH / 2)}: ${message}` : message;
}

/** The messages of one failed unit: its `error`, or in v1 the values of its `errors`. */
function unitMessages(unit: JsonObject): string[] {
  const path = schemaPath(unit);
  const message = [unit.error, unit.message].find(isString);
  if (message) return [withLocations(message, path, unit)];
  return Object.entries(isObject(unit.errors) ? unit.errors : {}).flatMap(([keyword, text]) => {
    // Some implementations have a unit for each keyword, whose path ends in it already.
    const keywordPath = path?.endsWith(`/${keyword}`) ? path : `${path ?? ""}/${keyword}`;
    return isString(text) ? [withLocations(text, keywordPath, unit)] : [];
  });
}

/**
 * A few short messages from a result's `errors` or `output`, which may be a string, an output unit
 * or a list of those. If no unit has a message, the locations of the failed units are given.
 */
export function readErrors(source: unknown): string[] {
  const messages = new Set<string>();
  const locations = new Set<string>();
  let units = 0;
  function visit(value: unknown): void {
    if (messages.size >= MAX_ERRORS || ++units > MAX_UNITS) return;
    if (isString(value) && value !== "") messages.add(value);
    else if (Array.isArray(value)) value.slice(0, MAX_UNITS).forEach(visit);
    else if (isObject(value) && value.valid !== true) {
      unitMessages(value).forEach(visit);
      const nested = [value.errors, value.details].filter(Array.isArray);
      nested.forEach(visit);
      const path = schemaPath(value);
      if (path && nested.length === 0) locations.add(withLocations("failed", path, value));
    }
  }
  visit(source);
  const found = messages.size > 0 ? messages : locations;
  return [...found].slice(0, MAX_ERRORS).map((text) => clip(text, MAX_LENGTH));
}
