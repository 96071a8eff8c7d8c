// Faults that drop too few annotations, or too many, when a subschema fails.

import { keywordIn } from "../../locations/keywords.ts";
import { listKeywords } from "../../locations/subschema.ts";
import { type Application, pathTo } from "../../reference/mod.ts";
import {
  appliedBy,
  isKept,
  isReferenced,
  laterPeers,
  matchesBefore,
  peers,
  stepsBetween,
} from "../applications.ts";
import { changed, leaks, skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";

function leaksFrom(keyword: string): Behaviour {
  return leaks((failed) => failed.keyword === keyword);
}

/** A fault that reports the annotations inside `propertyNames`, at the location that `where` gives. */
function reportsNames(where: (name: Application) => string): Behaviour {
  return {
    misreport: ({ annotations, produced }) => [
      ...annotations,
      ...produced.flatMap((annotation) => {
        const path = pathTo(annotation.application);
        const name = path.find(({ keyword }) => keyword === "propertyNames");
        const passes = name && path.every(({ valid }) => valid);
        return passes ? [changed(annotation, { instanceLocation: where(name) })] : [];
      }),
    ],
  };
}

function failsLater(application: Application): boolean {
  return laterPeers(application).some(({ valid }) => !valid);
}

export const failures: Theme = {
  "any-of-leaks": {
    fault: "A failed `anyOf` branch annotates.",
    compatibility: "4",
    does: leaksFrom("anyOf"),
  },
  "one-of-leaks": {
    fault: "A failed `oneOf` branch annotates.",
    compatibility: "4",
    does: leaksFrom("oneOf"),
  },
  "not-leaks": {
    fault: "The subschema of `not` annotates.",
    compatibility: "4",
    does: leaksFrom("not"),
  },
  "if-leaks": { fault: "A failed `if` annotates.", compatibility: "7", does: leaksFrom("if") },
  "contains-leaks": {
    fault: "Items that fail `contains` keep their annotations.",
    compatibility: "6",
    does: leaksFrom("contains"),
  },
  "contains-leaks-below-items": {
    fault: "An item that fails `contains` keeps the annotations of its parts.",
    compatibility: "6",
    does: leaks(({ keyword, instanceLocation }, annotation) =>
      keyword === "contains" && annotation.instanceLocation !== instanceLocation
    ),
  },
  "invalid-instance-annotated": {
    fault: "The root schema annotates an instance that it rejects.",
    does: leaks(({ parent }, { application }) => !parent && !application.parent),
  },
  "invalid-instance-keeps-parts": {
    fault: "The subschemas that passed annotate an invalid instance.",
    does: leaks(({ parent }, { application }) => !parent && !!application.parent),
  },
  "failed-branch-leaks-child": {
    fault: "A failed branch keeps what it attached to properties and items.",
    does: leaks(({ parent, instanceLocation }, annotation) =>
      !!parent && annotation.instanceLocation !== instanceLocation
    ),
  },
  "failed-branch-leaks-in-place": {
    fault: "A failed branch keeps the annotations of a passing `allOf` branch inside it.",
    compatibility: "4",
    does: leaks((failed, { application }) =>
      !!failed.parent && stepsBetween(failed, application)[0]?.keyword === "allOf" &&
      application.valid
    ),
  },
  "failed-branch-leaks-reference": {
    fault: "A failed branch keeps the annotations of a passing reference inside it.",
    does: leaks((failed, { application }) =>
      !!failed.parent &&
      stepsBetween(failed, application).some((step) => step.valid && isReferenced(step))
    ),
  },
  "failed-if-leaks-child": {
    fault: "A failed `if` keeps what it attached to properties and items.",
    compatibility: "7",
    does: leaks(({ keyword, instanceLocation }, annotation) =>
      keyword === "if" && annotation.instanceLocation !== instanceLocation
    ),
  },
  "double-negation-annotates": {
    fault: "`not` inside `not` is simplified away.",
    compatibility: "4",
    does: leaks((failed, { application }) =>
      failed.keyword === "not" && stepsBetween(failed, application)[0]?.keyword === "not"
    ),
  },
  "two-matches-of-one-of-leak": {
    fault: "Both matching branches of a failed `oneOf` annotate.",
    compatibility: "4",
    does: leaks((failed, { application }) =>
      stepsBetween(failed, application).some((step) =>
        step.keyword === "oneOf" && peers(step).filter(({ valid }) => valid).length > 1
      )
    ),
  },
  "keywords-before-failure-kept": {
    fault: "A failed branch keeps the annotations written before its first assertion.",
    does: leaks((failed, { application, keyword }) =>
      failed === application && !!failed.parent &&
      listKeywords(failed.subschema).find((name) =>
          name === keyword || keywordIn(failed.subschema.dialect, name)?.role !== "annotation"
        ) === keyword
    ),
  },
  "failure-after-match-leaks": {
    fault: "Once an `anyOf` branch has passed, the later ones annotate unchecked.",
    compatibility: "4",
    does: leaks((failed) => failed.keyword === "anyOf" && matchesBefore(failed) > 0),
  },
  "failure-before-match-leaks": {
    fault: "A failed `anyOf` branch leaves its annotations for the next branch that passes.",
    compatibility: "4",
    does: leaks((failed) =>
      failed.keyword === "anyOf" && laterPeers(failed).some(({ valid }) => valid)
    ),
  },
  "failed-branch-wipes-earlier": {
    fault: "A failed `anyOf` or `oneOf` branch clears what earlier branches collected.",
    compatibility: "4",
    does: skips((branch) => /^(any|one)Of$/.test(branch.keyword) && failsLater(branch)),
  },
  "failed-item-wipes-matches": {
    fault: "An item that fails `contains` clears the annotations of earlier matches.",
    compatibility: "2019",
    does: skips((item) => item.keyword === "contains" && failsLater(item)),
  },
  "failed-item-wipes-location": {
    fault: "An item that fails `contains` loses the annotations of other keywords too.",
    compatibility: "6",
    does: skips(({ instanceLocation }, { applications }) =>
      applications.some((item) =>
        item.keyword === "contains" && !item.valid && item.instanceLocation === instanceLocation
      )
    ),
  },
  "failed-if-wipes-siblings": {
    fault: "A failed `if` clears what the applicators beside it collected.",
    compatibility: "7",
    does: skips(({ parent, keyword }) =>
      keyword !== "else" && appliedBy(parent, "if")[0]?.valid === false
    ),
  },
  "not-switches-collection-off": {
    fault: "Collection is switched off for `not`, and stays off for later subschemas.",
    compatibility: "4",
    does: skips((application, { applications }) =>
      applications.slice(0, applications.indexOf(application)).some(({ keyword }) =>
        keyword === "not"
      )
    ),
  },
  "failure-wipes-shared-target": {
    fault: "A subschema that passes is dropped because it is also reached in a failed branch.",
    does: skips(({ subschema, instanceLocation }, { applications }) =>
      applications.some((other) =>
        other.subschema === subschema && other.instanceLocation === instanceLocation &&
        !isKept(other)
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
