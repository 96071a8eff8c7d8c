// The annotations that applicators give themselves, such as the names that `properties` matched.

import { isObject, type Json, member } from "../../json/json.ts";
import { annotatesWithResult } from "../../locations/keywords.ts";
import type { Application } from "../../reference/mod.ts";
import { appliedBy, appliedValue } from "../applications.ts";
import { adds, changes, drops } from "../misreport.ts";
import type { Behaviour, Fault, MutantAnnotation, Theme } from "../mutant.ts";

function optional(fault: string, does: Behaviour, compatibility = "2019"): Fault {
  return { fault, does, compatibility, optional: true };
}

function dropsResult(test: (annotation: MutantAnnotation) => boolean): Behaviour {
  return drops((annotation) =>
    annotatesWithResult(annotation.application.subschema.dialect, annotation.keyword) &&
    test(annotation)
  );
}

/** A fault that replaces the annotation values of the keywords that match. */
function gives(keywords: RegExp, makeValue: (annotation: MutantAnnotation) => Json): Behaviour {
  return changes((annotation) =>
    keywords.test(annotation.keyword) && { value: makeValue(annotation) }
  );
}

/** A fault in which the keywords that match also annotate the instances for which the test holds. */
function invents(
  keywords: RegExp,
  test: (instance: Json) => boolean,
  makeValue: (application: Application) => Json,
): Behaviour {
  return adds((schema, application) =>
    Object.keys(schema).filter((keyword) => keywords.test(keyword) && test(application.instance))
      .map((keyword) => ({ keyword, value: makeValue(application) }))
  );
}

function isEmptyArray(value: Json): boolean {
  return Array.isArray(value) && value.length === 0;
}

function namesIn(value: Json | undefined): string[] {
  return Object.keys(value ?? {});
}

const TUPLES = /^(items|prefixItems)$/;

export const applicatorValues: Theme = {
  "applicators-give-no-values": optional("No applicator has a value.", dropsResult(() => true)),
  "unevaluated-give-no-values": optional(
    "The unevaluated keywords have no values.",
    dropsResult(({ keyword }) => keyword.startsWith("unevaluated")),
  ),
  "true-subschema-gives-no-value": optional(
    "An applicator has no value when its subschema is `true`.",
    dropsResult(({ keyword, application }) => appliedValue(application, keyword) === true),
  ),
  "empty-name-set-dropped": optional(
    "`properties` and similar keywords have no value when they match no name.",
    dropsResult(({ keyword, value }) => keyword !== "contains" && isEmptyArray(value)),
  ),
  "unmatched-contains-gives-no-value": optional(
    "`contains` has no value when it matches no item.",
    dropsResult(({ keyword, value }) => keyword === "contains" && isEmptyArray(value)),
    "2020",
  ),
  "properties-lists-absent-names": optional(
    "`properties` lists its own names, whether or not the object has them.",
    gives(/^properties$/, ({ application }) => namesIn(appliedValue(application, "properties"))),
  ),
  "patterns-listed-for-names": optional(
    "`patternProperties` lists the patterns that matched, not the names.",
    gives(
      /^patternProperties$/,
      ({ application }) =>
        appliedBy(application, "patternProperties").map(({ subschema }) => subschema.path.at(-1)!),
    ),
  ),
  "additional-lists-every-name": optional(
    "`additionalProperties` lists every name of the object.",
    gives(/^additionalProperties$/, ({ application }) => namesIn(application.instance)),
  ),
  "unevaluated-lists-every-name": optional(
    "`unevaluatedProperties` lists every name of the object.",
    gives(/^unevaluatedProperties$/, ({ application }) => namesIn(application.instance)),
  ),
  "tuple-gives-length": optional(
    "A tuple gives the number of items that it met, not the last index.",
    gives(TUPLES, ({ value }) => typeof value === "number" ? value + 1 : value),
  ),
  "tuple-always-gives-true": optional(
    "A tuple gives `true` although the array is longer.",
    gives(TUPLES, () => true),
  ),
  "contains-gives-first-match": optional(
    "`contains` lists only its first match.",
    gives(/^contains$/, ({ value }) => Array.isArray(value) ? value.slice(0, 1) : value),
    "2020",
  ),
  "contains-gives-value-early": optional(
    "`contains` lists its matches in 2019-09, as it does later.",
    invents(
      /^contains$/,
      Array.isArray,
      (application) =>
        appliedBy(application, "contains").flatMap(({ valid }, index) => valid ? [index] : []),
    ),
    "=2019",
  ),
  "dependent-schemas-give-value": optional(
    "`dependentSchemas` lists the names that triggered it.",
    invents(
      /^dependentSchemas$/,
      isObject,
      (application) =>
        namesIn(appliedValue(application, "dependentSchemas")).filter((name) =>
          member(application.instance, name) !== undefined
        ),
    ),
  ),
  "empty-array-annotated": optional(
    "`items` and similar keywords annotate an empty array with `true`.",
    invents(/^(items|prefixItems|additionalItems|unevaluatedItems)$/, isEmptyArray, () => true),
    "2020",
  ),
  "non-array-annotated": optional(
    "`items` and similar keywords annotate a non-array with `true`.",
    invents(/^(items|prefixItems|contains)$/, (instance) => !Array.isArray(instance), () => true),
  ),
  "non-object-annotated": optional(
    "`properties` and similar keywords annotate a non-object with `[]`.",
    invents(/^(p|\w+P)roperties$/, (instance) => !isObject(instance), () => []),
  ),
};
