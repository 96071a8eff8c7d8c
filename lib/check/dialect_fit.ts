// Compares the results of one case in different dialects. Its "home" is the dialect that suits it
// best.

import { type Dialect, DIALECTS, LATEST } from "../format/dialects.ts";
import { isString } from "../json/json.ts";
import type { Layout } from "../harness/content.ts";
import { isStandardKeyword, keywordIn, KEYWORDS } from "../locations/keywords.ts";
import { ignoresSiblings, keywordValue, listKeywords } from "../locations/subschema.ts";
import type { Assessment } from "./assessed_case.ts";
import type { CaseModel } from "./case_model.ts";
import { type Claim, claimsWithoutFinding } from "./claims.ts";
import type { DialectCase } from "./dialect_case.ts";
import { explainIgnored } from "./ignored_keywords.ts";
import type { RuleFinding } from "./rule.ts";

/** What the rules that compare dialects look at. */
export interface CaseInDialects {
  layout: Layout;
  /** The case in each dialect that it claims. */
  assessments: readonly Assessment[];
  /** The assessment in the dialect that suits the case best. */
  home: Assessment;
  /** Assesses another case, or this one in another dialect. */
  assess(model: CaseModel, dialect: Dialect): Assessment;
}

/** Why a case does not work in some dialect, and where in the file the cause is. */
export type Incompatibility = Pick<RuleFinding, "path" | "message">;

/**
 * Keywords that never affect validity. A dialect that lacks one gives the same results, unless a
 * reference or an assertion needs it.
 */
const NON_VALIDATING = new Set(
  KEYWORDS.filter(({ role }) => role === "core" || role === "annotation").map(({ name }) => name),
);

const ignoredKeywords = new WeakMap<DialectCase, Incompatibility | undefined>();

/** The keywords that some dialect before 2020-12 lacks. */
const LATER_KEYWORDS = new Set(
  KEYWORDS.filter(({ since, until }) => since > 3 || until < 2019).map(({ name }) => name),
);

/**
 * The first keyword of a case that affects validation in some dialect, but that this dialect
 * ignores.
 */
export function ignoredKeyword(dialectCase: DialectCase): Incompatibility | undefined {
  if (!ignoredKeywords.has(dialectCase)) {
    ignoredKeywords.set(dialectCase, findIgnoredKeyword(dialectCase));
  }
  return ignoredKeywords.get(dialectCase);
}

function findIgnoredKeyword({ index, model }: DialectCase): Incompatibility | undefined {
  for (const place of index.subschemas) {
    for (const name of listKeywords(place)) {
      if (NON_VALIDATING.has(name) || !isStandardKeyword(name)) continue;
      const role = keywordIn(place.dialect, name)?.role;
      const isBesideRef = name !== "$ref" && role !== "container" && ignoresSiblings(place);
      if ((role && !isBesideRef) || !model.holds(place)) continue;
      const why = explainIgnored({
        subschema: place,
        name,
        reason: role ? "beside-ref" : "unknown",
      });
      return { path: model.pathInFile(place, name), message: `${why}.` };
    }
  }
  return undefined;
}

/**
 * The first keyword from which an annotation is expected although the dialect does not have it.
 * From 2020-12 on that is fine, because unknown keywords annotate.
 */
export function prematureAnnotation({ index, model }: DialectCase): Incompatibility | undefined {
  for (const { assertion: { keyword, expected } } of model.assertions) {
    if (!LATER_KEYWORDS.has(keyword)) continue;
    const place = Object.keys(expected).map((key) => index.resolve(key)).find((place) =>
      place && place.dialect.release < 2020 && !keywordIn(place.dialect, keyword) &&
      keywordValue(place, keyword) !== undefined
    );
    if (!place) continue;
    const message = `${explainIgnored({ subschema: place, name: keyword, reason: "unknown" })}.`;
    return { path: model.pathInFile(place, keyword), message };
  }
  return undefined;
}

const DRAFT_3_TYPES = /^(string|number|integer|boolean|object|array|null|any)$/;

/**
 * Whether a draft 3 schema has a type name that is not standard. Only draft 3 allows that, so a
 * misspelt type would make it look like the best dialect.
 */
function hasUnknownType({ index, dialect }: DialectCase): boolean {
  return dialect.release === 3 &&
    index.subschemas.some((place) => {
      const value = keywordValue(place, "type");
      return (Array.isArray(value) ? value : [value]).some((type) =>
        isString(type) && !DRAFT_3_TYPES.test(type)
      );
    });
}

/**
 * The assessment in the dialect that the case was most likely written for: the one with the fewest
 * problems.
 */
export function findBestDialect(assessments: readonly Assessment[]): Assessment {
  if (assessments.length === 1) return assessments[0]!;
  const ranked = assessments.map((assessment) => {
    const { dialectCase, isSound, findings, verified } = assessment;
    const penalties = [
      Number(ignoredKeyword(dialectCase) !== undefined),
      Number(prematureAnnotation(dialectCase) !== undefined),
      Number(hasUnknownType(dialectCase)),
      isSound ? 0 : findings.length,
      -verified.size,
      findings.length,
      Number(dialectCase.dialect !== LATEST),
      -dialectCase.dialect.release,
    ];
    return { assessment, penalties };
  });
  return ranked.reduce((best, next) => {
    const first = next.penalties.findIndex((penalty, i) => penalty !== best.penalties[i]);
    return next.penalties[first]! < best.penalties[first]! ? next : best;
  }).assessment;
}

/**
 * The longest series of consecutive dialects that includes `home`, and for which `holds` is true.
 */
export function findDialectRange(home: Dialect, holds: (dialect: Dialect) => boolean): Dialect[] {
  let [first, last] = [DIALECTS.indexOf(home), DIALECTS.indexOf(home)];
  while (first > 0 && holds(DIALECTS[first - 1]!)) first--;
  while (last < DIALECTS.length - 1 && holds(DIALECTS[last + 1]!)) last++;
  return DIALECTS.slice(first, last + 1);
}

/** The claims in which a dialect finds no error. */
export function claimsWithoutError({ dialectCase, verified, doubts }: Assessment): Claim[] {
  return dialectCase.model.claims.filter((claim) => verified.has(claim) || doubts.has(claim));
}

/** An error in the dialect `other`, about a part of the case that has no error in `home`. */
function findErrorOnlyIn(other: Assessment, home: Assessment): RuleFinding | undefined {
  if (!home.isSound || other.findings.length === 0) return undefined;
  if (!other.isSound) return other.findings[0];
  const withoutError = new Set(claimsWithoutError(other));
  const failing = claimsWithoutError(home).find((claim) => !withoutError.has(claim));
  return failing &&
    (other.findings.find((finding) => claimsWithoutFinding([failing], [finding]).length === 0) ??
      other.findings[0]);
}

/**
 * Why the case works differently in `other` than in `home`. It gives nothing if it works the same.
 */
export function findIncompatibility(
  other: Assessment,
  home: Assessment,
): Incompatibility | undefined {
  // A validation test expects only its `valid`. That can be right although a keyword is ignored.
  if (other.dialectCase.layout !== "annotation" && other.findings.length === 0) return undefined;
  const ignored = ignoredKeyword(other.dialectCase);
  // If even the best dialect ignores a keyword, the case is about that.
  if (ignored && !ignoredKeyword(home.dialectCase)) return ignored;
  return prematureAnnotation(other.dialectCase) ?? findErrorOnlyIn(other, home);
}
