// Which dialects a case is at home in.

import { type Dialect, DIALECTS, LATEST } from "../format/dialects.ts";
import { isString } from "../json/json.ts";
import type { Layout } from "../harness/content.ts";
import { isStandardKeyword, keywordIn, KEYWORDS } from "../locations/keywords.ts";
import { ignoresSiblings, keywordsOf, keywordValue } from "../locations/subschema.ts";
import type { Assessment } from "./assessed_case.ts";
import type { CaseModel } from "./case_model.ts";
import { type Claim, unaffected } from "./claims.ts";
import type { DialectCase } from "./dialect_case.ts";
import { explainIgnored } from "./ignored_keywords.ts";
import type { Finding } from "./rule.ts";

/** What the rules that compare dialects look at. */
export interface Fit {
  layout: Layout;
  /** The case in each dialect that it claims. */
  assessments: readonly Assessment[];
  /** The one of them that suits it best. */
  home: Assessment;
  /** Tries out another case, or another dialect. */
  assess(model: CaseModel, dialect: Dialect): Assessment;
}

/** What keeps a case from meaning in a dialect what it says. */
export type Obstacle = Pick<Finding, "path" | "message">;

/** These change nothing where they are unknown, unless a reference or an assertion needs them. */
const HARMLESS = new Set(
  KEYWORDS.filter(({ role }) => role === "core" || role === "annotation").map(({ name }) => name),
);

/** The keywords that some dialect before 2020-12 lacks. */
const LATER_KEYWORDS = new Set(
  KEYWORDS.filter(({ since, until }) => since > 3 || until < 2019).map(({ name }) => name),
);

/** A keyword that does something in other dialects, but that this one passes over. */
export function ignoredKeyword({ index, model }: DialectCase): Obstacle | undefined {
  for (const place of index.subschemas) {
    for (const name of keywordsOf(place)) {
      if (HARMLESS.has(name) || !isStandardKeyword(name)) continue;
      const role = keywordIn(place.dialect, name)?.role;
      const isBesideRef = name !== "$ref" && role !== "container" && ignoresSiblings(place);
      if ((role && !isBesideRef) || !model.holds(place)) continue;
      const why = explainIgnored({
        subschema: place,
        name,
        reason: role ? "beside-ref" : "unknown",
      });
      return { path: model.pathOf(place, name), message: `${why}.` };
    }
  }
  return undefined;
}

/** An expected annotation from a keyword that came later. From 2020-12 on, unknown keywords annotate. */
export function prematureAnnotation({ index, model }: DialectCase): Obstacle | undefined {
  for (const { assertion: { keyword, expected } } of model.assertions) {
    if (!LATER_KEYWORDS.has(keyword)) continue;
    const place = Object.keys(expected).map((key) => index.resolve(key)).find((place) =>
      place && place.dialect.release < 2020 && !keywordIn(place.dialect, keyword) &&
      keywordValue(place, keyword) !== undefined
    );
    if (!place) continue;
    const message = `${explainIgnored({ subschema: place, name: keyword, reason: "unknown" })}.`;
    return { path: model.pathOf(place, keyword), message };
  }
  return undefined;
}

const DRAFT_3_TYPES = /^(string|number|integer|boolean|object|array|null|any)$/;

/** Draft 3 alone allows any name as a type, which must not make a slip look like a draft 3 case. */
function hasUnknownType({ index, dialect }: DialectCase): boolean {
  return dialect.release === 3 &&
    index.subschemas.some((place) =>
      [keywordValue(place, "type")].flat().some((type) =>
        isString(type) && !DRAFT_3_TYPES.test(type)
      )
    );
}

/** The dialect that the case was most likely written for: the one in which it fares best. */
export function homeOf(assessments: readonly Assessment[]): Assessment {
  const ranked = assessments.map((assessment) => {
    const { dialectCase, isSound, findings, verified } = assessment;
    const demerits = [
      Number(ignoredKeyword(dialectCase) !== undefined),
      Number(prematureAnnotation(dialectCase) !== undefined),
      Number(hasUnknownType(dialectCase)),
      isSound ? 0 : findings.length,
      -verified.size,
      findings.length,
      Number(dialectCase.dialect !== LATEST),
      -dialectCase.dialect.release,
    ];
    return { assessment, demerits };
  });
  ranked.sort((a, b) => a.demerits.map((n, i) => n - b.demerits[i]!).find((n) => n !== 0) ?? 0);
  return ranked[0]!.assessment;
}

/** The unbroken run of dialects around `home` that `holds`. */
export function runAround(home: Dialect, holds: (dialect: Dialect) => boolean): Dialect[] {
  let [first, last] = [DIALECTS.indexOf(home), DIALECTS.indexOf(home)];
  while (first > 0 && holds(DIALECTS[first - 1]!)) first--;
  while (last < DIALECTS.length - 1 && holds(DIALECTS[last + 1]!)) last++;
  return DIALECTS.slice(first, last + 1);
}

/** The claims in which a dialect finds no error. */
export function standingClaims({ dialectCase, verified, doubts }: Assessment): Claim[] {
  return dialectCase.model.claims.filter((claim) => verified.has(claim) || doubts.has(claim));
}

/** An error that `other` finds in what is right at `home`. */
function ownError(other: Assessment, home: Assessment): Finding | undefined {
  if (!home.isSound || other.findings.length === 0) return undefined;
  if (!other.isSound) return other.findings[0];
  const stillStanding = new Set(standingClaims(other));
  const fallen = standingClaims(home).find((claim) => !stillStanding.has(claim));
  return fallen &&
    (other.findings.find((finding) => unaffected([fallen], [finding]).length === 0) ??
      other.findings[0]);
}

/** Why the case does not mean in `other` what it means at `home`; nothing if it does. */
export function departure(other: Assessment, home: Assessment): Obstacle | undefined {
  // A validation test says no more than its `valid`, which may hold although a keyword is ignored.
  if (other.dialectCase.layout !== "annotation" && other.findings.length === 0) return undefined;
  const ignored = ignoredKeyword(other.dialectCase);
  // When even the best dialect ignores a keyword, that is the point of the case.
  if (ignored && !ignoredKeyword(home.dialectCase)) return ignored;
  return prematureAnnotation(other.dialectCase) ?? ownError(other, home);
}
