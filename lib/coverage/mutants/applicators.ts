// Which subschemas are applied to which parts of the instance.

import { isObject, type Json, type JsonObject, member } from "../../format/json.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { addressOf, alsoApply, edits, refTo } from "../misread.ts";
import { adds, changes, keywordOf, skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";
import type { Visit } from "../trace.ts";

function childrenOf(place: Subschema | undefined, ...keywords: string[]): Subschema[] {
  return keywords.flatMap((keyword) => place?.children.get(keyword) ?? []);
}

function lastName({ instanceLocation }: Visit): string {
  return splitPointer(instanceLocation).at(-1) ?? "";
}

/** Has the subschemas listed by name or position annotate members that they do not apply to. */
function annotatesMembers(
  keywords: string[],
  test: (instance: Json, name: string) => boolean,
): Behaviour {
  return adds((_, { place, instance, instanceLocation }) =>
    childrenOf(place, ...keywords).flatMap((child) => {
      const name = child.path[place!.path.length + 1];
      if (name === undefined || !test(instance, name)) return [];
      return ["title", "description", "default"].flatMap((keyword) => {
        const value = member(child.schema, keyword);
        const at = instanceLocation + joinPointer([name]);
        return value === undefined
          ? []
          : [{ keyword, value, instanceLocation: at, schemaLocation: addressOf(child) }];
      });
    })
  );
}

/** Has `keyword` give way to `other` in any subschema, and not only beside it. */
function seesInto(keyword: string, other: string): Behaviour {
  return skips(({ by, parent, instanceLocation }, { visits }) =>
    by === keyword &&
    visits.some((one) =>
      one.by === other && one.instanceLocation === instanceLocation && one.trail.includes(parent!)
    )
  );
}

function anything(names: Json | undefined): JsonObject {
  return Object.fromEntries(Object.keys(names ?? {}).map((name) => [name, {}]));
}

/** Has an applicator give a value, which the reference never does. */
function givesValue(keywords: RegExp, value: Json, test: (instance: Json) => boolean): Behaviour {
  return adds((schema, { instance }) =>
    Object.keys(schema).filter((keyword) => keywords.test(keyword) && test(instance))
      .map((keyword) => ({ keyword, value }))
  );
}

export const applicators: Theme = {
  "absent-property-annotated": {
    fault: "`properties` annotates a property that the object lacks.",
    does: annotatesMembers(["properties"], (on, name) => isObject(on) && !Object.hasOwn(on, name)),
  },
  "inherited-property-annotated": {
    fault: "Every object seems to have `constructor` and `toString`.",
    does: annotatesMembers(["properties"], (on, name) => isObject(on) && name in Object.prototype),
  },
  "absent-item-annotated": {
    fault: "A tuple annotates positions past the end of the array.",
    does: annotatesMembers(
      ["items", "prefixItems"],
      (on, name) => Array.isArray(on) && Number(name) >= on.length,
    ),
  },
  "properties-apply-to-arrays": {
    fault: "`properties` takes the indexes of an array for names.",
    does: annotatesMembers(["properties"], (on, name) => Array.isArray(on) && name in on),
  },
  "tuples-apply-to-objects": {
    fault: "A tuple takes numeric property names for positions.",
    does: annotatesMembers(["items", "prefixItems"], (on, name) => isObject(on) && name in on),
  },
  "names-ignore-case": {
    fault: "`properties` matches names whatever their case.",
    does: edits((_, place) =>
      alsoApply(
        place,
        ...childrenOf(place, "properties").filter(({ path }) => /^[a-z]+$/i.test(path.at(-1)!))
          .map((child) => {
            const letters = [...child.path.at(-1)!].map((c) => c.toLowerCase() + c.toUpperCase());
            return { patternProperties: { [`^[${letters.join("][")}]$`]: refTo(child) } };
          }),
      )
    ),
  },
  "patterns-anchored": {
    fault: "A pattern must match from the start of the name.",
    does: skips((visit) =>
      visit.by === "patternProperties" && visit.place?.parent === visit.parent?.place &&
      lastName(visit).search(new RegExp(visit.place?.path.at(-1) ?? "", "u")) > 0
    ),
  },
  "additional-ignores-patterns": {
    fault: "`additionalProperties` also applies to properties that match a pattern.",
    does: edits((schema, place) =>
      isObject(schema.additionalProperties) && "patternProperties" in schema &&
      alsoApply(place, {
        properties: anything(schema.properties),
        additionalProperties: refTo(place, "additionalProperties"),
      })
    ),
  },
  "additional-sees-subschemas": {
    fault: "`additionalProperties` passes over properties that an in-place applicator names.",
    does: seesInto("additionalProperties", "properties"),
  },
  "items-ignores-prefix": {
    fault: "`items` also applies to the positions of `prefixItems`.",
    compatibility: "2020",
    does: edits((schema, place) =>
      "prefixItems" in schema && "items" in schema &&
      alsoApply(place, { items: refTo(place, "items") })
    ),
  },
  "items-sees-subschemas": {
    fault: "`items` passes over positions that a `prefixItems` in an in-place applicator covers.",
    compatibility: "2020",
    does: seesInto("items", "prefixItems"),
  },
  "short-array-skips-tuple": {
    fault: "A tuple is skipped for an array that is shorter.",
    does: skips(({ by, parent, peers }) => {
      const tuple = keywordOf(parent, by);
      return /^(items|prefixItems)$/.test(by) && Array.isArray(tuple) &&
        peers.length < tuple.length;
    }),
  },
  "lone-additional-items-applied": {
    fault: "`additionalItems` applies without `items`.",
    compatibility: "<=2019",
    does: edits((schema) => "additionalItems" in schema && !("items" in schema) && { items: [] }),
  },
  "additional-items-beside-schema": {
    fault: "`additionalItems` applies beside an `items` that is one schema.",
    compatibility: "<=2019",
    does: edits((schema, place) =>
      isObject(schema.additionalItems) && isObject(schema.items) &&
      alsoApply(place, { items: refTo(place, "additionalItems") })
    ),
  },
  "lone-then-applied": {
    fault: "`then` applies without `if`.",
    compatibility: "7",
    does: edits((schema) => "then" in schema && !("if" in schema) && { if: true }),
  },
  "lone-else-applied": {
    fault: "`else` applies without `if`.",
    compatibility: "7",
    does: edits((schema) => "else" in schema && !("if" in schema) && { if: false }),
  },
  "both-branches-annotate": {
    fault: "The branch that `if` did not choose annotates if it passes.",
    compatibility: "7",
    does: edits((schema, place) =>
      "if" in schema &&
      alsoApply(
        place,
        ...childrenOf(place, "then", "else").map((branch) => ({ anyOf: [refTo(branch), {}] })),
      )
    ),
  },
  "dependency-always-annotates": {
    fault: "A dependent schema annotates although its property is absent.",
    does: edits((_, place) =>
      alsoApply(
        place,
        ...childrenOf(place, "dependencies", "dependentSchemas")
          .map((child) => ({ anyOf: [refTo(child), {}] })),
      )
    ),
  },
  "dependency-needs-truthy-value": {
    fault: "A property that is `null` or `false` does not trigger its dependent schema.",
    does: skips(({ by, place, parent, instance }) =>
      by.startsWith("dependen") && !!place && place.parent === parent?.place &&
      [null, false].some((value) => value === member(instance, place.path.at(-1)!))
    ),
  },
  "dependency-annotates-property": {
    fault: "A dependent schema annotates the property that triggers it.",
    does: changes(({ visit: { by, place }, instanceLocation }) =>
      by.startsWith("dependen") && place &&
      { instanceLocation: instanceLocation + joinPointer(place.path.slice(-1)) }
    ),
  },
  "unused-definitions-annotate": {
    fault: "Definitions that nothing refers to are applied in place.",
    does: edits((_, place, { references }) =>
      alsoApply(
        place,
        ...childrenOf(place, "$defs", "definitions")
          .filter((child) => !references.some(({ target }) => target === child))
          .map((child) => ({ anyOf: [refTo(child), {}] })),
      )
    ),
  },
  "empty-array-annotated": {
    fault: "`items` and its kin annotate an empty array with `true`.",
    compatibility: "2019",
    optional: true,
    does: givesValue(
      /^(items|prefixItems|additionalItems|unevaluatedItems)$/,
      true,
      (instance) => Array.isArray(instance) && instance.length === 0,
    ),
  },
  "non-array-annotated": {
    fault: "`items` and its kin annotate what is no array with `true`.",
    compatibility: "2019",
    optional: true,
    does: givesValue(/^(items|prefixItems|contains)$/, true, (on) => !Array.isArray(on)),
  },
  "non-object-annotated": {
    fault: "`properties` and its kin annotate what is no object with `[]`.",
    compatibility: "2019",
    optional: true,
    does: givesValue(/^(p|\w+P)roperties$/, [], (instance) => !isObject(instance)),
  },
};
