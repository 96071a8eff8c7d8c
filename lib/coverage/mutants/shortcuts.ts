// Work that an optimiser leaves out because it cannot change whether the instance is valid.

import { isObject } from "../../json/json.ts";
import { jsonEqual } from "../../json/json_equal.ts";
import {
  appliedBy,
  appliedValue,
  cannotFail,
  earlierPeers,
  has,
  matchesBefore,
  peers,
} from "../applications.ts";
import { skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";

function skipsTrivial(keyword: string): Behaviour {
  return skips((application) => application.keyword === keyword && cannotFail(application));
}

export const shortcuts: Theme = {
  "any-of-stops-at-match": {
    fault: "`anyOf` stops at its first match.",
    compatibility: "4",
    does: skips((application) => application.keyword === "anyOf" && matchesBefore(application) > 0),
  },
  "any-of-stops-below-root": {
    fault: "`anyOf` stops at its first match, except on the root of the instance.",
    compatibility: "4",
    does: skips((application) =>
      application.keyword === "anyOf" && application.instanceLocation !== "" &&
      matchesBefore(application) > 0
    ),
  },
  "any-of-stops-after-gap": {
    fault: "`anyOf` stops at the first failure after a match.",
    compatibility: "4",
    does: skips((application) =>
      application.keyword === "anyOf" &&
      earlierPeers(application).some((peer) => !peer.valid && matchesBefore(peer) > 0)
    ),
  },
  "any-of-with-true-removed": {
    fault: "An `anyOf` with a `true` or `{}` branch is removed.",
    compatibility: "4",
    does: skips((branch) =>
      branch.keyword === "anyOf" &&
      peers(branch).some(({ subschema: { schema } }) => schema === true || jsonEqual(schema, {}))
    ),
  },
  "one-of-only-counts": {
    fault: "`oneOf` counts matches without collecting.",
    compatibility: "4",
    does: skips(({ keyword }) => keyword === "oneOf"),
  },
  "equal-branches-merged": {
    fault: "A branch that equals an earlier one is removed.",
    compatibility: "4",
    does: skips((branch) =>
      /^(all|any)Of$/.test(branch.keyword) &&
      earlierPeers(branch).some(({ subschema }) =>
        jsonEqual(subschema.schema, branch.subschema.schema)
      )
    ),
  },
  "if-only-tests": {
    fault: "`if` is evaluated without collecting.",
    compatibility: "7",
    does: skips(({ keyword }) => keyword === "if"),
  },
  "lone-if-removed": {
    fault: "An `if` without `then` and `else` is removed.",
    compatibility: "7",
    does: skips(({ keyword, parent }) =>
      keyword === "if" && !has(parent, "then") && !has(parent, "else")
    ),
  },
  "if-lost-beside-else": {
    fault: "A passing `if` does not annotate when there is an `else` but no `then`.",
    compatibility: "7",
    does: skips(({ keyword, parent }) =>
      keyword === "if" && !has(parent, "then") &&
      has(parent, "else")
    ),
  },
  "boolean-if-removed": {
    fault: "A conditional whose `if` is a boolean is removed.",
    compatibility: "7",
    does: skips(({ keyword, parent }) =>
      /^(then|else)$/.test(keyword) && typeof appliedValue(parent, "if") === "boolean"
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
    does: skips((application) =>
      application.keyword === "contains" && matchesBefore(application) > 0
    ),
  },
  "contains-stops-at-minimum": {
    fault: "`contains` stops once `minContains` items have matched.",
    compatibility: "2019",
    does: skips((application) => {
      const least = appliedValue(application.parent, "minContains");
      return application.keyword === "contains" && typeof least === "number" && least > 0 &&
        !has(application.parent, "maxContains") && matchesBefore(application) >= least;
    }),
  },
  "optional-contains-removed": {
    fault: "`contains` is removed beside `minContains: 0`.",
    compatibility: "2019",
    does: skips(({ keyword, parent }) =>
      keyword === "contains" && appliedValue(parent, "minContains") === 0
    ),
  },
  "first-pattern-only": {
    fault: "A property gets only the first pattern that matches it.",
    does: skips((application) =>
      application.keyword === "patternProperties" &&
      earlierPeers(application).some((peer) =>
        peer.instanceLocation === application.instanceLocation
      )
    ),
  },
  "pattern-matches-once": {
    fault: "A pattern annotates only the first property that matches it.",
    does: skips((application) =>
      application.keyword === "patternProperties" &&
      earlierPeers(application).some((peer) => peer.subschema === application.subschema)
    ),
  },
  "named-property-skips-patterns": {
    fault: "A property in `properties` is not tried against `patternProperties`.",
    does: skips(({ keyword, parent, instanceLocation }) =>
      keyword === "patternProperties" &&
      appliedBy(parent, "properties").some((named) => named.instanceLocation === instanceLocation)
    ),
  },
  "first-dependency-only": {
    fault: "Only the first dependent schema that applies is collected.",
    does: skips((application) =>
      application.keyword.startsWith("dependen") && matchesBefore(application) > 0
    ),
  },
  "equal-items-evaluated-once": {
    fault: "A result is remembered by value, so an equal item or property gets no annotations.",
    does: skips((application) =>
      earlierPeers(application).some(({ subschema, instance, instanceLocation }) =>
        subschema === application.subschema && instanceLocation !== application.instanceLocation &&
        jsonEqual(instance, application.instance)
      )
    ),
  },
  "empty-object-ends-evaluation": {
    fault: "The in-place applicators are skipped for an empty object.",
    compatibility: "4",
    does: skips(({ keyword, instance }) =>
      /^(allOf|anyOf|oneOf|if|then|else)$/.test(keyword) && isObject(instance) &&
      jsonEqual(instance, {})
    ),
  },
  "old-contains-stops-at-match": {
    fault: "`contains` stops at its first match in drafts 6 and 7.",
    compatibility: "6,<=7",
    does: skips((item) => item.keyword === "contains" && matchesBefore(item) > 0),
  },
};
