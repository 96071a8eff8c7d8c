import { quote } from "../../system/text.ts";
import { writtenKeys } from "../../json/written.ts";
import { isRetrievalUri } from "../../locations/uri.ts";
import type { CaseModel } from "../case_model.ts";
import type { Rule } from "../rule.ts";

function diagnose(key: string): [fault: string, hint: string] {
  if (!/^[a-z][a-z0-9+.-]*:/i.test(key)) {
    return [
      "has no scheme",
      'Use an absolute URI, such as "https://example.com/item" or "urn:example:item".',
    ];
  }
  if (/#./s.test(key)) {
    return [
      "has a fragment",
      "A retrieval URI names a whole document: remove the # and what follows.",
    ];
  }
  return [
    "is not a URI",
    "Percent-encode spaces and other characters that RFC 3986 does not allow.",
  ];
}

export const retrievalUri: Rule<CaseModel> = {
  name: "retrieval-uri",
  severity: "error",
  check: ({ path, value }) =>
    writtenKeys(value.externalSchemas ?? {}).filter((key) => !isRetrievalUri(key)).map((key) => {
      const [fault, hint] = diagnose(key);
      return {
        path: [...path, "externalSchemas", key],
        at: "key",
        message: `The retrieval URI ${quote(key)} ${fault}.`,
        hint,
      };
    }),
};
