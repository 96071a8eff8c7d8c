// The mistakes that new adapters make, each recognised from what was reported.

import { isObject, type Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { withoutKeyword } from "../locations/uri.ts";
import type { ReportedAnnotation } from "../harness/implementation.ts";
import type { ProbeTest } from "./probes.ts";
import { MODULE_TERMS, type Terms } from "./terms.ts";

/** What an answer to a probe is judged by. */
export interface Setting {
  index: SchemaIndex;
  valuesOnly: boolean;
  terms: Terms;
}

const SWAPPED = "The two locations are swapped: instanceLocation points into the instance.";

/** A location that is no pointer never becomes an annotation, so only the error shows it. */
export function diagnoseError(message: string): string | undefined {
  const [, location] = /has the instanceLocation "(.*)", which/.exec(message) ?? [];
  if (location === undefined) return undefined;
  return location.includes("/properties/")
    ? SWAPPED
    : 'instanceLocation is a plain JSON Pointer: "/name", with no "#" and no percent-encoding.';
}

function wraps(outer: Json, inner: Json): boolean {
  const parts = Array.isArray(outer) || isObject(outer) ? Object.values(outer) : [];
  return outer === JSON.stringify(inner) || parts.some((part) => jsonEqual(part, inner));
}

function diagnoseLocation(
  { schemaLocation, keyword, flaw }: ReportedAnnotation,
  { index, terms }: Setting,
): string | undefined {
  if (schemaLocation === undefined) {
    return `Annotations have no ${terms.location}. Add it, or use --values-only if the ` +
      "implementation has none.";
  }
  if (!schemaLocation.includes("#") && /^(\/|$)/.test(schemaLocation)) {
    return `${terms.location} is a URI reference: put "#" before the pointer.`;
  }
  if (flaw) return 'keywordLocation must end in the keyword, as in "#/properties/name/title".';
  if (schemaLocation.includes("/$ref")) {
    return `${terms.location} is an evaluation path, which passes through $ref. Give the ` +
      'absolute location, or return the standard output format as "output".';
  }
  if (withoutKeyword(schemaLocation, keyword) !== undefined) {
    return terms === MODULE_TERMS
      ? "schemaLocation names the subschema that holds the keyword. Drop its last segment."
      : "keywordLocation ends in the keyword twice. Drop its last segment.";
  }
  if (!index.resolve(schemaLocation.split("#")[0]!)) {
    return `${terms.location} has a base URI that the case does not. ${terms.rootAdvice}`;
  }
  return undefined;
}

/** The mistake behind a wrong answer, where it is a familiar one. */
export function diagnose(
  { keyword, value }: NonNullable<ProbeTest["wanted"]>,
  reported: readonly ReportedAnnotation[],
  setting: Setting,
): string | undefined {
  if (value === undefined) return undefined;
  const found = reported.find((annotation) => annotation.keyword === keyword);
  if (!found) {
    return reported.some((annotation) => jsonEqual(annotation.value, value))
      ? `keyword is the name as the schema writes it, such as "${keyword}".`
      : undefined;
  }
  if (found.instanceLocation.startsWith("/properties/")) return SWAPPED;
  if (wraps(found.value, value)) {
    return "Values are wrapped. Report one annotation for each value, exactly as it is.";
  }
  return setting.valuesOnly ? undefined : diagnoseLocation(found, setting);
}
