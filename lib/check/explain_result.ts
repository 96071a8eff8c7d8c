// Says why an instance is valid or invalid, for an author who expected the opposite. Where the
// dialect ignores what the author relied on, that comes first: changing `valid` would ruin the test.

import { isString } from "../json/json.ts";
import { briefJson } from "../json/stringify.ts";
import { isStandardKeyword, KEYWORDS } from "../locations/keywords.ts";
import { ignoresSiblings, keywordValue } from "../locations/subschema.ts";
import { findFormat } from "../reference/formats/mod.ts";
import {
  type Application,
  attempt,
  CannotEvaluate,
  evaluate,
  explainValidity,
  type Trace,
} from "../reference/mod.ts";
import { quote } from "../system/text.ts";
import type { Claim } from "./claims.ts";
import type { DialectCase } from "./dialect_case.ts";
import { explainUnknownFormat, hasFormat } from "./formats.ts";
import {
  adviseOnIgnored,
  explainIgnored,
  findIgnoredKeywords,
  isDeliberate,
} from "./ignored_keywords.ts";
import { intendedKeyword } from "./near_misses.ts";
import type { RuleFinding } from "./rule.ts";
import { draftName } from "./wording.ts";

type MessageAndHint = Pick<RuleFinding, "message" | "hint">;

/** A wrong result, with the trace that shows the right one. */
interface WrongResult {
  dialectCase: DialectCase;
  claim: Claim;
  trace: Trace;
}

/** The keywords that can make an instance invalid in some dialect. */
const VALIDATING = new Set(
  KEYWORDS.filter(({ role }) => /assertion|applicator|reference/.test(role)).map(({ name }) =>
    name
  ),
);

/** Adds the result to the sentence that says what is ignored. */
function withResult(cause: string, trace: Trace): string {
  return trace.valid
    ? `${cause} and the instance is valid.`
    : `${cause}. ${explainValidity(trace).text}.`;
}

function blameIgnoredKeyword(
  { dialectCase: { model }, trace }: WrongResult,
): MessageAndHint | undefined {
  const applied = new Set(trace.applications.map(({ subschema }) => subschema));
  const ignored = findIgnoredKeywords(applied).find((ignored) =>
    (VALIDATING.has(ignored.name) ||
      (!isStandardKeyword(ignored.name) && intendedKeyword(ignored.name))) &&
    model.holds(ignored.subschema) && !isDeliberate(model, ignored)
  );
  return ignored &&
    { message: withResult(explainIgnored(ignored), trace), hint: adviseOnIgnored(ignored) };
}

/** The applications of a subschema with this keyword to a string, each with the keyword's value. */
function findOnStrings({ applications }: Trace, keyword: string): [Application, string][] {
  return applications.flatMap((application): [Application, string][] => {
    const { subschema, instance } = application;
    const value = keywordValue(subschema, keyword);
    return isString(value) && isString(instance) && !ignoresSiblings(subschema)
      ? [[application, value]]
      : [];
  });
}

function blameUnknownFormat(
  { dialectCase: { model }, trace }: WrongResult,
): MessageAndHint | undefined {
  const [application, name] = findOnStrings(trace, "format")
    .find(([{ subschema }, name]) => !hasFormat(subschema.dialect, name)) ?? [];
  if (!application || /unknown format/i.test(model.notes)) return undefined;
  const { cause, hint } = explainUnknownFormat(application.subschema.dialect, name!);
  return { message: withResult(cause, trace), hint };
}

/** The result would be the expected one if formats were checked. */
function blameUncheckedFormat(
  { dialectCase, claim, trace }: WrongResult,
): MessageAndHint | undefined {
  const [[application] = []] = findOnStrings(trace, "format");
  if (!application) return undefined;
  const asserted = attempt(() =>
    evaluate(dialectCase.index, [claim.test, "instance"], { assertFormats: true })
  );
  if (asserted instanceof CannotEvaluate || asserted.valid === trace.valid) return undefined;
  const draft = draftName(application.subschema.dialect);
  return {
    message: withResult(
      `In ${draft}, "format" is only an annotation here, so it is not checked`,
      trace,
    ),
    hint: "Formats assert only in optional/format/. Move the case to a file there.",
  };
}

function blameContentKeyword({ trace }: WrongResult): MessageAndHint | undefined {
  for (const keyword of trace.valid ? ["contentEncoding", "contentMediaType"] : []) {
    const [[application] = []] = findOnStrings(trace, keyword);
    if (!application || application.subschema.dialect.release < 2019) continue;
    return {
      message:
        `From draft 2019-09 on, "${keyword}" is only an annotation, so the instance is valid.`,
      hint:
        'To show that, write "valid": true. A test that checks content belongs in draft7/optional/.',
    };
  }
  return undefined;
}

/** Names the document that defines a format, where that format decides the result. */
function citeFormat({ trace }: WrongResult): MessageAndHint | undefined {
  const uses = findOnStrings(trace, "format");
  const { text } = explainValidity(trace);
  const [application, name] =
    (trace.valid
      ? uses.length === 1 ? uses[0] : undefined
      : uses.find(([{ failedKeywords }]) =>
        failedKeywords.includes("format") && text.includes("`format`")
      )) ?? [];
  const format = application && findFormat(application.subschema.dialect.release, name);
  if (!format || format.readings[0](application.instance as string) !== trace.valid) {
    return undefined;
  }
  return {
    message:
      `${briefJson([application, "instance"], 80)} is ${trace.valid ? "a" : "not a"} valid ${
        quote(name!)
      } ` +
      `by ${format.document}, which defines that format for ${
        draftName(application.subschema.dialect)
      }. ` +
      `So the instance is ${trace.valid ? "valid" : "invalid"}.`,
    hint:
      `Check the data against that document. Then correct the data, or write "valid": ${trace.valid}.`,
  };
}

function explainPlainly({ dialectCase: { index, dialect }, trace }: WrongResult): MessageAndHint {
  const { text, section } = explainValidity(trace);
  const { dialect: declared } = index.root;
  const reading = declared === dialect
    ? ""
    : `"$schema" makes this a schema of ${draftName(declared)}. `;
  return {
    message: `${reading}In ${draftName(declared)}, ${
      text.replace(/^T/, "t")
    }. The test says "valid": ${!trace.valid}.`,
    hint: `See ${section}. Correct the schema or the data, or write "valid": ${trace.valid}.`,
  };
}

/** Explains why a validation test has the wrong `valid`. */
export function explainResult(result: WrongResult): MessageAndHint {
  return blameIgnoredKeyword(result) ?? blameUnknownFormat(result) ??
    blameUncheckedFormat(result) ??
    blameContentKeyword(result) ?? citeFormat(result) ?? explainPlainly(result);
}
