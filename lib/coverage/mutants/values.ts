// Faults that change or lose the value of an annotation.

import { isObject, type Json, member, valueAt } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import { annotationsAtSamePlace, changes, changesValues, drops } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";

function dropsValue(lost: Json): Behaviour {
  return drops(({ value }) => jsonEqual(value, lost));
}

function stripsMembers(test: (key: string, value: Json) => boolean): Behaviour {
  return changesValues((part) => {
    if (!isObject(part)) return part;
    const kept = Object.entries(part).filter(([key, value]) => !test(key, value));
    return kept.length < Object.keys(part).length ? Object.fromEntries(kept) : part;
  });
}

function changesStrings(change: (text: string) => string): Behaviour {
  return changesValues((part) => typeof part === "string" ? change(part) : part);
}

export const values: Theme = {
  "null-value-dropped": { fault: "`null` is taken for no annotation.", does: dropsValue(null) },
  "false-value-dropped": { fault: "`false` is taken for no annotation.", does: dropsValue(false) },
  "zero-value-dropped": { fault: "`0` is taken for no annotation.", does: dropsValue(0) },
  "empty-string-dropped": { fault: '`""` is taken for no annotation.', does: dropsValue("") },
  "empty-array-dropped": { fault: "`[]` is taken for no annotation.", does: dropsValue([]) },
  "empty-object-dropped": { fault: "`{}` is taken for no annotation.", does: dropsValue({}) },
  "false-flags-dropped": {
    fault: "`readOnly`, `writeOnly` and `deprecated` annotate only when true.",
    compatibility: "7",
    does: drops(({ keyword, value }) =>
      /^(readOnly|writeOnly|deprecated)$/.test(keyword) && !value
    ),
  },
  "scalars-wrapped": {
    fault: "A value that is not an array comes back inside one.",
    does: changes(({ value }) => !Array.isArray(value) && { value: [value] }),
  },
  "single-item-unwrapped": {
    fault: "An array of one item comes back as that item.",
    does: changes(({ value }) => Array.isArray(value) && value.length === 1 && { value: value[0] }),
  },
  "examples-flattened": {
    fault: "Arrays among `examples` are flattened into the list.",
    compatibility: "6",
    does: changes(({ keyword, value }) =>
      keyword === "examples" && Array.isArray(value) && { value: value.flat() }
    ),
  },
  "repeated-items-merged": {
    fault: "An array value is kept as a set, so repeated items are lost.",
    does: changes(({ value }) => Array.isArray(value) && { value: [...new Set(value)] }),
  },
  "items-sorted": {
    fault: "An array of strings is sorted, like a set of property names.",
    does: changes(({ value }) =>
      Array.isArray(value) && value.every((item) => typeof item === "string") &&
      { value: value.toSorted() }
    ),
  },
  "null-members-stripped": {
    fault: "Members that are `null` are left out of a value.",
    does: stripsMembers((_, value) => value === null),
  },
  "comments-stripped-from-values": {
    fault: "`$comment` is stripped from values as well as from schemas.",
    compatibility: "7",
    does: stripsMembers((key) => key === "$comment"),
  },
  "references-stripped-from-values": {
    fault: "A `$ref` inside a value is consumed as a reference.",
    does: stripsMembers((key) => key === "$ref"),
  },
  "proto-member-lost": {
    fault: "A member named `__proto__` is lost when a value is copied.",
    does: stripsMembers((key) => key === "__proto__"),
  },
  "empty-object-becomes-array": {
    fault: "`{}` inside a value comes back as `[]`.",
    does: changesValues((part) => jsonEqual(part, {}) ? [] : part),
  },
  "strings-trimmed": {
    fault: "White space around a string is trimmed.",
    does: changesStrings((text) => text.trim()),
  },
  "strings-end-at-nul": {
    fault: "A string ends at its first U+0000.",
    does: changesStrings((text) => text.split("\0")[0]!),
  },
  "astral-characters-mangled": {
    fault: "Characters beyond U+FFFF are replaced.",
    does: changesStrings((text) => text.replace(/[\u{10000}-\u{10ffff}]/gu, "\ufffd")),
  },
  "numbers-single-precision": {
    fault: "Numbers pass through a 32-bit float.",
    does: changesValues((part) => typeof part === "number" ? Math.fround(part) : part),
  },
  "media-type-normalised": {
    fault: "`contentMediaType` loses its parameters and its capitals.",
    compatibility: "7",
    optional: "=7",
    does: changes(({ keyword, value }) =>
      keyword === "contentMediaType" && { value: String(value).split(";")[0]!.toLowerCase() }
    ),
  },
  "boolean-content-schema-expanded": {
    fault: "`contentSchema: true` comes back as `{}`.",
    compatibility: "2019",
    does: changes(({ keyword, value }) =>
      keyword === "contentSchema" && value === true && { value: {} }
    ),
  },
  "last-source-wins": {
    fault: "A later annotation overwrites an earlier one of the same keyword.",
    does: drops((annotation, answer) =>
      annotationsAtSamePlace(annotation, answer).at(-1) !== annotation
    ),
  },
  "equal-values-merged": {
    fault: "Equal values from different subschemas are reported once.",
    does: drops((annotation, answer) =>
      annotationsAtSamePlace(annotation, answer).find(({ value }) =>
        jsonEqual(value, annotation.value)
      ) !==
        annotation
    ),
  },
  "deprecated-combined": {
    fault: "Several `deprecated` values all become true if one is.",
    compatibility: "2020",
    does: changes((annotation, answer) =>
      annotation.keyword === "deprecated" &&
      { value: annotationsAtSamePlace(annotation, answer).some(({ value }) => value) }
    ),
  },
  "one-default-kept": {
    fault: "Of several `default` values only the first is reported.",
    does: drops((annotation, answer) =>
      annotation.keyword === "default" &&
      annotationsAtSamePlace(annotation, answer)[0] !== annotation
    ),
  },
  "identifiers-stripped-from-values": {
    fault: "An identifier inside a value is consumed as an identifier.",
    does: stripsMembers((key) => /^(\$?id|\$anchor)$/.test(key)),
  },
  "dialect-stripped-from-values": {
    fault: "A `$schema` inside a value is consumed as a declaration.",
    does: stripsMembers((key) => key === "$schema"),
  },
  "references-followed-in-values": {
    fault: "A value that looks like a reference is replaced by the schema that it points to.",
    compatibility: "<=7",
    does: changes(({ value }, { applications: [root] }) => {
      const text = member(value, "$ref");
      const target = typeof text === "string" && text.startsWith("#/")
        ? valueAt(root!.subschema.schema, text.split("/").slice(1))
        : undefined;
      return target !== undefined && { value: target };
    }),
  },
  "false-content-schema-dropped": {
    fault: "`contentSchema: false` is taken for no annotation.",
    compatibility: "2019",
    does: drops(({ keyword, value }) => keyword === "contentSchema" && value === false),
  },
};
