// Shortcuts for the assertions on strings, numbers and constants.

import { isString } from "../../../json/json.ts";
import { appliedValue, has } from "../../applications.ts";
import { drops } from "../../misreport.ts";
import type { Theme } from "../../mutant.ts";
import { countMembers, losesOwn, shortcut } from "./shapes.ts";

export const scalars: Theme = {
  "bounded-string-fused": shortcut(
    "A typed string with a bound on its length becomes one check, without its annotations.",
    losesOwn((text) =>
      appliedValue(text, "type") === "string" && (has(text, "minLength") || has(text, "maxLength"))
    ),
  ),
  "bounded-number-fused": shortcut(
    "A numeric `type` and both bounds become one check, which drops the annotations beside them.",
    losesOwn((number) =>
      /^(integer|number)$/.test(String(appliedValue(number, "type"))) && has(number, "minimum") &&
      has(number, "maximum")
    ),
  ),
  "typed-enum-fused": shortcut(
    "A subschema with `type` and `enum` is reduced to the comparison, which implies the type.",
    losesOwn((choice) => has(choice, "type") && has(choice, "enum")),
  ),
  "wide-enum-hashed": shortcut(
    "An `enum` of more than ten strings becomes a set, which drops the annotations beside it.",
    losesOwn((choice) =>
      countMembers(choice, "enum") > 10 && [appliedValue(choice, "enum")].flat().every(isString)
    ),
  ),
  "nullable-null-returns-early": shortcut(
    "A list of types that has `null` accepts `null` at once, before any annotation.",
    losesOwn((value) => {
      const types = appliedValue(value, "type");
      return value.instance === null && Array.isArray(types) && types.length > 1;
    }),
  ),
  "typed-format-fused": shortcut(
    "`format` beside `type: string` is folded into the type check, and does not annotate.",
    drops(({ keyword, application }) =>
      keyword === "format" && appliedValue(application, "type") === "string"
    ),
    "2019",
  ),
};
