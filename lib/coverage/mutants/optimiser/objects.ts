// Shortcuts for the keywords of objects.

import { isObject, member } from "../../../json/json.ts";
import { subschemaKey } from "../../../reference/keyword.ts";
import type { Application } from "../../../reference/mod.ts";
import { applyToProperties } from "../../../reference/vocabularies/applicator_objects.ts";
import { appliedBy, appliedValue, has, laterPeers } from "../../applications.ts";
import { replaces, withoutTracking } from "../../misevaluate.ts";
import type { Theme } from "../../mutant.ts";
import {
  countMembers,
  isScalarCheck,
  losesBelow,
  losesOwn,
  shortcut,
  subschemasUnder,
} from "./shapes.ts";

function isClosed(application: Application): boolean {
  return appliedValue(application, "additionalProperties") === false;
}

function requires(application: Application, name: string): boolean {
  return [appliedValue(application, "required")].flat().includes(name);
}

export const objects: Theme = {
  "typed-object-fused": shortcut(
    "`type: object` and `properties` become one check, which drops the annotations beside them.",
    losesOwn((object) => appliedValue(object, "type") === "object" && has(object, "properties")),
  ),
  "two-required-fused": shortcut(
    "`properties` beside two required names becomes one check that does not collect.",
    losesBelow(
      "properties",
      (object) => countMembers(object, "required") === 2 && !isClosed(object),
    ),
  ),
  "closed-with-one-required-fused": shortcut(
    "A closed object with one required name becomes one check that does not collect.",
    losesBelow(
      "properties",
      (object) => countMembers(object, "required") === 1 && isClosed(object),
    ),
  ),
  "exact-object-fused": shortcut(
    "A closed object whose several properties are all required is checked without collecting.",
    losesBelow(
      "properties",
      (object) =>
        isClosed(object) && countMembers(object, "properties") > 1 &&
        subschemasUnder(object, "properties").every((property) =>
          requires(object, subschemaKey(property))
        ),
    ),
  ),
  "optional-properties-looped": shortcut(
    "Of more than five properties, those that `required` omits go in a loop that does not collect.",
    losesBelow(
      "properties",
      (object, { subschema }) =>
        has(object, "required") && countMembers(object, "properties") > 5 &&
        !requires(object, subschemaKey(subschema)),
    ),
  ),
  "wide-properties-hashed": shortcut(
    "`properties` with 15 or more names uses a table that holds no annotations.",
    losesBelow("properties", (object) => countMembers(object, "properties") >= 15),
  ),
  "wide-properties-count-as-additional": shortcut(
    "`additionalProperties` knows only the first eight names of `properties`.",
    replaces("additionalProperties", (context, standard) => {
      const forgotten = Object.keys(context.adjacent("properties") ?? {}).slice(8);
      const passes = standard(context);
      return forgotten.length === 0
        ? passes
        : applyToProperties(context, (name) =>
          forgotten.includes(name) ? context.subschemas : []) && passes;
    }),
  ),
  "scalar-property-inlined": shortcut(
    "A property that only has a scalar `type` is reduced to that check.",
    losesBelow("properties", (_, { subschema }) => isScalarCheck(subschema)),
  ),
  "same-typed-properties-looped": shortcut(
    "Several properties that all have the same scalar `type` are checked in one loop.",
    losesBelow(
      "properties",
      (object, { subschema: { schema } }) =>
        countMembers(object, "properties") > 1 &&
        subschemasUnder(object, "properties").every((property) =>
          isScalarCheck(property) && member(property.schema, "type") === member(schema, "type")
        ),
    ),
  ),
  "inlined-properties-not-evaluated": shortcut(
    "Properties that are all reduced to type checks do not count as evaluated.",
    replaces(
      "properties",
      (context, standard) =>
        context.subschemas.every(isScalarCheck)
          ? withoutTracking(context, standard)
          : standard(context),
    ),
    "2019",
  ),
  "typed-map-fused": shortcut(
    "A lone `additionalProperties` that only has a scalar `type` is reduced to that check.",
    losesBelow(
      "additionalProperties",
      (object, { subschema }) => !has(object, "properties") && isScalarCheck(subschema),
    ),
  ),
  "prefix-pattern-fused": shortcut(
    "A pattern that is a plain prefix, such as `^x-`, becomes a comparison that does not collect.",
    losesBelow(
      "patternProperties",
      (_, { subschema }) => /^\^[\w-]+$/.test(subschemaKey(subschema)),
    ),
  ),
  "literal-pattern-fused": shortcut(
    "A pattern that lists whole names, such as `^(a|b)$`, becomes a lookup that does not collect.",
    losesBelow(
      "patternProperties",
      (_, { subschema }) => /^\^(\w+|\((\?:)?\w+(\|\w+)+\))\$$/.test(subschemaKey(subschema)),
    ),
  ),
  "closed-patterns-fused": shortcut(
    "`patternProperties` in a closed object becomes one check that does not collect.",
    losesBelow("patternProperties", isClosed),
  ),
  "object-branches-merged": shortcut(
    "The `properties` of `allOf` branches are merged, and the last subschema for a name wins.",
    losesBelow("properties", (branch, { instanceLocation }) =>
      branch.keyword === "allOf" &&
      laterPeers(branch).flatMap((later) => appliedBy(later, "properties")).some((rival) =>
        rival.instanceLocation === instanceLocation
      )),
  ),
  "loop-ends-after-required": shortcut(
    "The loop over an object's members stops collecting once it has met every required name.",
    losesBelow("properties", (object, { subschema }) => {
      const names = isObject(object.instance) ? Object.keys(object.instance) : [];
      const lastRequired = names.findLastIndex((name) => requires(object, name));
      return lastRequired >= 0 && names.indexOf(subschemaKey(subschema)) > lastRequired;
    }),
  ),
};
