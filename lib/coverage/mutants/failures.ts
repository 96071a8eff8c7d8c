// What is thrown away when a subschema fails: too little, or too much.

import { writtenKeys } from "../../format/written.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { isReferenced, leaks, peersAfter, peersBefore, skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";
import { counts, type Visit } from "../trace.ts";

function leaksFrom(keyword: string): Behaviour {
  return leaks(({ by }) => by === keyword);
}

/** Reports what `propertyNames` says of names, at the location that `where` picks. */
function reportsNames(where: (name: Visit) => string): Behaviour {
  return {
    report: ({ kept, produced }) => [
      ...kept,
      ...produced.flatMap((one) => {
        const name = one.visit.trail.find(({ by }) => by === "propertyNames");
        const passes = name && counts(name.parent!) && one.visit.trail.every(({ valid }) => valid);
        return passes ? [{ ...one, instanceLocation: where(name) }] : [];
      }),
    ],
  };
}

export const failures: Theme = {
  "any-of-leaks": { fault: "A failed `anyOf` branch annotates.", does: leaksFrom("anyOf") },
  "one-of-leaks": { fault: "A failed `oneOf` branch annotates.", does: leaksFrom("oneOf") },
  "not-leaks": { fault: "The subschema of `not` annotates.", does: leaksFrom("not") },
  "if-leaks": { fault: "A failed `if` annotates.", compatibility: "7", does: leaksFrom("if") },
  "contains-leaks": {
    fault: "Items that fail `contains` keep their annotations.",
    compatibility: "6",
    does: leaksFrom("contains"),
  },
  "contains-leaks-below-items": {
    fault: "An item that fails `contains` keeps the annotations of its parts.",
    compatibility: "6",
    does: leaks(({ by, instanceLocation }, one) =>
      by === "contains" && one.instanceLocation !== instanceLocation
    ),
  },
  "invalid-instance-annotated": {
    fault: "The root schema annotates an instance that it rejects.",
    does: leaks(({ parent }, { visit }) => !parent && !visit.parent),
  },
  "invalid-instance-keeps-parts": {
    fault: "The subschemas that passed annotate an invalid instance.",
    does: leaks(({ parent }, { visit }) => !parent && !!visit.parent),
  },
  "failed-branch-leaks-child": {
    fault: "A failed branch keeps what it attached to properties and items.",
    does: leaks(({ parent, instanceLocation }, one) =>
      !!parent && one.instanceLocation !== instanceLocation
    ),
  },
  "failed-branch-leaks-in-place": {
    fault: "A failed branch keeps the annotations of a passing `allOf` branch inside it.",
    does: leaks((failed, { visit }) =>
      !!failed.parent && visit.trail[failed.trail.length]?.by === "allOf" && visit.valid
    ),
  },
  "failed-branch-leaks-reference": {
    fault: "A failed branch keeps the annotations of a passing reference inside it.",
    does: leaks((failed, { visit }) =>
      !!failed.parent &&
      visit.trail.slice(failed.trail.length).some((step) => step.valid && isReferenced(step))
    ),
  },
  "failed-if-leaks-child": {
    fault: "A failed `if` keeps what it attached to properties and items.",
    compatibility: "7",
    does: leaks(({ by, instanceLocation }, one) =>
      by === "if" && one.instanceLocation !== instanceLocation
    ),
  },
  "double-negation-annotates": {
    fault: "`not` inside `not` is simplified away.",
    does: leaks((failed, { visit }) =>
      failed.by === "not" && visit.trail[failed.trail.length]?.by === "not"
    ),
  },
  "two-matches-of-one-of-leak": {
    fault: "Both matching branches of a failed `oneOf` annotate.",
    does: leaks((failed, { visit }) =>
      visit.trail.slice(failed.trail.length).some(({ by, peers }) =>
        by === "oneOf" && peers.filter(({ valid }) => valid).length > 1
      )
    ),
  },
  "keywords-before-failure-kept": {
    fault: "A failed branch keeps the annotations written before its first assertion.",
    does: leaks((failed, { visit, keyword }) =>
      failed === visit && !!visit.parent && !!visit.place &&
      writtenKeys(visit.place.schema as object).find((name) =>
          name === keyword || keywordIn(visit.place!.dialect, name)?.role !== "annotation"
        ) === keyword
    ),
  },
  "failure-after-match-leaks": {
    fault: "Once an `anyOf` branch has passed, the later ones annotate unchecked.",
    does: leaks((failed) => failed.by === "anyOf" && peersBefore(failed).some((one) => one.valid)),
  },
  "failure-before-match-leaks": {
    fault: "A failed `anyOf` branch leaves its annotations for the next branch that passes.",
    does: leaks((failed) => failed.by === "anyOf" && peersAfter(failed).some((one) => one.valid)),
  },
  "failed-branch-wipes-earlier": {
    fault: "A failed `anyOf` or `oneOf` branch clears what earlier branches collected.",
    does: skips((visit) =>
      /^(any|one)Of$/.test(visit.by) && peersAfter(visit).some(({ valid }) => !valid)
    ),
  },
  "failed-item-wipes-matches": {
    fault: "An item that fails `contains` clears the annotations of earlier matches.",
    compatibility: "2019",
    does: skips((visit) => visit.by === "contains" && peersAfter(visit).some((one) => !one.valid)),
  },
  "failed-item-wipes-location": {
    fault: "An item that fails `contains` loses the annotations of other keywords too.",
    compatibility: "6",
    does: skips(({ instanceLocation }, { visits }) =>
      visits.some((one) =>
        one.by === "contains" && !one.valid && one.instanceLocation === instanceLocation
      )
    ),
  },
  "failed-if-wipes-siblings": {
    fault: "A failed `if` clears what the applicators beside it collected.",
    compatibility: "7",
    does: skips(({ parent, by }, { visits }) =>
      by !== "else" && visits.some((one) => one.by === "if" && !one.valid && one.parent === parent)
    ),
  },
  "not-switches-collection-off": {
    fault: "Collection is switched off for `not`, and stays off for later subschemas.",
    does: skips((visit, { visits }) =>
      visits.slice(0, visits.indexOf(visit)).some(({ by }) => by === "not")
    ),
  },
  "failure-wipes-shared-target": {
    fault: "A subschema that passes is dropped because it is also reached in a failed branch.",
    does: skips(({ schemaLocation, instanceLocation }, { visits }) =>
      visits.some((one) =>
        one.schemaLocation === schemaLocation && one.instanceLocation === instanceLocation &&
        !counts(one)
      )
    ),
  },
  "names-annotate-values": {
    fault: "Annotations of property names land on the values.",
    compatibility: "6",
    does: reportsNames(({ instanceLocation }) => instanceLocation),
  },
  "names-annotate-object": {
    fault: "Annotations of property names land on the object.",
    compatibility: "6",
    optional: true,
    does: reportsNames(({ parent }) => parent!.instanceLocation),
  },
};
