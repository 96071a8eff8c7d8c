// Bugs in the keywords that apply subschemas.

import { replaces } from "../../../lib/coverage/misevaluate.ts";
import type { Theme } from "../../../lib/coverage/mutant.ts";
import { isObject, type Json } from "../../../lib/json/json.ts";
import { keywordIn } from "../../../lib/locations/keywords.ts";
import { keywordValue, listKeywords, type Subschema } from "../../../lib/locations/subschema.ts";
import { all } from "../../../lib/reference/keyword.ts";
import type { KeywordContext } from "../../../lib/reference/mod.ts";
import { countPassing } from "../../../lib/reference/vocabularies/applicator_in_place.ts";

/** The same context, with some of its members replaced. */
function overriding(context: KeywordContext, members: Partial<KeywordContext>): KeywordContext {
  return Object.create(context, Object.getOwnPropertyDescriptors(members));
}

const SIBLING_READERS = "items|additionalProperties|contains|contentSchema";

export const APPLICATORS: Theme = {
  "lists-are-pairs": {
    fault:
      "A list of subschemas is compiled to a node with two operands, so entries after the second are lost.",
    does: replaces(
      "allOf|anyOf|oneOf|prefixItems",
      (context, standard) =>
        standard(overriding(context, { subschemas: context.subschemas.slice(0, 2) })),
    ),
  },
  "one-of-accepts-no-match": {
    fault: "The oneOf keyword fails at a second match, but never checks that there was a first.",
    does: replaces("oneOf", (context) => countPassing(context) <= 1),
  },
  "branches-ordered-by-cost": {
    fault:
      "Lists of subschemas are sorted by size to run cheap ones first, and the sorted position is taken for the written one.",
    does: {
      misread({ documents }) {
        const size = (schema: Json): number => JSON.stringify(schema).length;
        const lists = ["allOf", "anyOf", "oneOf", "prefixItems"];
        return JSON.parse(
          JSON.stringify(documents),
          (key: string, value: Json) =>
            lists.includes(key) && Array.isArray(value)
              ? value.toSorted((left, right) => size(left) - size(right))
              : value,
        );
      },
    },
  },
  "siblings-read-from-resource-root": {
    fault: "A keyword that depends on an adjacent one looks for it in the root of the resource.",
    does: replaces(
      SIBLING_READERS,
      (context, standard) =>
        standard(overriding(context, {
          adjacent: (name) => keywordValue(context.subschema.resource, name),
        })),
    ),
  },
  "sibling-settings-inherited": {
    fault:
      "The compiler passes its record of adjacent keywords down uncleared, so a nested schema inherits those that it lacks.",
    does: replaces(SIBLING_READERS, (context, standard) => {
      function adjacent(name: string): Json | undefined {
        let holder: Subschema | undefined = context.subschema;
        while (holder && keywordValue(holder, name) === undefined) holder = holder.parent;
        return holder && keywordValue(holder, name);
      }
      return standard(overriding(context, { adjacent }));
    }),
  },
  "contains-skips-tuple": {
    fault: "The contains keyword borrows the loop of items, and so starts after prefixItems.",
    does: replaces("contains", (context, standard) => {
      const tuple = context.adjacent("prefixItems");
      const start = Array.isArray(tuple) ? tuple.length : 0;
      return standard(
        overriding(context, {
          applyToChild: (subschema, index) =>
            Number(index) >= start && context.applyToChild(subschema, index),
        }),
      );
    }),
  },
  "triggers-ignored": {
    fault:
      "The dependency keywords look for each trigger in their own map instead of in the object, so every dependency applies.",
    does: replaces("dependentSchemas|dependentRequired", (context) => {
      const { instance, name, value, subschemas } = context;
      if (!isObject(instance)) return true;
      if (name === "dependentSchemas") {
        return all(subschemas, (subschema) => context.applyInPlace(subschema));
      }
      return Object.values(value ?? {}).flat().every((needed) =>
        Object.hasOwn(instance, String(needed))
      );
    }),
  },
  "combinator-with-true-removed": {
    fault: "The optimiser removes a whole combinator when one of its branches accepts everything.",
    does: replaces(
      "allOf|anyOf|oneOf",
      (context, standard) =>
        context.subschemas.some((branch) =>
          branch.schema !== false && listKeywords(branch).length === 0
        ) || standard(context),
    ),
  },
  "tuple-aligned-to-end": {
    fault:
      "The tuple loop counts down from the ends of both lists, so a longer array has its last items matched to prefixItems.",
    does: replaces("prefixItems", (context, standard) => {
      const { instance, subschemas } = context;
      const surplus = Array.isArray(instance)
        ? Math.max(0, instance.length - subschemas.length)
        : 0;
      return standard(
        overriding(context, {
          applyToChild: (subschema, index) =>
            context.applyToChild(subschema, String(Number(index) + surplus)),
        }),
      );
    }),
  },
  "not-negates-each-keyword": {
    fault:
      "The optimiser pushes not down to each keyword of its subschema, and still requires all the results.",
    does: replaces("not", (context, standard) => {
      if (!standard(context)) return false;
      const { subschema, failedKeywords } = context.application.children.at(-1)!;
      return listKeywords(subschema).every((name) =>
        failedKeywords.includes(name) || keywordIn(subschema.dialect, name)?.role === "annotation"
      );
    }),
  },
};
