// The common mistakes in translating a library's annotations. Each is recognised from what the
// adapter reported, and has a sentence that says how to fix it.

import { isObject, type Json } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import { withoutKeyword } from "../locations/uri.ts";
import type { ReportedAnnotation } from "../harness/implementation.ts";
import type { ExpectedAnnotation } from "./probes.ts";
import type { AdapterTerms } from "./terms.ts";

export interface ProbeContext {
  index: SchemaIndex;
  valuesOnly: boolean;
  terms: AdapterTerms;
}

const SWAPPED = "The two locations are swapped: instanceLocation points into the instance.";
const PLAIN_POINTER =
  'instanceLocation is a plain JSON Pointer: "/name", with no "#" and no percent-encoding.';

/** The mistake behind a malformed or unreadable result. Other errors have none. */
export function mistakeInError(message: string): string | undefined {
  const [, location] = /has the instanceLocation "(.*)", which/.exec(message) ?? [];
  if (location !== undefined) return location.includes("/properties/") ? SWAPPED : PLAIN_POINTER;
  return /^(Malformed result|The reply has|The adapter (wrote|mutated))/.test(message)
    ? "The answer does not have the form that docs/adapters.md describes. The error says where."
    : undefined;
}

/** Whether `outer` is `inner` as JSON text, or an array or object that holds `inner`. */
function wraps(outer: Json, inner: Json): boolean {
  const parts = Array.isArray(outer) || isObject(outer) ? Object.values(outer) : [];
  return outer === JSON.stringify(inner) || parts.some((part) => jsonEqual(part, inner));
}

function mistakeInSchemaLocation(
  { schemaLocation, keyword, flaw }: ReportedAnnotation,
  { index, terms }: ProbeContext,
): string | undefined {
  if (schemaLocation === undefined) return undefined;
  if (!schemaLocation.includes("#") && /^(\/|$)/.test(schemaLocation)) {
    return `${terms.location} is a URI reference: put "#" before the pointer.`;
  }
  if (flaw) return 'keywordLocation must end in the keyword, as in "#/properties/name/title".';
  if (schemaLocation.includes("/$ref")) {
    return `${terms.location} is an evaluation path, which passes through $ref. Give the ` +
      'absolute location, or return the standard output format as "output". If the library has ' +
      "neither, use --values-only.";
  }
  if (withoutKeyword(schemaLocation, keyword) !== undefined) {
    return terms.isProgram
      ? "keywordLocation ends in the keyword twice. Drop its last segment."
      : "schemaLocation names the subschema that holds the keyword. Drop its last segment.";
  }
  return terms.isProgram || index.resolve(schemaLocation.split("#")[0]!)
    ? undefined
    : "schemaLocation has a base URI that is not the schema's. Load the schema under retrievalUri.";
}

/** The mistake behind a list of annotations that lacks the expected one, if it is a common one. */
export function mistakeInAnnotations(
  { keyword, value, instanceLocation }: ExpectedAnnotation,
  reported: readonly ReportedAnnotation[],
  context: ProbeContext,
): string | undefined {
  if (value === undefined) return undefined;
  const found = reported.find((annotation) => annotation.keyword === keyword);
  if (!found) {
    return reported.some((annotation) => jsonEqual(annotation.value, value))
      ? `keyword is the name as the schema writes it, such as "${keyword}".`
      : undefined;
  }
  if (found.instanceLocation.startsWith("/properties/")) return SWAPPED;
  if (found.instanceLocation !== instanceLocation) {
    if (found.instanceLocation === "/") return 'At the root, instanceLocation is "", not "/".';
    if (found.instanceLocation === encodeURI(instanceLocation)) return PLAIN_POINTER;
  }
  if (wraps(found.value, value)) {
    return "Values are wrapped. Report one annotation for each value, exactly as it is.";
  }
  return context.valuesOnly ? undefined : mistakeInSchemaLocation(found, context);
}
