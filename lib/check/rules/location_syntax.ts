import { quote } from "../../system/text.ts";
import { isPointer } from "../../locations/pointer.ts";
import { plainPointer } from "../../locations/uri.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";

export const locationSyntax: Rule<CaseModel> = {
  name: "location-syntax",
  severity: "error",
  check: ({ located }) =>
    located.filter(({ assertion }) => !isPointer(assertion.location)).map(
      ({ path, assertion: { location } }) => {
        const meant = plainPointer(location) ??
          location.replace(/^#?\/?/, "/").replace(/~(?![01])/g, "~0");
        return {
          path: [...path, "location"],
          message: `${quote(location)} is not a JSON Pointer. Did you mean ${quote(meant)}?`,
          hint:
            'A location is "" for the whole instance, or starts with "/". In a name, write ~ as ~0 and / as ~1.',
        };
      },
    ),
};
