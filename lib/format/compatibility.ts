import { type Dialect, DIALECTS, V1 } from "./dialects.ts";

/** Every release that `compatibility` can name, oldest first. */
export const RELEASES: readonly number[] = [1, 2, ...DIALECTS.map(({ release }) => release)];

/** The releases from `min` to `max`. It is empty when `min` is the greater. */
export interface ReleaseRange {
  min: number;
  max: number;
}

/** The range that a value of `compatibility` allows, or nothing if it is malformed. */
export function parseCompatibility(text: unknown): ReleaseRange | undefined {
  if (text !== undefined && typeof text !== "string") return undefined;
  const range = { min: 1, max: V1 };
  for (const constraint of text?.split(",") ?? []) {
    const [, operator, digits] = /^(<=|=|)([1-9]\d*)$/.exec(constraint) ?? [];
    const release = Number(digits);
    if (!RELEASES.includes(release)) return undefined;
    if (operator !== "<=") range.min = Math.max(range.min, release);
    if (operator !== "") range.max = Math.min(range.max, release);
  }
  return range;
}

/** The shortest string for a range; nothing for the range of all releases. */
export function formatCompatibility({ min, max }: ReleaseRange): string | undefined {
  if (min === max && max !== V1) return `=${min}`;
  const constraints = [...min > 1 ? [min] : [], ...max < V1 ? [`<=${max}`] : []];
  return constraints.length > 0 ? constraints.join(",") : undefined;
}

export function dialectsIn({ min, max }: ReleaseRange): Dialect[] {
  return DIALECTS.filter(({ release }) => min <= release && release <= max);
}

/** The shortest string for a run of neighbouring dialects. */
export function compatibilityOf(dialects: readonly Dialect[]): string | undefined {
  const [min, max] = [dialects[0]!.release, dialects.at(-1)!.release];
  // No run covers drafts 1 and 2, so a range that starts with draft 3 needs no lower bound.
  return formatCompatibility({ min: min === 3 && max !== 3 ? 1 : min, max });
}
