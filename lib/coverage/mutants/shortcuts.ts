// Work that an optimiser leaves out because it cannot change whether the instance is valid.

import { isObject } from "../../format/json.ts";
import { jsonEqual } from "../../format/json_equal.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { keywordsOf } from "../../locations/subschema.ts";
import { keywordOf, peersBefore, skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";
import type { Visit } from "../trace.ts";

function matchesBefore(visit: Visit): number {
  return peersBefore(visit).filter(({ valid }) => valid).length;
}

function cannotFail({ place }: Visit): boolean {
  return !!place && place.schema !== false &&
    keywordsOf(place).every((name) => keywordIn(place.dialect, name)?.role === "annotation");
}

function skipsTrivial(keyword: string): Behaviour {
  return skips((visit) => visit.by === keyword && cannotFail(visit));
}

export const shortcuts: Theme = {
  "any-of-stops-at-match": {
    fault: "`anyOf` stops at its first match.",
    does: skips((visit) => visit.by === "anyOf" && matchesBefore(visit) > 0),
  },
  "any-of-stops-below-root": {
    fault: "`anyOf` stops at its first match, except on the root of the instance.",
    does: skips((visit) =>
      visit.by === "anyOf" && visit.instanceLocation !== "" && matchesBefore(visit) > 0
    ),
  },
  "any-of-stops-after-gap": {
    fault: "`anyOf` stops at the first failure after a match.",
    does: skips((visit) =>
      visit.by === "anyOf" && peersBefore(visit).some((one) => !one.valid && matchesBefore(one) > 0)
    ),
  },
  "any-of-with-true-removed": {
    fault: "An `anyOf` with a `true` or `{}` branch is removed.",
    does: skips(({ by, peers }) =>
      by === "anyOf" &&
      peers.some(({ place }) => place?.schema === true || jsonEqual(place?.schema ?? null, {}))
    ),
  },
  "one-of-only-counts": {
    fault: "`oneOf` counts matches without collecting.",
    does: skips(({ by }) => by === "oneOf"),
  },
  "equal-branches-merged": {
    fault: "A branch that equals an earlier one is removed.",
    does: skips((visit) =>
      /^(all|any)Of$/.test(visit.by) &&
      peersBefore(visit).some(({ place }) =>
        !!place && !!visit.place && place !== visit.place &&
        jsonEqual(place.schema, visit.place.schema)
      )
    ),
  },
  "if-only-tests": {
    fault: "`if` is evaluated without collecting.",
    compatibility: "7",
    does: skips(({ by }) => by === "if"),
  },
  "lone-if-removed": {
    fault: "An `if` without `then` and `else` is removed.",
    compatibility: "7",
    does: skips(({ by, parent }) =>
      by === "if" && (keywordOf(parent, "then") ?? keywordOf(parent, "else")) === undefined
    ),
  },
  "if-lost-beside-else": {
    fault: "A passing `if` does not annotate when there is an `else` but no `then`.",
    compatibility: "7",
    does: skips(({ by, parent }) =>
      by === "if" && keywordOf(parent, "then") === undefined &&
      keywordOf(parent, "else") !== undefined
    ),
  },
  "boolean-if-removed": {
    fault: "A conditional whose `if` is a boolean is removed.",
    compatibility: "7",
    does: skips(({ by, parent }) =>
      /^(then|else)$/.test(by) && typeof keywordOf(parent, "if") === "boolean"
    ),
  },
  "trivial-else-removed": {
    fault: "An `else` that cannot fail is removed.",
    compatibility: "7",
    does: skipsTrivial("else"),
  },
  "trivial-additional-properties-removed": {
    fault: "An `additionalProperties` that cannot fail is removed.",
    does: skipsTrivial("additionalProperties"),
  },
  "trivial-additional-items-removed": {
    fault: "An `additionalItems` that cannot fail is removed.",
    compatibility: "<=2019",
    does: skipsTrivial("additionalItems"),
  },
  "trivial-dependency-removed": {
    fault: "A schema in `dependencies` that cannot fail is removed.",
    compatibility: "<=7",
    does: skipsTrivial("dependencies"),
  },
  "trivial-contains-reduced": {
    fault: "A `contains` that cannot fail is reduced to a check of the length.",
    compatibility: "6",
    does: skipsTrivial("contains"),
  },
  "contains-stops-at-match": {
    fault: "`contains` stops at its first match.",
    compatibility: "2019",
    does: skips((visit) => visit.by === "contains" && matchesBefore(visit) > 0),
  },
  "contains-stops-at-minimum": {
    fault: "`contains` stops once `minContains` items have matched.",
    compatibility: "2019",
    does: skips((visit) => {
      const least = keywordOf(visit.parent, "minContains");
      return visit.by === "contains" && typeof least === "number" && least > 0 &&
        keywordOf(visit.parent, "maxContains") === undefined && matchesBefore(visit) >= least;
    }),
  },
  "optional-contains-removed": {
    fault: "`contains` is removed beside `minContains: 0`.",
    compatibility: "2019",
    does: skips(({ by, parent }) => by === "contains" && keywordOf(parent, "minContains") === 0),
  },
  "first-pattern-only": {
    fault: "A property gets only the first pattern that matches it.",
    does: skips((visit) =>
      visit.by === "patternProperties" &&
      peersBefore(visit).some((one) => one.instanceLocation === visit.instanceLocation)
    ),
  },
  "pattern-matches-once": {
    fault: "A pattern annotates only the first property that matches it.",
    does: skips((visit) =>
      visit.by === "patternProperties" &&
      peersBefore(visit).some((one) => one.place === visit.place)
    ),
  },
  "named-property-skips-patterns": {
    fault: "A property in `properties` is not tried against `patternProperties`.",
    does: skips(({ by, parent, instanceLocation }, { visits }) =>
      by === "patternProperties" &&
      visits.some((one) =>
        one.by === "properties" && one.parent === parent &&
        one.instanceLocation === instanceLocation
      )
    ),
  },
  "first-dependency-only": {
    fault: "Only the first dependent schema that applies is collected.",
    does: skips((visit) => visit.by.startsWith("dependen") && matchesBefore(visit) > 0),
  },
  "equal-items-evaluated-once": {
    fault: "A result is remembered by value, so an equal item or property gets no annotations.",
    does: skips((visit) =>
      peersBefore(visit).some(({ place, instance, instanceLocation }) =>
        place === visit.place && instanceLocation !== visit.instanceLocation &&
        jsonEqual(instance, visit.instance)
      )
    ),
  },
  "empty-object-ends-evaluation": {
    fault: "The in-place applicators are skipped for an empty object.",
    does: skips(({ by, instance }) =>
      /^(allOf|anyOf|oneOf|if|then|else)$/.test(by) && isObject(instance) && jsonEqual(instance, {})
    ),
  },
};
