// What `unevaluatedProperties` and `unevaluatedItems` take to have been evaluated.

import { keywordAt } from "../../adapters/hyperjump/adapter.ts";
import { keywordsOf } from "../../locations/subschema.ts";
import { withoutKeyword } from "../../locations/uri.ts";
import type { Behaviour, Fault, Meddler, Theme } from "../mutant.ts";

type Kind = "Properties" | "Items";

function meddles(meddler: Meddler): Behaviour {
  return { meddle: () => meddler };
}

function blindTo(kind: Kind, keyword: string, compatibility = "2019"): Fault {
  return {
    fault: `\`unevaluated${kind}\` does not see what \`${keyword}\` evaluated.`,
    compatibility,
    does: meddles({
      // `then` and `else` evaluate `if` again, so it is known by its location and not as a keyword.
      beforeSchema(location, _instance, context) {
        if (keyword === "if" && location.endsWith("/if")) context[`evaluated${kind}`] &&= new Set();
      },
      beforeKeyword([, location], _instance, context) {
        if (keywordAt(location) === keyword) context[`evaluated${kind}`] &&= new Set();
      },
    }),
  };
}

/** Passes what a subschema evaluated up to the keyword that applied it, whenever the test holds. */
function passesUp(kind: Kind, test: (location: string, valid: boolean) => boolean): Behaviour {
  return meddles({
    afterSchema(location, _instance, context, valid) {
      if (!test(location, valid)) return;
      context[`schemaEvaluated${kind}`]?.forEach((key) => context[`evaluated${kind}`]?.add(key));
    },
  });
}

function seesCousins(kind: Kind): Behaviour {
  return meddles({
    beforeSchema(location, _instance, context) {
      if (!/\/(all|any|one)Of\/\d+$/.test(location)) return;
      context[`evaluated${kind}`]?.forEach((key) => context[`schemaEvaluated${kind}`]?.add(key));
    },
  });
}

function failedBranch(location: string, valid: boolean): boolean {
  return !valid && /\/(any|one)Of\/\d+$/.test(location);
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
    does: passesUp("Properties", failedBranch),
  },
  "failed-branch-evaluates-items": {
    fault: "Items that a failed branch looked at count as evaluated.",
    compatibility: "2019",
    does: passesUp("Items", failedBranch),
  },
  "failed-if-evaluates": {
    fault: "Properties that a failed `if` looked at count as evaluated.",
    compatibility: "2019",
    does: passesUp("Properties", (location) => location.endsWith("/if")),
  },
  "not-evaluates": {
    fault: "Properties that `not` looked at count as evaluated.",
    compatibility: "2019",
    does: passesUp("Properties", (location) => location.endsWith("/not")),
  },
  "inner-names-evaluate-outer": {
    fault: "A name evaluated in a nested object counts for the object around it.",
    compatibility: "2019",
    does: passesUp("Properties", (_, valid) => valid),
  },
  "inner-positions-evaluate-outer": {
    fault: "A position evaluated in a nested array counts for the array around it.",
    compatibility: "2019",
    does: passesUp("Items", (_, valid) => valid),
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
    does: meddles({
      afterKeyword(_node, _instance, { evaluatedItems }) {
        const highest = Math.max(...[...evaluatedItems ?? []].map(Number));
        for (let index = 0; index < highest; index++) evaluatedItems!.add(index);
      },
    }),
  },
  "unevaluated-in-written-order": {
    fault: "The unevaluated keywords do not see the keywords that are written after them.",
    compatibility: "2019",
    does: {
      meddle: ({ index }) => ({
        beforeKeyword([, location], _instance, context) {
          if (!context.evaluatedItems && !context.evaluatedProperties) return;
          const keyword = keywordAt(location);
          const place = index.resolve(withoutKeyword(location, keyword) ?? location);
          const names = place ? keywordsOf(place) : [];
          for (const kind of ["Properties", "Items"] as const) {
            if (names.slice(0, names.indexOf(keyword)).includes(`unevaluated${kind}`)) {
              context[`evaluated${kind}`] = new Set();
            }
          }
        },
      }),
    },
  },
};
