// In V8, a substring keeps the whole original string in memory. These functions copy what is kept
// from a reply, so that the reply can be freed.

import type { Json } from "./json.ts";
import { parseValue } from "./parse_value.ts";
import { rememberSpelling, writtenNumber } from "./written.ts";

/** A copy of a string that does not refer to any larger one. */
export function detached<T extends string | undefined>(text: T): T {
  return text === undefined ? text : parseValue<T>(JSON.stringify(text));
}

/** Gives the numbers of `to` the spellings that they have in `from`, another parse of its text. */
export function copySpellings(from: Json | undefined, to: Json | undefined): void {
  if (!from || !to || typeof from !== "object" || typeof to !== "object") return;
  for (const [key, value] of Object.entries(from)) {
    const spelling = writtenNumber([from, key]);
    if (spelling !== undefined) rememberSpelling(to, key, detached(spelling));
    else copySpellings(value, (to as Record<string, Json>)[key]);
  }
}
