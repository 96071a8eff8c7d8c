// Where each release's specification defines each keyword.

import { type Dialect, DIALECTS } from "../format/dialects.ts";
import { keywordIn } from "../locations/keywords.ts";

/**
 * Each keyword's section in drafts 3, 4, 6, 7, 2019-09 and 2020-12, in that order. `c` is the core
 * document and `v` the validation document. `-` means that there is no section.
 */
const SECTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "$schema": "c5.29 c6 c7 c7 c8.1.1 c8.1.1",
    "$vocabulary": "- - - - c8.1.2 c8.1.2",
    "id $id": "c5.27 c7.2 c9.2 c8.2 c8.2.2 c8.2.1",
    "$anchor $dynamicAnchor": "- - - - c8.2.3 c8.2.2",
    "$ref": "c5.28 c7.2.3 c8 c8.3 c8.2.4.1 c8.2.3.1",
    "$recursiveRef $recursiveAnchor": "- - - - c8.2.4.2 -",
    "$dynamicRef": "- - - - - c8.2.3.2",
    "definitions $defs": "- v5.5.7 v7.1 v9 c8.2.5 c8.2.4",
    "$comment": "- - - c9 c8.3 c8.3",
    "extends allOf": "c5.26 v5.5.3 v6.26 v6.7.1 c9.2.1.1 c10.2.1.1",
    "anyOf": "- v5.5.4 v6.27 v6.7.2 c9.2.1.2 c10.2.1.2",
    "oneOf": "- v5.5.5 v6.28 v6.7.3 c9.2.1.3 c10.2.1.3",
    "disallow not": "c5.25 v5.5.6 v6.29 v6.7.4 c9.2.1.4 c10.2.1.4",
    "if": "- - - v6.6.1 c9.2.2.1 c10.2.2.1",
    "then": "- - - v6.6.2 c9.2.2.2 c10.2.2.2",
    "else": "- - - v6.6.3 c9.2.2.3 c10.2.2.3",
    "dependencies dependentSchemas": "c5.8 v5.4.5 v6.21 v6.5.7 c9.2.2.4 c10.2.2.4",
    "prefixItems": "- - - - - c10.3.1.1",
    "items": "c5.5 v5.3.1 v6.9 v6.4.1 c9.3.1.1 c10.3.1.2",
    "additionalItems": "c5.6 v5.3.1 v6.10 v6.4.2 c9.3.1.2 -",
    "contains": "- - v6.14 v6.4.6 c9.3.1.4 c10.3.1.3",
    "properties": "c5.2 v5.4.4 v6.18 v6.5.4 c9.3.2.1 c10.3.2.1",
    "patternProperties": "c5.3 v5.4.4 v6.19 v6.5.5 c9.3.2.2 c10.3.2.2",
    "additionalProperties": "c5.4 v5.4.4 v6.20 v6.5.6 c9.3.2.3 c10.3.2.3",
    "propertyNames": "- - v6.22 v6.5.8 c9.3.2.5 c10.3.2.4",
    "unevaluatedItems": "- - - - c9.3.1.3 c11.2",
    "unevaluatedProperties": "- - - - c9.3.2.4 c11.3",
    "type": "c5.1 v5.5.2 v6.25 v6.1.1 v6.1.1 v6.1.1",
    "enum": "c5.19 v5.5.1 v6.23 v6.1.2 v6.1.2 v6.1.2",
    "const": "- - v6.24 v6.1.3 v6.1.3 v6.1.3",
    "divisibleBy multipleOf": "c5.24 v5.1.1 v6.1 v6.2.1 v6.2.1 v6.2.1",
    "maximum": "c5.10 v5.1.2 v6.2 v6.2.2 v6.2.2 v6.2.2",
    "exclusiveMaximum": "c5.12 v5.1.2 v6.3 v6.2.3 v6.2.3 v6.2.3",
    "minimum": "c5.9 v5.1.3 v6.4 v6.2.4 v6.2.4 v6.2.4",
    "exclusiveMinimum": "c5.11 v5.1.3 v6.5 v6.2.5 v6.2.5 v6.2.5",
    "maxLength": "c5.18 v5.2.1 v6.6 v6.3.1 v6.3.1 v6.3.1",
    "minLength": "c5.17 v5.2.2 v6.7 v6.3.2 v6.3.2 v6.3.2",
    "pattern": "c5.16 v5.2.3 v6.8 v6.3.3 v6.3.3 v6.3.3",
    "maxItems": "c5.14 v5.3.2 v6.11 v6.4.3 v6.4.1 v6.4.1",
    "minItems": "c5.13 v5.3.3 v6.12 v6.4.4 v6.4.2 v6.4.2",
    "uniqueItems": "c5.15 v5.3.4 v6.13 v6.4.5 v6.4.3 v6.4.3",
    "maxContains": "- - - - v6.4.4 v6.4.4",
    "minContains": "- - - - v6.4.5 v6.4.5",
    "maxProperties": "- v5.4.1 v6.15 v6.5.1 v6.5.1 v6.5.1",
    "minProperties": "- v5.4.2 v6.16 v6.5.2 v6.5.2 v6.5.2",
    "required": "c5.7 v5.4.3 v6.17 v6.5.3 v6.5.3 v6.5.3",
    "dependentRequired": "- - - - v6.5.4 v6.5.4",
    "format": "c5.23 v7 v8 v7 v7 v7",
    "contentEncoding": "- - - v8.3 v8.3 v8.3",
    "contentMediaType": "- - - v8.4 v8.4 v8.4",
    "contentSchema": "- - - - v8.5 v8.5",
    "title": "c5.21 v6.1 v7.2 v10.1 v9.1 v9.1",
    "description": "c5.22 v6.1 v7.2 v10.1 v9.1 v9.1",
    "default": "c5.20 v6.2 v7.3 v10.2 v9.2 v9.2",
    "deprecated": "- - - - v9.3 v9.3",
    "readOnly writeOnly": "- - - v10.3 v9.4 v9.4",
    "examples": "- - v7.4 v10.4 v9.5 v9.5",
  }).flatMap(([names, sections]) => names.split(" ").map((name) => [name, sections])),
);

/** Picks a dialect's entry from a row like those of `SECTIONS`, and writes it out. */
function cite(dialect: Dialect, sections: string, v1Heading: string): string {
  const section = sections.split(" ")[DIALECTS.indexOf(dialect)];
  if (section === undefined) return `v1 ${v1Heading}`;
  return `${dialect.name} ${section[0] === "c" ? "core" : "validation"} ${section.slice(1)}`;
}

/**
 * The section that defines a keyword, such as "draft7 validation 6.7.2". v1's sections still
 * move, so they are cited by heading. An unknown keyword gets the section on extensions.
 */
export function citeSection(dialect: Dialect, keyword: string): string {
  const sections = keywordIn(dialect, keyword) && SECTIONS.get(keyword);
  const last = sections?.split(" ")[Math.min(DIALECTS.indexOf(dialect), 5)];
  if (!sections || last === "-") {
    return cite(dialect, "c5 c5.6 c6.4 c6.4 c6.5 c6.5", 'core, "Extending JSON Schema"');
  }
  const isCore = last![0] === "c" || /^m..Contains$/.test(keyword);
  return cite(dialect, sections, `${isCore ? "core" : "validation"}, "${keyword}"`);
}

/** The section by which a subschema that fails drops its annotations. Draft 7 was the first to have one. */
export function droppingSection(dialect: Dialect): string {
  const source = dialect.release < 7 ? DIALECTS.find(({ release }) => release === 7)! : dialect;
  return cite(source, "- - - v3.3.1 c7.7.1.2 c7.7.1.2", 'core, "Annotations and Assertions"');
}
