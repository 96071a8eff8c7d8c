// Which dialects a case is at home in.

import { type Dialect, DIALECTS, LATEST } from "../format/dialects.ts";
import { quote } from "../format/text.ts";
import { isStandardKeyword, keywordIn, KEYWORDS } from "../locations/keywords.ts";
import { ignoresSiblings, keywordsOf } from "../locations/subschema.ts";
import type { Assessment } from "./dialect_findings.ts";
import { expectedKeys } from "./expected_keys.ts";
import type { Reading } from "./reading.ts";
import { assertionKey, type Finding } from "./rule.ts";

export type Cause = Pick<Finding, "path" | "message">;

/** These change nothing where they are unknown, unless a reference or an assertion needs them. */
const HARMLESS = new Set(
  KEYWORDS.filter(({ role }) => role === "core" || role === "annotation").map(({ name }) => name),
);

/** A keyword that does something in other dialects, but that this one passes over. */
export function ignoredKeyword({ index, model }: Reading): Cause | undefined {
  for (const place of index.subschemas) {
    for (const name of keywordsOf(place)) {
      if (!isStandardKeyword(name) || HARMLESS.has(name)) continue;
      const role = keywordIn(place.dialect, name)?.role;
      const path = model.pathOf(place, name);
      if (!role) return { path, message: `${quote(name)} is not a keyword there.` };
      if (ignoresSiblings(place) && name !== "$ref" && role !== "container") {
        return { path, message: `${quote(name)} is ignored beside "$ref" there.` };
      }
    }
  }
  return undefined;
}

/** An expected annotation from a keyword that came later. From 2020-12 on, unknown keywords annotate. */
export function prematureAnnotation(reading: Reading): Cause | undefined {
  for (const { place, located: { assertion: { keyword } } } of expectedKeys(reading)) {
    if (
      place && place.dialect.release < 2020 && isStandardKeyword(keyword) &&
      !keywordIn(place.dialect, keyword)
    ) {
      return {
        path: reading.model.pathOf(place, keyword),
        message: `${quote(keyword)} is not a keyword there.`,
      };
    }
  }
  return undefined;
}

/** The dialect that the case was most likely written for: the one in which it fares best. */
export function homeOf(assessments: readonly Assessment[]): Assessment {
  const demerits = ({ reading, isSound, findings }: Assessment): number[] => [
    Number(ignoredKeyword(reading) !== undefined),
    Number(prematureAnnotation(reading) !== undefined),
    isSound ? 0 : findings.length,
    -reading.confirmed.size,
    // A dialect in which the reference is blind has fewer findings for that reason alone.
    findings.filter(({ rule }) => rule !== "reference-disagrees").length,
    Number(reading.dialect !== LATEST),
    -reading.dialect.release,
  ];
  const ranked = assessments.map((one) => ({ one, score: demerits(one) }));
  return ranked.sort((a, b) => a.score.map((n, i) => n - b.score[i]!).find((n) => n !== 0) ?? 0)[0]!
    .one;
}

/** The unbroken run of dialects around `home` that `holds`. */
export function runAround(home: Dialect, holds: (dialect: Dialect) => boolean): Dialect[] {
  let [first, last] = [DIALECTS.indexOf(home), DIALECTS.indexOf(home)];
  while (first > 0 && holds(DIALECTS[first - 1]!)) first--;
  while (last < DIALECTS.length - 1 && holds(DIALECTS[last + 1]!)) last++;
  return DIALECTS.slice(first, last + 1);
}

/** Why the case does not mean in `other` what it means at `home`; nothing if it does. */
export function departure(other: Assessment, home: Assessment): Cause | undefined {
  // When even the best dialect ignores a keyword, that is the point of the case.
  const ignored = ignoredKeyword(home.reading) ? undefined : ignoredKeyword(other.reading);
  const shared = new Set(home.findings.map(assertionKey));
  const own = home.isSound
    ? other.findings.find((finding) => !shared.has(assertionKey(finding)))
    : undefined;
  return ignored ?? prematureAnnotation(other.reading) ?? own;
}
