import { briefJson } from "../../json/stringify.ts";
import { list, quote } from "../../system/text.ts";
import type { Difference } from "../../harness/results.ts";
import { explainAnnotation, explainValidity, type Trace } from "../../reference/mod.ts";
import { type AssertionClaim, instancePath } from "../claims.ts";
import type { DialectCase } from "../dialect_case.ts";
import { explainResult } from "../explain_result.ts";
import type { Rule, RuleFinding } from "../rule.ts";
import type { ClaimInDialect } from "../verify.ts";
import { draftName } from "../wording.ts";
import { OUTSIDE_THE_CASE } from "./key_unresolved.ts";

const MAX_DIFFERENCES = 3;

function describe(difference: Difference): string {
  const place = quote(difference.schemaLocation!);
  if (difference.kind === "missing") return `gives nothing from ${place}`;
  const value = briefJson([difference, "actual"], 60);
  return `${difference.kind === "extra" ? "also " : ""}gives ${value} from ${place}`;
}

function invalidInstance({ index }: DialectCase, claim: AssertionClaim, trace: Trace): RuleFinding {
  const { text, section } = explainValidity(trace);
  return {
    path: instancePath(claim),
    message: `${text}. So it gets no annotations in ${draftName(index.root.dialect)}.`,
    hint: `See ${section}. Make the instance valid, or expect {} in each of its assertions.`,
  };
}

function wrongAnnotations(
  { index, model }: DialectCase,
  { path, assertion: { keyword, location } }: AssertionClaim,
  trace: Trace,
  differences: readonly Difference[],
): RuleFinding {
  const shown = differences.slice(0, MAX_DIFFERENCES);
  const places = shown.map(({ schemaLocation }) => index.resolve(schemaLocation!)!);
  const reasons = places.map((place) => explainAnnotation(trace, place, keyword, location));
  const more = differences.length - shown.length;
  const findings = [...shown.map(describe), ...more > 0 ? [`differs in ${more} more`] : []];
  return {
    path: [...path, "expected"],
    message: `In ${draftName(index.root.dialect)}, evaluating the schema ${list(findings)}. ` +
      reasons.map(({ text }) => `${text}.`).join(" "),
    hint: places.every((place) => model.holds(place))
      ? `See ${reasons[0]!.section}. If the case is for another dialect, narrow "compatibility". ` +
        "To have the right annotations written in, run: annotation-tests record --update"
      : OUTSIDE_THE_CASE,
  };
}

export const referenceDisagrees: Rule<ClaimInDialect> = {
  name: "reference-disagrees",
  severity: "error",
  check({ dialectCase, claim, verification }) {
    if (verification.status !== "wrong") return [];
    const { trace, differences } = verification;
    if (!claim.assertion) {
      return [{ path: [...claim.path, "valid"], ...explainResult({ dialectCase, claim, trace }) }];
    }
    return trace.valid
      ? [wrongAnnotations(dialectCase, claim, trace, differences)]
      : [invalidInstance(dialectCase, claim, trace)];
  },
};
