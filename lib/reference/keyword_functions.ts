// The function that evaluates each keyword. Which release has which keyword is in
// lib/locations/keywords.ts.

import { V1 } from "../format/dialects.ts";
import type { Keyword } from "../locations/keywords.ts";
import type { KeywordFunction } from "./keyword.ts";
import * as arrays from "./vocabularies/applicator_arrays.ts";
import * as inPlace from "./vocabularies/applicator_in_place.ts";
import * as objects from "./vocabularies/applicator_objects.ts";
import * as content from "./vocabularies/content.ts";
import * as core from "./vocabularies/core.ts";
import * as draft3 from "./vocabularies/draft3.ts";
import * as format from "./vocabularies/format.ts";
import { metaData } from "./vocabularies/meta_data.ts";
import { reference } from "./vocabularies/references.ts";
import * as unevaluated from "./vocabularies/unevaluated.ts";
import * as validation from "./vocabularies/validation.ts";

/** The functions of applicators, assertions and annotations, as they work in one release. */
function functionsIn(release: number): Readonly<Record<string, KeywordFunction>> {
  return {
    allOf: inPlace.allOf,
    anyOf: inPlace.anyOf,
    oneOf: inPlace.oneOf,
    not: inPlace.not,
    if: inPlace.ifKeyword,
    then: inPlace.thenOrElse,
    else: inPlace.thenOrElse,
    dependencies: inPlace.dependencies,
    dependentSchemas: inPlace.dependentSchemas,
    extends: inPlace.allOf,
    disallow: draft3.disallow,

    prefixItems: arrays.prefixItems,
    items: release >= 2020 ? arrays.items : arrays.itemsOrTuple,
    additionalItems: arrays.additionalItems,
    contains: arrays.contains,
    unevaluatedItems: unevaluated.unevaluatedItems,

    properties: release === 3 ? draft3.properties : objects.properties,
    patternProperties: objects.patternProperties,
    additionalProperties: objects.additionalProperties,
    propertyNames: objects.propertyNames,
    unevaluatedProperties: unevaluated.unevaluatedProperties,

    type: release === 3 ? draft3.type : validation.type,
    enum: validation.enumKeyword,
    const: validation.constKeyword,
    multipleOf: validation.multipleOf,
    divisibleBy: validation.multipleOf,
    maximum: validation.maximum,
    minimum: validation.minimum,
    exclusiveMaximum: release <= 4 ? core.inert : validation.exclusiveMaximum,
    exclusiveMinimum: release <= 4 ? core.inert : validation.exclusiveMinimum,
    maxLength: validation.maxLength,
    minLength: validation.minLength,
    pattern: validation.pattern,
    maxItems: validation.maxItems,
    minItems: validation.minItems,
    uniqueItems: validation.uniqueItems,
    maxContains: release === V1 ? metaData : core.inert,
    minContains: release === V1 ? metaData : core.inert,
    maxProperties: validation.maxProperties,
    minProperties: validation.minProperties,
    required: release === 3 ? core.inert : validation.required,
    dependentRequired: validation.dependentRequired,

    format: release === V1 ? format.formatAssertion : format.formatAnnotation,
    contentEncoding: release === 7 ? content.draft7Content : content.content,
    contentMediaType: release === 7 ? content.draft7Content : content.content,
    contentSchema: content.contentSchema,

    title: metaData,
    description: metaData,
    default: metaData,
    deprecated: metaData,
    readOnly: metaData,
    writeOnly: metaData,
    examples: metaData,
  };
}

/** The function that evaluates a keyword in a release that defines it. */
export function keywordFunction({ name, role }: Keyword, release: number): KeywordFunction {
  if (role === "reference") return reference;
  if (role === "core" || role === "container") return core.inert;
  return functionsIn(release)[name]!;
}
