// What `unevaluatedProperties` and `unevaluatedItems` take to have been evaluated.

import { isObject, type Json } from "../../json/json.ts";
import { keywordsOf } from "../../locations/subschema.ts";
import type { Application } from "../../reference/mod.ts";
import { madeBy } from "../applications.ts";
import { follows, replaces, withoutTracking } from "../misevaluate.ts";
import type { Behaviour, Fault, Theme } from "../mutant.ts";

type Kind = "Properties" | "Items";

function hasMembers(kind: Kind, instance: Json): boolean {
  return kind === "Items" ? Array.isArray(instance) : isObject(instance);
}

function blindTo(kind: Kind, keyword: string, compatibility = "2019"): Fault {
  return {
    fault: `\`unevaluated${kind}\` does not see what \`${keyword}\` evaluated.`,
    compatibility,
    does: replaces(
      keyword,
      (context, standard) =>
        hasMembers(kind, context.instance) ? withoutTracking(context, standard) : standard(context),
    ),
  };
}

/** Counts what the subschemas of some keywords evaluated, whether they passed or not. */
function passesUp(kind: Kind, keywords: string): Behaviour {
  const isOfKind = ({ instance }: Application): boolean => hasMembers(kind, instance);
  return follows(keywords, (context) => {
    if (!isOfKind(context.application)) return;
    for (const { evaluated } of madeBy(context.application, context.name).filter(isOfKind)) {
      context.markEvaluated(evaluated ?? []);
    }
  });
}

function seesCousins(kind: Kind): Behaviour {
  return replaces(`unevaluated${kind}`, (context, standard) => {
    const { keyword, parent } = context.application;
    if (/^(all|any|one)Of$/.test(keyword)) context.markEvaluated(parent!.evaluated ?? []);
    return standard(context);
  });
}

export const unevaluated: Theme = {
  "properties-blind-to-patterns": blindTo("Properties", "patternProperties"),
  "properties-blind-to-additional": blindTo("Properties", "additionalProperties"),
  "properties-blind-to-nested": blindTo("Properties", "unevaluatedProperties"),
  "properties-blind-to-all-of": blindTo("Properties", "allOf"),
  "properties-blind-to-one-of": blindTo("Properties", "oneOf"),
  "properties-blind-to-if": blindTo("Properties", "if"),
  "properties-blind-to-else": blindTo("Properties", "else"),
  "properties-blind-to-dependent": blindTo("Properties", "dependentSchemas"),
  "properties-blind-to-ref": blindTo("Properties", "$ref"),
  "properties-blind-to-dynamic-ref": blindTo("Properties", "$dynamicRef", "2020"),
  "properties-blind-to-recursive-ref": blindTo("Properties", "$recursiveRef", "=2019"),
  "items-blind-to-contains": blindTo("Items", "contains", "2020"),
  "items-blind-to-additional": blindTo("Items", "additionalItems", "=2019"),
  "items-blind-to-nested": blindTo("Items", "unevaluatedItems"),
  "items-blind-to-any-of": blindTo("Items", "anyOf"),
  "items-blind-to-then": blindTo("Items", "then"),
  "items-blind-to-ref": blindTo("Items", "$ref"),
  "failed-branch-evaluates-properties": {
    fault: "Properties that a failed branch looked at count as evaluated.",
    compatibility: "2019",
    does: passesUp("Properties", "anyOf|oneOf"),
  },
  "failed-branch-evaluates-items": {
    fault: "Items that a failed branch looked at count as evaluated.",
    compatibility: "2019",
    does: passesUp("Items", "anyOf|oneOf"),
  },
  "failed-if-evaluates": {
    fault: "Properties that a failed `if` looked at count as evaluated.",
    compatibility: "2019",
    does: passesUp("Properties", "if"),
  },
  "not-evaluates": {
    fault: "Properties that `not` looked at count as evaluated.",
    compatibility: "2019",
    does: passesUp("Properties", "not"),
  },
  "inner-names-evaluate-outer": {
    fault: "A name evaluated in a nested object counts for the object around it.",
    compatibility: "2019",
    does: passesUp("Properties", "properties|patternProperties|additionalProperties"),
  },
  "inner-positions-evaluate-outer": {
    fault: "A position evaluated in a nested array counts for the array around it.",
    compatibility: "2019",
    does: passesUp("Items", "items|prefixItems|additionalItems"),
  },
  "properties-see-cousins": {
    fault: "`unevaluatedProperties` in a branch sees what was evaluated before the branch.",
    compatibility: "2019",
    does: seesCousins("Properties"),
  },
  "items-see-cousins": {
    fault: "`unevaluatedItems` in a branch sees what was evaluated before the branch.",
    compatibility: "2019",
    does: seesCousins("Items"),
  },
  "evaluated-items-are-a-prefix": {
    fault: "Only the highest evaluated index is kept, so gaps between matches count as evaluated.",
    compatibility: "2020",
    does: follows("contains", (context) => {
      const last = madeBy(context.application, "contains").findLastIndex(({ valid }) => valid);
      context.markEvaluated(Array.from({ length: last + 1 }, (_, index) => String(index)));
    }),
  },
  "unevaluated-in-written-order": {
    fault: "The unevaluated keywords do not see the keywords that are written after them.",
    compatibility: "2019",
    does: replaces(".*", (context, standard) => {
      const names = keywordsOf(context.subschema);
      const unevaluated = Array.isArray(context.instance)
        ? "unevaluatedItems"
        : "unevaluatedProperties";
      const comesAfter = names.slice(0, names.indexOf(context.name)).includes(unevaluated);
      return comesAfter ? withoutTracking(context, standard) : standard(context);
    }),
  },
  "contains-evaluates-early": {
    fault: "The items that `contains` matches count as evaluated in 2019-09, as they do later.",
    compatibility: "=2019",
    does: follows("contains", (context) =>
      context.markEvaluated(
        madeBy(context.application, "contains").flatMap(({ valid }, index) =>
          valid ? [String(index)] : []
        ),
      )),
  },
};
