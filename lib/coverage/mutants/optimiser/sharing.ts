// Shortcuts that inline a subschema, or share code or results between subschemas.

import { isObject } from "../../../json/json.ts";
import { jsonEqual } from "../../../json/json_equal.ts";
import { canonicalKey, keywordValue, type Subschema } from "../../../locations/subschema.ts";
import { constrainingKeywords, earlierPeers, isReferenced } from "../../applications.ts";
import { changes, skips } from "../../misreport.ts";
import type { Theme } from "../../mutant.ts";
import {
  countMembers,
  isScalarCheck,
  losesBelow,
  losesOwn,
  onlyChecks,
  shortcut,
  subschemasUnder,
} from "./shapes.ts";

/** Whether two subschemas have constraints, and the same ones. */
function checkAlike(a: Subschema, b: Subschema): boolean {
  const constraints = constrainingKeywords(a);
  return constraints.length > 0 && constraints.length === constrainingKeywords(b).length &&
    constraints.every((name) => jsonEqual(keywordValue(a, name)!, keywordValue(b, name) ?? null));
}

export const sharing: Theme = {
  "scalar-target-inlined": shortcut(
    "A `$ref` to a schema that only has a scalar `type` is replaced by that check.",
    losesBelow("$ref", (_, { subschema }) => isScalarCheck(subschema)),
  ),
  "leaf-target-located-inline": shortcut(
    "A constrained target without subschemas is inlined, and takes the location of the `$ref`.",
    changes(({ application: { keyword, subschema, parent } }) =>
      keyword === "$ref" && subschema.children.size === 0 &&
      constrainingKeywords(subschema).length > 1 &&
      { schemaLocation: canonicalKey(parent!.subschema) }
    ),
  ),
  "wrapped-reference-unwrapped": shortcut(
    "A subschema whose only constraint is an `allOf` of one `$ref` is replaced by the target.",
    losesOwn((wrapper) =>
      onlyChecks(wrapper.subschema, "allOf") && countMembers(wrapper, "allOf") === 1 &&
      onlyChecks(subschemasUnder(wrapper, "allOf")[0]!, "$ref")
    ),
  ),
  "alike-properties-share-code": shortcut(
    "Properties with the same constraints share one compiled subschema, and so its location.",
    changes(({ application }) => {
      const first = application.keyword === "properties" &&
        earlierPeers(application).find(({ subschema }) =>
          checkAlike(subschema, application.subschema)
        );
      return first && { schemaLocation: canonicalKey(first.subschema) };
    }),
  ),
  "target-result-cached-by-value": shortcut(
    "A target's result is cached by value, so an equal value elsewhere gets no annotations.",
    skips((target, { applications }) =>
      isReferenced(target) &&
      applications.find(({ subschema, instance }) =>
          subschema === target.subschema && jsonEqual(instance, target.instance)
        )!
          .instanceLocation !== target.instanceLocation
    ),
  ),
  "items-cached-by-names": shortcut(
    "An item with the same property names as the item before it is checked without collecting.",
    losesBelow("items", (_, item) => {
      const [names, before] = [item, earlierPeers(item).at(-1)].map((peer) =>
        peer?.subschema === item.subschema && isObject(peer.instance)
          ? Object.keys(peer.instance)
          : null
      );
      return !!names && jsonEqual(names, before!);
    }),
  ),
};
