import { V1 } from "../../format/dialects.ts";
import { liesIn } from "../../harness/layout.ts";
import { isObject, type Json } from "../../json/json.ts";
import { idKeyword } from "../../locations/keywords.ts";
import { findRetrievalUriDependence } from "../../locations/retrieval_uri.ts";
import { keywordValue, type Subschema } from "../../locations/subschema.ts";
import { CannotEvaluate, OPEN_POINTS, type OpenPoint, type Trace } from "../../reference/mod.ts";
import { quote } from "../../system/text.ts";
import { explainOpenPoint, findDecisivePoint, findUndefinedPoint } from "../allowed_answers.ts";
import type { Assessment } from "../assessed_case.ts";
import { instancePath } from "../claims.ts";
import type { CaseInSuite } from "../convention_subjects.ts";
import type { DialectCase } from "../dialect_case.ts";
import { citeFormats } from "../formats.ts";
import type { Rule, RuleFinding } from "../rule.ts";
import { draftName } from "../wording.ts";

function* findOpenResults(dialectCase: DialectCase): Generator<RuleFinding> {
  for (const claim of dialectCase.model.claims) {
    const point = findDecisivePoint(dialectCase, claim);
    // The tests of a format are where the suite settles how to read the document that defines it.
    if (!point || point === "format-reading" || findUndefinedPoint(dialectCase, claim)) continue;
    yield {
      path: [...claim.path, "valid"],
      message: "A correct implementation may fail this required test. " +
        explainOpenPoint(point, draftName(dialectCase.dialect)),
      hint: `Move it to ${point === "format-assertion" ? "optional/format/" : "optional/"}.`,
    };
  }
}

/** Tests that expect the less usual reading of a format whose document can be read both ways. */
function* findUnusualFormatReadings({ dialectCase, verified }: Assessment): Generator<RuleFinding> {
  for (const claim of dialectCase.model.claims) {
    if (verified.has(claim) || findDecisivePoint(dialectCase, claim) !== "format-reading") continue;
    yield {
      path: [...claim.path, "valid"],
      message:
        `${
          citeFormats(dialectCase.evaluate(claim.test) as Trace)
        } That can be read both ways for ` +
        "this data, and the test expects the less usual reading.",
      hint:
        "Check the data against that document. If both results are defensible, remove the test.",
    };
  }
}

/** The optional features that are not reported here. */
const EXEMPT_FEATURES: readonly OpenPoint[] = [
  // It is reported at the reference itself.
  "non-canonical-pointer",
  // The suite has always required it in drafts 3 and 4.
  "inline-reference",
];

function* findOptionalFeatures(dialectCase: DialectCase): Generator<RuleFinding> {
  const { model, dialect, index } = dialectCase;
  const points = new Set(model.claims.flatMap(({ test }) => {
    const trace = dialectCase.evaluate(test);
    return trace instanceof CannotEvaluate ? [] : [...trace.openPoints];
  }));
  for (const point of points) {
    const { optionalFeature, section, question } = OPEN_POINTS[point];
    if (!optionalFeature || EXEMPT_FEATURES.includes(point)) continue;
    // In the case's own schema, `ignored-keyword` reports `definitions` and can rename it.
    const isOwn = (place: Subschema): boolean =>
      model.holds(place) && place.children.has("definitions");
    if (point === "former-definitions" && index.subschemas.some(isOwn)) continue;
    yield {
      path: [...model.path, "schema"],
      at: "key",
      message:
        `This required case needs something that an implementation of ${draftName(dialect)} ` +
        `may lack (see ${section}). ${question}`,
      hint: "Change the case so that it does not need that, or move it to optional/.",
    };
  }
}

function* findRelativeRoot({ index, model }: DialectCase): Generator<RuleFinding> {
  const keyword = idKeyword(index.root.dialect);
  const id = keywordValue(index.root, keyword);
  const isRelative = typeof id === "string" && !/^([a-z][a-z0-9+.-]*:|#|$)/i.test(id);
  const reference = isRelative ? undefined : findRetrievalUriDependence(index);
  if (!isRelative && !reference) return;
  yield {
    path: reference
      ? model.pathInFile(reference.from, reference.keyword)
      : model.pathInFile(index.root, keyword),
    message: `${quote(reference?.text ?? String(id))} is resolved against the URI from which the ` +
      "schema is loaded. Each test runner chooses its own, and some have none.",
    hint: `Give the root schema an absolute URI as its "${keyword}".`,
  };
}

/** 2019-09 and 2020-12 need not follow a pointer into an embedded resource. In v1 it is undefined. */
function* findPointersIntoResources({ index, model }: DialectCase): Generator<RuleFinding> {
  for (const { from, keyword, text, target } of index.references) {
    if (
      !target || from.dialect.release < 2019 || from.dialect.release === V1 || !model.holds(from)
    ) continue;
    const [address, pointer] = text.split("#");
    if (!pointer?.startsWith("/") || index.resolve(`${address}#`, from) === target.resource) {
      continue;
    }
    yield {
      path: model.pathInFile(from, keyword),
      message:
        `The pointer in ${quote(text)} leads to or into a subschema that has its own "$id". ` +
        "An implementation need not support that.",
      hint: 'Start the URI with that "$id", or move the case to optional/.',
    };
  }
}

function hasLoneSurrogate(value: Json): boolean {
  if (typeof value === "string") return /\p{Cs}/u.test(value);
  const parts = isObject(value) ? Object.entries(value).flat() : value;
  return Array.isArray(parts) && parts.some(hasLoneSurrogate);
}

/** These count in optional tests too, since a parser that refuses one loses the whole file. */
function findLoneSurrogates({ model }: DialectCase): RuleFinding[] {
  return model.claims.filter(({ test }) => hasLoneSurrogate(test.instance)).map((claim) => ({
    path: instancePath(claim),
    message: "The data has half of a UTF-16 surrogate pair. Many JSON parsers refuse that, and " +
      "RFC 8259 (section 8.2) does not say what it means.",
    hint: "Use whole characters, or remove the test.",
  }));
}

export const unportableBehaviour: Rule<CaseInSuite> = {
  name: "unportable-behaviour",
  severity: "warning",
  layouts: ["validation"],
  *check({ model: { source: { file } }, home }) {
    const { dialectCase, isSound } = home;
    yield* findLoneSurrogates(dialectCase);
    if (isSound) yield* findUnusualFormatReadings(home);
    if (!isSound || liesIn("optional", file) || liesIn("proposals", file)) return;
    yield* findOpenResults(dialectCase);
    yield* findOptionalFeatures(dialectCase);
    yield* findRelativeRoot(dialectCase);
    yield* findPointersIntoResources(dialectCase);
  },
};
