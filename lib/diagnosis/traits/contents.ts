// Traits of what a case's schemas hold, whatever the instance is.

import { isObject, isString, type Json } from "../../json/json.ts";
import { type Keyword, keywordIn } from "../../locations/keywords.ts";
import { joinPointer } from "../../locations/pointer.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import {
  ignoresSiblings,
  keywordValue,
  listKeywords,
  type Subschema,
} from "../../locations/subschema.ts";
import { findFormat } from "../../reference/formats/mod.ts";
import { activeKeywords, WIDE } from "./path.ts";
import {
  classifyKeyword,
  IDENTIFIER,
  listAwkwardNames,
  listContents,
  listShapes,
} from "./values.ts";

/** Keywords whose value selects a behaviour. The value is then part of a trait. */
const CHOICES = /^(type|format|contentEncoding)$/;

/** Whether a keyword's value is a list or a map with many entries. */
function isLong({ holds }: Keyword, value: Json): boolean {
  return (Array.isArray(value) || (holds === "map" && isObject(value))) &&
    Object.keys(value).length >= WIDE;
}

/** Traits for a subschema whose name is hard to write in a JSON Pointer. */
function nameTraits({ parent, path }: Subschema): string[] {
  const [keyword, name] = path.slice(parent?.path.length);
  if (!parent || name === undefined || Array.isArray(keywordValue(parent, keyword!))) return [];
  return listAwkwardNames(joinPointer([name])).map((flaw) => `some-location ${flaw}`);
}

/** The regular expressions that a subschema has in `pattern` and `patternProperties`. */
function listPatterns(subschema: Subschema): string[] {
  const [pattern, byPattern] = ["pattern", "patternProperties"]
    .map((name) => keywordValue(subschema, name));
  return [
    ...isString(pattern) ? [pattern] : [],
    ...isObject(byPattern) ? Object.keys(byPattern) : [],
  ];
}

/** Traits for the ends of a text at which a pattern need not match. */
function patternTraits(pattern: string): string[] {
  // Outside a group, an anchor holds for only one of the alternatives.
  const isChoice = pattern.replace(/\(.*\)/s, "").includes("|");
  return [
    ...isChoice || !pattern.startsWith("^") ? ["unanchored start"] : [],
    ...isChoice || !pattern.endsWith("$") ? ["unanchored end"] : [],
  ];
}

/** Traits for the applicator that holds a subschema. */
function holderTraits(subschema: Subschema): string[] {
  const { parent, path, schema } = subschema;
  const keyword = path[parent?.path.length ?? 0]!;
  if (!parent || keywordIn(parent.dialect, keyword)?.role !== "applicator") return [];
  return [
    ...parent.children.get(keyword)!.length > 1 ? [`several ${keyword}`] : [],
    ...schema !== false && activeKeywords(subschema).length === 0 ? [`trivial ${keyword}`] : [],
  ];
}

function subschemaTraits(subschema: Subschema): string[] {
  if (typeof subschema.schema === "boolean") return [`boolean-schema ${subschema.schema}`];
  const { dialect } = subschema;
  return listKeywords(subschema).flatMap((name) => {
    const value = keywordValue(subschema, name)!;
    const keyword = keywordIn(dialect, name);
    const isChoice = CHOICES.test(name)
      ? isString(value) && /^[\w-]+$/.test(value)
      : !value && value !== "";
    return [
      ...keyword
        ? [`has ${name}`]
        : classifyKeyword(name, dialect).map((kind) => `has-kind ${kind}`),
      ...keyword && isChoice ? [`sets ${name}/${value}`] : [],
      ...keyword?.role === "assertion" && !CHOICES.test(name)
        ? listShapes([[value], "0"]).map((shape) => `takes ${name}/${shape}`)
        : [],
      ...name === "format" && !findFormat(dialect.release, value) ? ["unknown-format"] : [],
      ...keyword && isLong(keyword, value) ? [`long ${name}`] : [],
      ...ignoresSiblings(subschema) && name !== "$ref" ? ["ignored-sibling"] : [],
    ];
  });
}

const contentsByIndex = new WeakMap<SchemaIndex, readonly string[]>();

/** What a case's schemas hold: their keywords, and data that could be mistaken for a schema. */
export function contentTraits(index: SchemaIndex): readonly string[] {
  if (!contentsByIndex.has(index)) {
    const values = index.subschemas.flatMap((subschema) =>
      listKeywords(subschema).filter((name) => !subschema.children.has(name))
        .map((name) => ({ name, value: keywordValue(subschema, name)! }))
    );
    const contents = [...new Set(values.flatMap(({ value }) => listContents(value)))];
    const identifiers = values.filter(({ name }) => IDENTIFIER.test(name)).map(({ value }) =>
      `:${JSON.stringify(value)}`
    );
    const hasDecoy = contents.includes("an identifier") &&
      values.some(({ value }) => identifiers.some((text) => JSON.stringify(value).includes(text)));
    contentsByIndex.set(index, [
      ...new Set(index.subschemas.flatMap(subschemaTraits)),
      ...new Set(index.subschemas.flatMap(nameTraits)),
      ...new Set(index.subschemas.flatMap(holderTraits)),
      ...new Set(index.subschemas.flatMap(listPatterns).flatMap(patternTraits)),
      ...contents.map((content) => `data-holds ${content}`),
      ...hasDecoy ? ["decoy"] : [],
    ]);
  }
  return contentsByIndex.get(index)!;
}
