// Finds cases that may be right, but that the reference evaluator cannot evaluate.

import { liesIn } from "../harness/layout.ts";
import { absentDocuments, REMOTES_URI } from "../harness/remotes.ts";
import { CannotEvaluate } from "../reference/mod.ts";
import type { DialectCase } from "./dialect_case.ts";

function whyValidationCaseIsUnverifiable(dialectCase: DialectCase): string | undefined {
  const { layout, model: { source: { file }, context }, index } = dialectCase;
  if (liesIn("proposals", file)) return "The case tests a proposal, which is in no release.";
  // A unified case carries its documents itself, so there an absent one is an error.
  const needsRemotes = layout === "validation" && !context.remotes &&
    absentDocuments(index).some((uri) => uri.startsWith(REMOTES_URI));
  if (needsRemotes) {
    return context.remotesError
      ? `The case needs the remotes, which cannot be read. ${context.remotesError}`
      : `The case refers to ${REMOTES_URI}. Name the folder of remotes with --remotes.`;
  }
  const { violations } = dialectCase;
  const needsExtension = liesIn("optional", file) && Array.isArray(violations) &&
    violations.length > 0 && violations.every(({ kind }) => kind === "unknown-keyword");
  return needsExtension
    ? "It uses a keyword that v1 refuses, unless an implementation adds it."
    : undefined;
}

/** Why no claim of a case can be confirmed in a dialect; nothing if they can. */
export function whyUnverifiable(dialectCase: DialectCase): string | undefined {
  const reason = dialectCase.layout !== "annotation" &&
    whyValidationCaseIsUnverifiable(dialectCase);
  if (reason) return reason;
  const { violations } = dialectCase;
  return violations instanceof CannotEvaluate && violations.kind === "limit"
    ? "The schema is too large to be validated against its meta-schema."
    : undefined;
}
