// Shortcuts for the keywords of arrays.

import { appliedValue, has, lastName } from "../../applications.ts";
import { replaces, withoutTracking } from "../../misevaluate.ts";
import type { Theme } from "../../mutant.ts";
import { isScalarCheck, losesBelow, losesOwn, onlyChecks, shortcut } from "./shapes.ts";

export const arrays: Theme = {
  "scalar-items-fused": shortcut(
    "An `items` that only has a scalar `type` is reduced to that check.",
    losesBelow(
      "items",
      (array, { subschema }) =>
        !Array.isArray(appliedValue(array, "items")) && isScalarCheck(subschema),
    ),
  ),
  "bounded-items-fused": shortcut(
    "An `items` of integers between two bounds is reduced to one loop.",
    losesBelow(
      "items",
      (_, item) =>
        appliedValue(item, "type") === "integer" && has(item, "minimum") && has(item, "maximum") &&
        onlyChecks(item.subschema, "type", "minimum", "maximum"),
    ),
  ),
  "array-shape-fused": shortcut(
    "A typed and bounded array with `items` becomes one check, without its own annotations.",
    losesOwn((array) =>
      appliedValue(array, "type") === "array" && has(array, "items") &&
      (has(array, "minItems") || has(array, "maxItems"))
    ),
  ),
  "record-items-fused": shortcut(
    "The `properties` of a typed object under `items` are checked without collecting.",
    losesBelow(
      "properties",
      (item) =>
        item.keyword === "items" && appliedValue(item, "type") === "object" &&
        has(item, "required"),
    ),
  ),
  "unique-items-fused": shortcut(
    "`items` beside `uniqueItems` is checked in the loop that compares, which does not collect.",
    losesBelow("items", (array) => appliedValue(array, "uniqueItems") === true),
  ),
  "closed-tuple-fused": shortcut(
    "A tuple that allows no further items becomes one check that does not collect.",
    losesBelow(
      "items|prefixItems",
      (array) =>
        appliedValue(array, "items") === false || appliedValue(array, "additionalItems") === false,
    ),
  ),
  "long-array-collects-first-items": shortcut(
    "Items after the sixteenth are checked without collecting.",
    losesBelow("items", (_, item) => Number(lastName(item)) >= 16),
  ),
  "fused-items-not-evaluated": shortcut(
    "Items that are reduced to type checks do not count as evaluated.",
    replaces(
      "items|prefixItems",
      (context, standard) =>
        context.subschemas.every(isScalarCheck)
          ? withoutTracking(context, standard)
          : standard(context),
    ),
    "2019",
  ),
  "constant-contains-searched": shortcut(
    "A `contains` that only has `const` or `enum` becomes a search for the value.",
    losesBelow("contains", (_, { subschema }) => onlyChecks(subschema, "const", "enum")),
    "6",
  ),
};
