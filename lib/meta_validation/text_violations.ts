// The rules for schemas that the text of the specification states. Most are in no meta-schema. The
// others are here because they need a clearer message than a meta-schema can give.

import { findDialectByUri, V1 } from "../format/dialects.ts";
import { isObject, isString, type Json } from "../json/json.ts";
import { keywordIn } from "../locations/keywords.ts";
import {
  isKnownSchema,
  keywordValue,
  listKeywords,
  type Subschema,
} from "../locations/subschema.ts";
import { findFormat } from "../reference/formats/mod.ts";
import { findOtherFormat } from "../reference/formats/other_formats.ts";
import { isPattern } from "../reference/patterns.ts";
import { quote } from "../system/text.ts";
import type { BreaksText, SchemaViolation } from "./violation.ts";

/** A broken rule. `name` is set if the fault is in one name of the keyword's value. */
type Breach = BreaksText & { name?: string };

function checkPattern(pattern: string, name?: string): Breach[] {
  const message = `${quote(pattern)} is not an ECMA-262 regular expression.`;
  return isPattern(pattern) ? [] : [{ kind: "pattern", message, name }];
}

/**
 * `$schema` belongs at the root of a document (draft 4 core 6.1, draft 7 core 7). From 2019-09 it
 * may also stand at the root of an embedded resource, as may `$vocabulary` (core 8.1.1, 8.1.2).
 */
function checkPlacement(subschema: Subschema, keyword: string): Breach[] {
  const { parent, resource } = subschema;
  if (!parent || !isKnownSchema(subschema)) return [];
  const { dialect } = parent;
  if (dialect.release === 3 || !keywordIn(dialect, keyword)) return [];
  const allowsEmbedded = dialect.release >= 2019;
  if (allowsEmbedded && resource === subschema) return [];
  const places = `at the root of a document${allowsEmbedded ? ' or beside an "$id"' : ""}`;
  const message = `In ${dialect.name}, ${quote(keyword)} is allowed only ${places}.`;
  return [{ kind: "misplaced", message }];
}

function checkV1Keyword(
  { dialect, metaSchema }: Subschema,
  keyword: string,
  value: Json,
): Breach[] {
  // A custom meta-schema decides for itself which further keywords it allows.
  const isStandard = metaSchema === undefined || findDialectByUri(metaSchema) !== undefined;
  if (isStandard && !keywordIn(dialect, keyword) && !keyword.startsWith("x-")) {
    const message = `v1 refuses the unknown keyword ${quote(keyword)}.`;
    return [{ kind: "unknown-keyword", message }];
  }
  if (!isString(value)) return [];
  if (keyword === "format" && !findFormat(V1, value) && !findOtherFormat(V1, value)) {
    return [{ kind: "unknown-format", message: `v1 refuses the unknown format ${quote(value)}.` }];
  }
  if (keyword === "$dynamicRef" && value.startsWith("#")) {
    const message = `In v1, $dynamicRef takes a plain name, and ${
      quote(value)
    } is a URI reference.`;
    return [{ kind: "dynamic-ref", message }];
  }
  if ((keyword === "$id" || keyword === "$schema") && value.endsWith("#")) {
    return [{ kind: "id", message: `In v1, ${keyword} has no fragment, not even an empty one.` }];
  }
  return [];
}

function checkKeyword(subschema: Subschema, keyword: string): Breach[] {
  const value = keywordValue(subschema, keyword)!;
  if (keyword === "pattern" && isString(value)) return checkPattern(value);
  if (keyword === "patternProperties" && isObject(value)) {
    return Object.keys(value).flatMap((pattern) => checkPattern(pattern, pattern));
  }
  if (keyword === "$schema" || keyword === "$vocabulary") {
    const misplaced = checkPlacement(subschema, keyword);
    if (misplaced.length > 0) return misplaced;
  }
  return subschema.dialect.release === V1 ? checkV1Keyword(subschema, keyword, value) : [];
}

/** The rules of the text that these subschemas break. */
export function textViolations(subschemas: readonly Subschema[]): SchemaViolation[] {
  const violations: SchemaViolation[] = [];
  for (const subschema of subschemas) {
    const { document, dialect } = subschema;
    for (const keyword of listKeywords(subschema)) {
      for (const { name, ...breach } of checkKeyword(subschema, keyword)) {
        const path = [...subschema.path, keyword, ...name === undefined ? [] : [name]];
        const value = keywordValue(subschema, keyword)!;
        violations.push({ ...breach, document, path, dialect, value });
      }
    }
  }
  return violations;
}
