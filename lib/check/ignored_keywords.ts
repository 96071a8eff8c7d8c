// Finds the keywords of a case that its dialect ignores, and says why it ignores them.

import { basename } from "node:path";
import { type Dialect, DIALECTS } from "../format/dialects.ts";
import { isStandardKeyword, keywordIn } from "../locations/keywords.ts";
import { ignoresSiblings, listKeywords, type Subschema } from "../locations/subschema.ts";
import { quote } from "../system/text.ts";
import type { CaseModel } from "./case_model.ts";
import { intendedKeyword } from "./near_misses.ts";
import { capitalise, draftName } from "./wording.ts";

export interface IgnoredKeyword {
  subschema: Subschema;
  name: string;
  /** "unknown": the dialect has no such keyword. "beside-ref": it has, but not beside `$ref`. */
  reason: "unknown" | "beside-ref";
}

/** Keywords that do the same job under different names in different dialects. */
const RENAMED: readonly (readonly string[])[] = [
  ["id", "$id"],
  ["$anchor", "$id", "id"],
  ["$defs", "definitions"],
  ["allOf", "extends"],
  ["not", "disallow"],
  ["multipleOf", "divisibleBy"],
  ["const", "enum"],
  ["prefixItems", "items"],
  ["additionalItems", "items"],
  ["dependencies", "dependentSchemas"],
  ["dependentRequired", "dependencies"],
  ["$recursiveRef", "$dynamicRef"],
  ["$recursiveAnchor", "$dynamicAnchor"],
];

/** Whether a dialect has a keyword. From 2019-09 on, `definitions` is only a reserved name. */
function hasKeyword(dialect: Dialect, name: string): boolean {
  return keywordIn(dialect, name) !== undefined &&
    !(name === "definitions" && dialect.release >= 2019);
}

/** The keywords of some subschemas that have no effect. A `$comment` is welcome in every dialect. */
export function findIgnoredKeywords(subschemas: Iterable<Subschema>): IgnoredKeyword[] {
  return [...subschemas].flatMap((subschema) =>
    listKeywords(subschema).flatMap((name): IgnoredKeyword[] => {
      if (name === "$comment") return [];
      if (!hasKeyword(subschema.dialect, name)) return [{ subschema, name, reason: "unknown" }];
      const isHidden = ignoresSiblings(subschema) && name !== "$ref" && name !== "$schema";
      return isHidden ? [{ subschema, name, reason: "beside-ref" }] : [];
    })
  );
}

/** Whether the author says, in the description, comment or file name, that it is ignored on purpose. */
export function isDeliberate(
  { notes: text, source }: CaseModel,
  { name, reason }: IgnoredKeyword,
): boolean {
  if (/\bignor/i.test(text) && text.split(/[^\w$-]+/).includes(name)) return true;
  return reason === "beside-ref"
    ? /\bsibling/i.test(text)
    : /unknown[ -]?keyword/i.test(`${text} ${basename(source.file)}`);
}

/** A sentence, without its full stop, that says why the keyword has no effect. */
export function explainIgnored({ subschema: { dialect }, name, reason }: IgnoredKeyword): string {
  const draft = capitalise(draftName(dialect));
  return reason === "beside-ref"
    ? `${draft} ignores every keyword beside "$ref", so ${quote(name)} has no effect`
    : `${draft} has no ${quote(name)}, so it is ignored`;
}

/** The keyword with which the dialect does the job of one that it lacks. */
export function findReplacement(
  { subschema: { dialect }, name }: IgnoredKeyword,
): string | undefined {
  return RENAMED.filter((names) => names.slice(0, 2).includes(name)).flat()
    .find((other) => hasKeyword(dialect, other));
}

/** What to do about an ignored keyword. */
export function adviseOnIgnored(ignored: IgnoredKeyword): string {
  const { subschema: { dialect }, name, reason } = ignored;
  if (reason === "beside-ref") {
    return `Move "$ref" into "${
      dialect.release === 3 ? "extends" : "allOf"
    }", so that it stands alone.`;
  }
  if (!isStandardKeyword(name)) {
    const meant = intendedKeyword(name);
    return meant ? `Did you mean "${meant}"?` : "Remove it.";
  }
  const having = DIALECTS.filter((other) => hasKeyword(other, name));
  const later = having.find(({ release }) => release > dialect.release);
  const range = later
    ? `It came in ${draftName(later)}`
    : `It was last in ${draftName(having.at(-1)!)}`;
  const replacement = findReplacement(ignored);
  return replacement
    ? `${range}. In ${draftName(dialect)}, use "${replacement}".`
    : `${range}. Remove it, or leave the case out of ${draftName(dialect)}.`;
}
