// Faults in which members count as evaluated, for `unevaluatedProperties` and `unevaluatedItems`.

import { isObject, type Json } from "../../json/json.ts";
import { listKeywords } from "../../locations/subschema.ts";
import type { Application } from "../../reference/mod.ts";
import { appliedBy } from "../applications.ts";
import { follows, replaces, withoutTracking } from "../misevaluate.ts";
import type { Behaviour, Fault, Theme } from "../mutant.ts";

type KeywordSuffix = "Properties" | "Items";

function hasMembers(kind: KeywordSuffix, instance: Json): boolean {
  return kind === "Items" ? Array.isArray(instance) : isObject(instance);
}

function ignoresEvaluatedBy(kind: KeywordSuffix, keyword: string, compatibility = "2019"): Fault {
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
function countsFailedAsEvaluated(kind: KeywordSuffix, keywords: string): Behaviour {
  const isOfKind = ({ instance }: Application): boolean => hasMembers(kind, instance);
  return follows(keywords, (context) => {
    if (!isOfKind(context.application)) return;
    for (const { evaluated } of appliedBy(context.application, context.name).filter(isOfKind)) {
      context.markEvaluated(evaluated ?? []);
    }
  });
}

function countsOtherBranches(kind: KeywordSuffix): Behaviour {
  return replaces(`unevaluated${kind}`, (context, standard) => {
    const { keyword, parent } = context.application;
    if (/^(all|any|one)Of$/.test(keyword)) context.markEvaluated(parent!.evaluated ?? []);
    return standard(context);
  });
}

export const unevaluated: Theme = {
  "properties-blind-to-patterns": ignoresEvaluatedBy("Properties", "patternProperties"),
  "properties-blind-to-additional": ignoresEvaluatedBy("Properties", "additionalProperties"),
  "properties-blind-to-nested": ignoresEvaluatedBy("Properties", "unevaluatedProperties"),
  "properties-blind-to-all-of": ignoresEvaluatedBy("Properties", "allOf"),
  "properties-blind-to-one-of": ignoresEvaluatedBy("Properties", "oneOf"),
  "properties-blind-to-if": ignoresEvaluatedBy("Properties", "if"),
  "properties-blind-to-else": ignoresEvaluatedBy("Properties", "else"),
  "properties-blind-to-dependent": ignoresEvaluatedBy("Properties", "dependentSchemas"),
  "properties-blind-to-ref": ignoresEvaluatedBy("Properties", "$ref"),
  "properties-blind-to-dynamic-ref": ignoresEvaluatedBy("Properties", "$dynamicRef", "2020"),
  "properties-blind-to-recursive-ref": ignoresEvaluatedBy("Properties", "$recursiveRef", "=2019"),
  "items-blind-to-contains": ignoresEvaluatedBy("Items", "contains", "2020"),
  "items-blind-to-additional": ignoresEvaluatedBy("Items", "additionalItems", "=2019"),
  "items-blind-to-nested": ignoresEvaluatedBy("Items", "unevaluatedItems"),
  "items-blind-to-any-of": ignoresEvaluatedBy("Items", "anyOf"),
  "items-blind-to-then": ignoresEvaluatedBy("Items", "then"),
  "items-blind-to-ref": ignoresEvaluatedBy("Items", "$ref"),
  "failed-branch-evaluates-properties": {
    fault: "Properties that a failed branch looked at count as evaluated.",
    compatibility: "2019",
    does: countsFailedAsEvaluated("Properties", "anyOf|oneOf"),
  },
  "failed-branch-evaluates-items": {
    fault: "Items that a failed branch looked at count as evaluated.",
    compatibility: "2019",
    does: countsFailedAsEvaluated("Items", "anyOf|oneOf"),
  },
  "failed-if-evaluates": {
    fault: "Properties that a failed `if` looked at count as evaluated.",
    compatibility: "2019",
    does: countsFailedAsEvaluated("Properties", "if"),
  },
  "not-evaluates": {
    fault: "Properties that `not` looked at count as evaluated.",
    compatibility: "2019",
    does: countsFailedAsEvaluated("Properties", "not"),
  },
  "inner-names-evaluate-outer": {
    fault: "A name evaluated in a nested object counts for the object around it.",
    compatibility: "2019",
    does: countsFailedAsEvaluated(
      "Properties",
      "properties|patternProperties|additionalProperties",
    ),
  },
  "inner-positions-evaluate-outer": {
    fault: "A position evaluated in a nested array counts for the array around it.",
    compatibility: "2019",
    does: countsFailedAsEvaluated("Items", "items|prefixItems|additionalItems"),
  },
  "properties-see-cousins": {
    fault: "`unevaluatedProperties` in a branch sees what was evaluated before the branch.",
    compatibility: "2019",
    does: countsOtherBranches("Properties"),
  },
  "items-see-cousins": {
    fault: "`unevaluatedItems` in a branch sees what was evaluated before the branch.",
    compatibility: "2019",
    does: countsOtherBranches("Items"),
  },
  "evaluated-items-are-a-prefix": {
    fault: "Only the highest evaluated index is kept, so gaps between matches count as evaluated.",
    compatibility: "2020",
    does: follows("contains", (context) => {
      const last = appliedBy(context.application, "contains").findLastIndex(({ valid }) => valid);
      context.markEvaluated(Array.from({ length: last + 1 }, (_, index) => String(index)));
    }),
  },
  "unevaluated-in-written-order": {
    fault: "The unevaluated keywords do not see the keywords that are written after them.",
    compatibility: "2019",
    does: replaces(".*", (context, standard) => {
      const names = listKeywords(context.subschema);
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
        appliedBy(context.application, "contains").flatMap(({ valid }, index) =>
          valid ? [String(index)] : []
        ),
      )),
  },
};
