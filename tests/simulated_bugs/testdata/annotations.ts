// Bugs in which annotations are collected, and in their values.

import { follows } from "../../../lib/coverage/misevaluate.ts";
import { adds, changes, changesValues, drops } from "../../../lib/coverage/misreport.ts";
import type { Theme } from "../../../lib/coverage/mutant.ts";
import { isObject, isString, type Json } from "../../../lib/json/json.ts";
import { keywordIn } from "../../../lib/locations/keywords.ts";
import { joinPointer } from "../../../lib/locations/pointer.ts";
import { canonicalKey, keywordValue, listKeywords } from "../../../lib/locations/subschema.ts";
import { subschemaKey } from "../../../lib/reference/keyword.ts";

/** The entries of an object, with those of nested objects under dotted names. */
function dottedEntries(name: string, value: Json): [string, Json][] {
  if (!isObject(value) || Object.keys(value).length === 0) return [[name, value]];
  return Object.entries(value).flatMap(([key, part]) => dottedEntries(`${name}.${key}`, part));
}

export const ANNOTATIONS: Theme = {
  "content-reports-instance": {
    fault:
      "The content keywords annotate with the string that they describe instead of their own value.",
    does: changes(({ keyword, application }) =>
      keyword.startsWith("content") && { value: application.instance }
    ),
  },
  "content-decoded-eagerly": {
    fault:
      "A string with a media type of JSON is parsed on the spot, and the parser's error is not caught.",
    does: follows("contentMediaType", (context) => {
      const { instance, value } = context;
      if (value === "application/json" && isString(instance)) JSON.parse(instance);
    }),
  },
  "object-values-flattened": {
    fault:
      "The collector is a flat key-value store, so an object value is reported as several dotted keywords.",
    does: {
      misreport: ({ annotations }) =>
        annotations.flatMap((annotation) =>
          isObject(annotation.value)
            ? dottedEntries(annotation.keyword, annotation.value).map(([keyword, value]) => ({
              ...annotation,
              keyword,
              value,
            }))
            : [annotation]
        ),
    },
  },
  "strings-keep-escapes": {
    fault:
      "Strings in annotation values are cut out of the JSON text with their escapes still in them.",
    does: changesValues((part) => isString(part) ? JSON.stringify(part).slice(1, -1) : part),
  },
  "values-abbreviated": {
    fault:
      "Annotation values go through the formatter of error messages, which shortens long strings and lists.",
    does: changesValues((part) => {
      if (isString(part) && part.length > 20) return `${part.slice(0, 17)}...`;
      return Array.isArray(part) && part.length > 3 ? [...part.slice(0, 3), "..."] : part;
    }),
  },
  "root-value-wins": {
    fault:
      "Meta-data is compiled by laying the resource's record over the subschema's instead of under it, so the root's values win.",
    does: changes(({ keyword, application: { subschema } }) => {
      const isMetaData = keywordIn(subschema.dialect, keyword)?.role === "annotation";
      const value = keywordValue(subschema.resource, keyword);
      return isMetaData && subschema.resource !== subschema && value !== undefined && { value };
    }),
  },
  "absent-properties-annotated": {
    fault:
      "The properties keyword emits the meta-data of each entry before it checks that the property exists.",
    does: adds((schema, { instance, instanceLocation, subschema }) => {
      if (!isObject(instance) || !isObject(schema.properties)) return [];
      const absent = (subschema.children.get("properties") ?? []).filter((entry) =>
        !Object.hasOwn(instance, subschemaKey(entry))
      );
      return absent.flatMap((entry) =>
        listKeywords(entry).filter((keyword) =>
          keywordIn(entry.dialect, keyword)?.role === "annotation"
        ).map((keyword) => ({
          keyword,
          value: keywordValue(entry, keyword)!,
          instanceLocation: instanceLocation + joinPointer([subschemaKey(entry)]),
          schemaLocation: canonicalKey(entry),
        }))
      );
    }),
  },
  "resource-header-removed": {
    fault:
      "The loader moves the title and description beside an $id into the registry's record, so they never annotate.",
    does: drops(({ keyword, application }) =>
      ["title", "description"].includes(keyword) &&
      keywordValue(application.subschema, "$id") !== undefined
    ),
  },
  "examples-read-as-one": {
    fault:
      "The handler of examples was written for a single example, and reports only the first entry of the list.",
    does: changes(({ keyword, value }) =>
      keyword === "examples" && Array.isArray(value) && value.length > 0 && { value: value[0]! }
    ),
  },
  "nested-lists-flattened": {
    fault:
      "The copier of annotation values maps with flatMap, so lists inside lists are spliced into them.",
    does: changesValues((part) =>
      Array.isArray(part) && part.some(Array.isArray) ? part.flat() : part
    ),
  },
};
