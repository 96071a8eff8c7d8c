// The `compatibility` of a case. Annotation files and unified validation files share its syntax,
// and differ in what several constraints mean together.

import { type Dialect, DIALECTS, V1 } from "./dialects.ts";

/** Every release that `compatibility` can name, oldest first. */
export const RELEASES: readonly number[] = [1, 2, ...DIALECTS.map(({ release }) => release)];

/** The releases from `min` to `max`. It is empty when `min` is the greater. */
interface ReleaseRange {
  min: number;
  max: number;
}

/** One of the comma-separated parts. Without an operator it is a lower bound. */
export interface Constraint {
  operator: "" | "=" | "<=";
  release: number;
}

/** The constraints of a `compatibility`, or nothing if it is malformed. */
export function parseConstraints(text: unknown): Constraint[] | undefined {
  if (text !== undefined && typeof text !== "string") return undefined;
  const constraints = (text?.split(",") ?? []).map((part) => {
    const [, operator, digits] = /^(<=|=|)([1-9]\d*)$/.exec(part) ?? [];
    return { operator: operator as Constraint["operator"], release: Number(digits) };
  });
  return constraints.every(({ release }) => RELEASES.includes(release)) ? constraints : undefined;
}

/** The range that meets every constraint, or nothing if the value is malformed. */
export function parseCompatibility(text: unknown): ReleaseRange | undefined {
  return parseConstraints(text)?.reduce(({ min, max }, { operator, release }) => ({
    min: operator === "<=" ? min : Math.max(min, release),
    max: operator === "" ? max : Math.min(max, release),
  }), { min: 1, max: V1 });
}

export function releasesIn({ min, max }: ReleaseRange): number[] {
  return RELEASES.filter((release) => min <= release && release <= max);
}

/**
 * The releases that a case in the unified format claims: each one named with `=`, and those from
 * the last lower bound to the last upper bound. Nothing if the value is malformed.
 */
export function unifiedReleases(text: unknown): number[] | undefined {
  const constraints = parseConstraints(text);
  if (!constraints) return undefined;
  const named = (wanted: Constraint["operator"]): number[] =>
    constraints.filter(({ operator }) => operator === wanted).map(({ release }) => release);
  const exact = named("=");
  if (exact.length > 0 && exact.length === constraints.length) {
    return RELEASES.filter((release) => exact.includes(release));
  }
  const range = releasesIn({ min: named("").at(-1) ?? 1, max: named("<=").at(-1) ?? V1 });
  return RELEASES.filter((release) => exact.includes(release) || range.includes(release));
}

/** The shortest string for a range; nothing for the range of all releases. */
export function formatCompatibility({ min, max }: ReleaseRange): string | undefined {
  if (min === max && max !== V1) return `=${min}`;
  const constraints = [...min > 1 ? [min] : [], ...max < V1 ? [`<=${max}`] : []];
  return constraints.length > 0 ? constraints.join(",") : undefined;
}

export function dialectsForReleases(releases: readonly number[]): Dialect[] {
  return DIALECTS.filter(({ release }) => releases.includes(release));
}

export function dialectsIn(range: ReleaseRange): Dialect[] {
  return dialectsForReleases(releasesIn(range));
}

/** The shortest string for a run of neighbouring dialects. */
export function formatDialectRange(dialects: readonly Dialect[]): string | undefined {
  const [min, max] = [dialects[0]!.release, dialects.at(-1)!.release];
  // No run covers drafts 1 and 2, so a range that starts with draft 3 needs no lower bound.
  return formatCompatibility({ min: min === 3 && max !== 3 ? 1 : min, max });
}

/**
 * Writes the unified format's `compatibility` for any dialects, given oldest first. The newest
 * neighbouring ones become a range, and each of the others is named with `=`.
 */
export function formatUnifiedRange(dialects: readonly Dialect[]): string | undefined {
  const start = dialects.findLastIndex((dialect, i) =>
    i === 0 || DIALECTS.indexOf(dialect) > DIALECTS.indexOf(dialects[i - 1]!) + 1
  );
  const range = formatDialectRange(dialects.slice(start));
  return range &&
    [...dialects.slice(0, start).map(({ release }) => `=${release}`), range].join(",");
}
