// Which release, and which vocabulary of it, has which keyword function.

import { dialectOfUri, V1 } from "../format/dialects.ts";
import { isObject, member } from "../json/json.ts";
import { quote } from "../system/text.ts";
import type { SchemaIndex } from "../locations/schema_index.ts";
import type { Subschema } from "../locations/subschema.ts";
import { CannotEvaluate } from "./cannot_evaluate.ts";
import type { KeywordFunction } from "./keyword.ts";
import * as arrays from "./vocabularies/applicator_arrays.ts";
import * as inPlace from "./vocabularies/applicator_in_place.ts";
import * as objects from "./vocabularies/applicator_objects.ts";
import * as content from "./vocabularies/content.ts";
import * as core from "./vocabularies/core.ts";
import * as draft3 from "./vocabularies/draft3.ts";
import * as format from "./vocabularies/format.ts";
import { metaData } from "./vocabularies/meta_data.ts";
import * as unevaluated from "./vocabularies/unevaluated.ts";
import * as validation from "./vocabularies/validation.ts";

export type KeywordTable = ReadonlyMap<string, KeywordFunction>;

type Row = readonly [names: string, keyword: KeywordFunction, since: number, until?: number];

/** By the last segment of each vocabulary's URI. A later row overrides an earlier one. */
const VOCABULARIES: Readonly<Record<string, readonly Row[]>> = {
  "core": [
    ["$schema", core.inert, 3],
    ["id", core.inert, 3, 4],
    ["$id", core.inert, 6],
    ["definitions", core.inert, 3, 2020],
    ["$comment", core.inert, 7],
    ["$defs $anchor $vocabulary", core.inert, 2019],
    ["$recursiveAnchor", core.inert, 2019, 2019],
    ["$dynamicAnchor", core.inert, 2020],
    ["$ref", core.reference, 3],
    ["$recursiveRef", core.reference, 2019, 2019],
    ["$dynamicRef", core.reference, 2020],
  ],
  "applicator": [
    ["extends", inPlace.allOf, 3, 3],
    ["disallow", draft3.disallow, 3, 3],
    ["allOf", inPlace.allOf, 4],
    ["anyOf", inPlace.anyOf, 4],
    ["oneOf", inPlace.oneOf, 4],
    ["not", inPlace.not, 4],
    ["if", inPlace.ifKeyword, 7],
    ["then else", inPlace.thenOrElse, 7],
    ["dependencies", inPlace.dependencies, 3, 7],
    ["dependentSchemas", inPlace.dependentSchemas, 2019],
    ["items", arrays.itemsOrTuple, 3, 2019],
    ["additionalItems", arrays.additionalItems, 3, 2019],
    ["prefixItems", arrays.prefixItems, 2020],
    ["items", arrays.items, 2020],
    ["contains", arrays.contains, 6],
    ["minContains maxContains", metaData, V1],
    ["properties", draft3.properties, 3, 3],
    ["properties", objects.properties, 4],
    ["patternProperties", objects.patternProperties, 3],
    ["additionalProperties", objects.additionalProperties, 3],
    ["propertyNames", objects.propertyNames, 6],
    ["unevaluatedItems", unevaluated.unevaluatedItems, 2019, 2019],
    ["unevaluatedProperties", unevaluated.unevaluatedProperties, 2019, 2019],
  ],
  "unevaluated": [
    ["unevaluatedItems", unevaluated.unevaluatedItems, 2020],
    ["unevaluatedProperties", unevaluated.unevaluatedProperties, 2020],
  ],
  "validation": [
    ["type", draft3.type, 3, 3],
    ["type", validation.type, 4],
    ["enum", validation.enumKeyword, 3],
    ["const", validation.constKeyword, 6],
    ["divisibleBy", validation.multipleOf, 3, 3],
    ["multipleOf", validation.multipleOf, 4],
    ["maximum", validation.maximum, 3],
    ["minimum", validation.minimum, 3],
    ["exclusiveMaximum exclusiveMinimum", core.inert, 3, 4],
    ["exclusiveMaximum", validation.exclusiveMaximum, 6],
    ["exclusiveMinimum", validation.exclusiveMinimum, 6],
    ["maxLength", validation.maxLength, 3],
    ["minLength", validation.minLength, 3],
    ["pattern", validation.pattern, 3],
    ["maxItems", validation.maxItems, 3],
    ["minItems", validation.minItems, 3],
    ["uniqueItems", validation.uniqueItems, 3],
    ["minContains maxContains", core.inert, 2019, 2020],
    ["maxProperties", validation.maxProperties, 4],
    ["minProperties", validation.minProperties, 4],
    ["required", core.inert, 3, 3],
    ["required", validation.required, 4],
    ["dependentRequired", validation.dependentRequired, 2019],
  ],
  "meta-data": [
    ["title description default", metaData, 3],
    ["examples", metaData, 6],
    ["readOnly writeOnly", metaData, 7],
    ["deprecated", metaData, 2019],
  ],
  "content": [
    ["contentEncoding contentMediaType", content.draft7Content, 7, 7],
    ["contentEncoding contentMediaType", content.content, 2019],
    ["contentSchema", content.contentSchema, 2019],
  ],
  "format": [
    ["format", format.formatAnnotation, 3, 2019],
    ["format", format.formatAssertion, V1],
  ],
  "format-annotation": [["format", format.formatAnnotation, 2020, 2020]],
  "format-assertion": [["format", format.formatAssertion, 2019, 2020]],
};

const STANDARD = Object.keys(VOCABULARIES).filter((name) => name !== "format-assertion");
const VOCABULARY_URI = /^https:\/\/json-schema\.org\/(?:draft\/[\d-]+|v1)\/vocab\/([a-z-]+)$/;

const tables = new Map<number | string, KeywordTable>();

function tableOf(release: number, vocabularies: readonly string[]): KeywordTable {
  const key = vocabularies === STANDARD ? release : `${release} ${vocabularies}`;
  if (!tables.has(key)) {
    const rows = Object.entries(VOCABULARIES)
      .flatMap(([name, rows]) => vocabularies.includes(name) ? rows : [])
      .filter(([, , since, until = V1]) => since <= release && release <= until);
    const entries = rows.flatMap(([names, keyword]) =>
      names.split(" ").map((name) => [name, keyword] as const)
    );
    tables.set(key, new Map(entries));
  }
  return tables.get(key)!;
}

/** `$vocabulary` (2020-12 core, 8.1.2): the vocabularies that a resource's meta-schema names. */
function vocabulariesOf(index: SchemaIndex, resource: Subschema): readonly string[] {
  const { metaSchema, dialect } = resource;
  if (metaSchema === undefined || metaSchema === dialect.uri || dialectOfUri(metaSchema)) {
    return STANDARD;
  }
  const refuse = (problem: string): never => {
    throw new CannotEvaluate(
      "schema",
      `The meta-schema ${quote(metaSchema)} ${problem}.`,
      resource,
      "$schema",
    );
  };
  const { schema } = index.resolve(metaSchema) ??
    refuse("is neither a standard one nor part of the case");
  const declared = member(schema, "$vocabulary");
  if (dialect.release < 2019 || !isObject(declared)) return STANDARD;
  const names = Object.entries(declared).flatMap(([uri, isRequired]) => {
    const name = VOCABULARY_URI.exec(uri)?.[1] ?? "";
    if (!Object.hasOwn(VOCABULARIES, name)) {
      return isRequired ? refuse(`requires the unknown vocabulary ${quote(uri)}`) : [];
    }
    // 2019-09 has one format vocabulary, which asserts where it is required (validation, 7.2.2).
    return name === "format" && isRequired && dialect.release === 2019 ? "format-assertion" : name;
  });
  return ["core", ...names];
}

/** The keywords that are in force in a schema resource. */
export function keywordsFor(index: SchemaIndex, resource: Subschema): KeywordTable {
  return tableOf(resource.dialect.release, vocabulariesOf(index, resource));
}
