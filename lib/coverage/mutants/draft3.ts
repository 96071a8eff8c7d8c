// The keywords that only draft 3 has, or that mean something else there.

import { isString } from "../../json/json.ts";
import { hasType } from "../../reference/vocabularies/validation.ts";
import { appliedValue, earlierPeers, has, matchesBefore } from "../applications.ts";
import { replaces } from "../misevaluate.ts";
import { drops, leaks, skips } from "../misreport.ts";
import type { Behaviour, Fault, Theme } from "../mutant.ts";

function inDraft3(fault: string, does: Behaviour): Fault {
  return { fault, does, compatibility: "=3" };
}

/** Draft 3 (5.1) does not ask that a union be tried beyond its first match. */
function stopsEarly(fault: string, does: Behaviour): Fault {
  return { ...inDraft3(fault, does), optional: true };
}

export const draft3: Theme = {
  "single-extends-ignored": inDraft3(
    "An `extends` that is one schema does not annotate.",
    skips(({ keyword, parent }) =>
      keyword === "extends" && !Array.isArray(appliedValue(parent, keyword))
    ),
  ),
  "first-extends-only": inDraft3(
    "Only the first schema of an `extends` array annotates.",
    skips((base) => base.keyword === "extends" && earlierPeers(base).length > 0),
  ),
  "extension-overrides-base": inDraft3(
    "A keyword beside `extends` replaces the same keyword of the extended schema.",
    drops(({ application, keyword }) =>
      application.keyword === "extends" && has(application.parent, keyword)
    ),
  ),
  "extends-not-transitive": inDraft3(
    "What an extended schema extends does not annotate.",
    skips(({ keyword, parent }) => keyword === "extends" && parent!.keyword === "extends"),
  ),
  "type-schemas-only-test": inDraft3(
    "The schemas in `type` are evaluated without collecting.",
    skips(({ keyword }) => keyword === "type"),
  ),
  "type-stops-at-match": stopsEarly(
    "`type` stops at the first schema that matches.",
    skips((member) => member.keyword === "type" && matchesBefore(member) > 0),
  ),
  "type-name-ends-union": stopsEarly(
    "The schemas in `type` are skipped if a name in it matches.",
    replaces(
      "type",
      (context, standard) =>
        [context.value].flat().filter(isString).some((name) => hasType(context, name)) ||
        standard(context),
    ),
  ),
  "type-leaks": inDraft3(
    "A failed schema in `type` annotates.",
    leaks(({ keyword }) => keyword === "type"),
  ),
  "disallow-leaks": inDraft3(
    "A schema in `disallow` annotates.",
    leaks(({ keyword }) => keyword === "disallow"),
  ),
  "disallow-ignored": inDraft3("`disallow` rejects nothing.", replaces("disallow", () => true)),
  "required-flag-ignored": inDraft3(
    "An object passes although it lacks a property with `required: true`.",
    replaces(
      "properties",
      (context, standard) =>
        standard(context) ||
        context.application.children.every(({ keyword, valid }) =>
          valid || keyword !== "properties"
        ),
    ),
  ),
};
