// URIs, URI templates and relative JSON Pointers.

import { isJsonPointer, isUriTemplate } from "@hyperjump/json-schema-formats";
import type { StringTest } from "./string_check.ts";

/** The package throws on a host such as `[v1.fe]`, which RFC 3986 allows, so another stands in. */
export function withFutureHosts(isUri: StringTest): StringTest {
  return (text) => isUri(text.replace(/\[[Vv][\dA-Fa-f]+\.[\w.~!$&'()*+,;=:-]+\]/, "[::1]"));
}

/** RFC 6570 as first written, without `'` in a literal, and without its reserved operators. */
export function isStrictUriTemplate(text: string): boolean {
  return isUriTemplate(text) && !/'|\{[=,!@|]/.test(text);
}

function relativePointer(origin: RegExp): StringTest {
  return (text) => {
    const rest = text.replace(origin, "");
    return rest !== text && (rest === "#" || isJsonPointer(rest));
  };
}

/** draft-handrews-relative-json-pointer-01, section 3. */
export const isRelativePointer: StringTest = relativePointer(/^(0|[1-9]\d*)/);

/** Later drafts of that document add a shift of the array index, as in `0+1/a`. */
export const isShiftedRelativePointer: StringTest = relativePointer(
  /^(0|[1-9]\d*)([+-](0|[1-9]\d*))?/,
);
