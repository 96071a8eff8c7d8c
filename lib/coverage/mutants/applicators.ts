// Which subschemas are applied to which parts of the instance.

import { isObject, type Json, member } from "../../json/json.ts";
import { joinPointer } from "../../locations/pointer.ts";
import { canonicalKey } from "../../locations/subschema.ts";
import { subschemaKey } from "../../reference/keyword.ts";
import { type KeywordContext, pathTo } from "../../reference/mod.ts";
import { applyToItems } from "../../reference/vocabularies/applicator_arrays.ts";
import { applyToProperties } from "../../reference/vocabularies/applicator_objects.ts";
import { appliedBy, appliedValue, lastName, peers } from "../applications.ts";
import { follows, replaces } from "../misevaluate.ts";
import { adds, changes, skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";

/** A fault in which subschemas listed by name or position annotate the wrong members. */
function annotatesMembers(
  keywords: string[],
  test: (instance: Json, name: string) => boolean,
): Behaviour {
  return adds((_, { subschema, instance, instanceLocation }) =>
    keywords.flatMap((keyword) => subschema.children.get(keyword) ?? []).flatMap((child) => {
      const name = child.path[subschema.path.length + 1];
      if (name === undefined || !test(instance, name)) return [];
      return ["title", "description", "default"].flatMap((keyword) => {
        const value = member(child.schema, keyword);
        const at = instanceLocation + joinPointer([name]);
        return value === undefined
          ? []
          : [{ keyword, value, instanceLocation: at, schemaLocation: canonicalKey(child) }];
      });
    })
  );
}

/** A fault in which `yielding` skips what `prevailing` covers in any subschema, not only beside it. */
function seesInto(yielding: string, prevailing: string): Behaviour {
  return skips(({ keyword, parent, instanceLocation }, { applications }) =>
    keyword === yielding &&
    applications.some((other) =>
      other.keyword === prevailing && other.instanceLocation === instanceLocation &&
      pathTo(other).includes(parent!)
    )
  );
}

function applyToAllItems(context: KeywordContext): boolean {
  return !Array.isArray(context.instance) || applyToItems(context, Object.keys(context.instance));
}

function appliesWithoutIf(keyword: string): Behaviour {
  return replaces(
    keyword,
    (context, standard) =>
      context.adjacent("if") === undefined
        ? context.applyInPlace(context.subschemas[0]!)
        : standard(context),
  );
}

/** Applies the subschemas that the keyword passed over, so that they annotate if they pass. */
function applyTheRest(context: KeywordContext): void {
  const applied = appliedBy(context.application, context.name).map(({ subschema }) => subschema);
  for (const subschema of context.subschemas) {
    if (!applied.includes(subschema)) context.applyInPlace(subschema);
  }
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
    does: replaces(
      "properties",
      (context) =>
        applyToProperties(
          context,
          (name) =>
            context.subschemas.filter((subschema) =>
              subschemaKey(subschema).toLowerCase() === name.toLowerCase()
            ),
        ),
    ),
  },
  "patterns-anchored": {
    fault: "A pattern must match from the start of the name.",
    does: skips((application) =>
      application.keyword === "patternProperties" &&
      lastName(application).search(new RegExp(subschemaKey(application.subschema), "u")) > 0
    ),
  },
  "additional-ignores-patterns": {
    fault: "`additionalProperties` also applies to properties that match a pattern.",
    does: replaces(
      "additionalProperties",
      (context) =>
        applyToProperties(
          context,
          (name) =>
            member(context.adjacent("properties"), name) === undefined ? context.subschemas : [],
        ),
    ),
  },
  "additional-sees-subschemas": {
    fault: "`additionalProperties` passes over properties that an in-place applicator names.",
    does: seesInto("additionalProperties", "properties"),
  },
  "items-ignores-prefix": {
    fault: "`items` also applies to the positions of `prefixItems`.",
    compatibility: "2020",
    does: replaces("items", applyToAllItems),
  },
  "items-sees-subschemas": {
    fault: "`items` passes over positions that a `prefixItems` in an in-place applicator covers.",
    compatibility: "2020",
    does: seesInto("items", "prefixItems"),
  },
  "short-array-skips-tuple": {
    fault: "A tuple is skipped for an array that is shorter.",
    does: skips((application) => {
      const { keyword, parent } = application;
      const tuple = appliedValue(parent, keyword);
      return /^(items|prefixItems)$/.test(keyword) && Array.isArray(tuple) &&
        peers(application).length < tuple.length;
    }),
  },
  "lone-additional-items-applied": {
    fault: "`additionalItems` applies without `items`.",
    compatibility: "<=2019",
    does: replaces(
      "additionalItems",
      (context, standard) =>
        context.adjacent("items") === undefined ? applyToAllItems(context) : standard(context),
    ),
  },
  "additional-items-beside-schema": {
    fault: "`additionalItems` applies beside an `items` that is one schema.",
    compatibility: "<=2019",
    does: replaces(
      "additionalItems",
      (context, standard) =>
        isObject(context.adjacent("items")) ? applyToAllItems(context) : standard(context),
    ),
  },
  "lone-then-applied": {
    fault: "`then` applies without `if`.",
    compatibility: "7",
    does: appliesWithoutIf("then"),
  },
  "lone-else-applied": {
    fault: "`else` applies without `if`.",
    compatibility: "7",
    does: appliesWithoutIf("else"),
  },
  "both-branches-annotate": {
    fault: "The branch that `if` did not choose annotates if it passes.",
    compatibility: "7",
    does: follows("then|else", (context) => {
      if (context.adjacent("if") !== undefined) applyTheRest(context);
    }),
  },
  "dependency-always-annotates": {
    fault: "A dependent schema annotates although its property is absent.",
    does: follows("dependencies|dependentSchemas", applyTheRest),
  },
  "dependency-needs-truthy-value": {
    fault: "A property that is `null` or `false` does not trigger its dependent schema.",
    does: skips(({ keyword, subschema, instance }) =>
      keyword.startsWith("dependen") &&
      [null, false].some((value) => value === member(instance, subschemaKey(subschema)))
    ),
  },
  "dependency-annotates-property": {
    fault: "A dependent schema annotates the property that triggers it.",
    does: changes(({ application: { keyword, subschema }, instanceLocation }) =>
      keyword.startsWith("dependen") &&
      { instanceLocation: instanceLocation + joinPointer([subschemaKey(subschema)]) }
    ),
  },
  "unused-definitions-annotate": {
    fault: "Definitions that nothing refers to are applied in place.",
    does: follows("$defs|definitions", (context) => {
      const { references } = context.evaluation.index;
      for (const definition of context.subschemas) {
        const isUsed = member(definition.schema, "$dynamicAnchor") !== undefined ||
          references.some(({ target }) => target === definition);
        if (!isUsed) context.applyInPlace(definition);
      }
    }),
  },
  "lone-empty-pattern-covers-nothing": {
    fault: "`additionalProperties` takes an empty pattern, if it is the only one, for no pattern.",
    does: replaces("additionalProperties", (context, standard) => {
      const patterns = Object.keys(context.adjacent("patternProperties") ?? {});
      const isAlone = patterns.length === 1 && context.adjacent("properties") === undefined;
      return isAlone && patterns[0] === ""
        ? applyToProperties(context, () => context.subschemas)
        : standard(context);
    }),
  },
};
