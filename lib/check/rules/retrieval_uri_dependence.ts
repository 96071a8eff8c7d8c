import { findRetrievalUriDependence } from "../../locations/retrieval_uri.ts";
import { quote } from "../../system/text.ts";
import type { DialectCase } from "../dialect_case.ts";
import type { Rule } from "../rule.ts";

export const retrievalUriDependence: Rule<DialectCase> = {
  name: "retrieval-uri-dependence",
  severity: "error",
  layouts: ["annotation"],
  *check({ index, model }) {
    const reference = findRetrievalUriDependence(index);
    if (!reference) return;
    yield {
      path: model.pathInFile(reference.from, reference.keyword),
      message: `Where ${quote(reference.text)} leads depends on the URI from which "schema" is ` +
        "loaded, and each test runner chooses its own.",
      hint:
        "Give the root schema an absolute identifier, or write the reference as an absolute URI.",
    };
  },
};
