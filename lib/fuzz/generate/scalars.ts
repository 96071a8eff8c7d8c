// Picks a kind, a string or a number that suits several schema objects at once.

import { isString, type JsonObject } from "../../json/json.ts";
import type { Random } from "../../diagnosis/random.ts";
import { ANNOTATIONS } from "./annotations.ts";
import { APPLICATORS } from "./applicators.ts";
import { ASSERTIONS } from "./assertions.ts";
import { FORMATS, PATTERNS } from "../../diagnosis/portable_values.ts";
import { EDGE_NUMBERS, type Kind, NUMBERS, STRINGS } from "./values.ts";

const KIND_OF_KEYWORD = new Map<string | undefined, Kind | undefined>([
  ...[...APPLICATORS, ...ASSERTIONS, ...ANNOTATIONS].map(({ keywords, kind }) =>
    [keywords[0], kind] as const
  ),
  ["prefixItems", "array"],
]);

function allowedKinds({ type }: JsonObject): Kind[] {
  return [type].flat().filter(isString).map((name) => name === "integer" ? "number" : name as Kind);
}

/** Picks a kind that every `type` allows, preferring one that the other keywords apply to. */
export function kindFor(schemas: readonly JsonObject[], random: Random): Kind | undefined {
  const types: Kind[][] = [];
  const hinted: Kind[] = [];
  for (const schema of schemas) {
    if ("type" in schema) types.push(allowedKinds(schema));
    for (const keyword in schema) {
      const kind = KIND_OF_KEYWORD.get(keyword);
      if (kind) hinted.push(kind);
    }
  }
  const isAllowed = (kind: Kind): boolean => types.every((kinds) => kinds.includes(kind));
  const likely = hinted.filter(isAllowed);
  if (likely.length > 0 && random.chance(0.85)) return random.pick(likely);
  const allowed = types.flat().filter(isAllowed);
  return random.pick(allowed.length > 0 ? allowed : types.flat());
}

/** Picks a candidate that fits. With noise, or where none fits, it picks any. */
function pickFitting<T>(
  candidates: readonly T[],
  fits: (candidate: T) => boolean,
  random: Random,
  noise: number,
): T {
  const fitting = random.chance(0.1 + 2 * noise) ? [] : candidates.filter(fits);
  return random.pick(fitting.length > 0 ? fitting : candidates);
}

export function stringFor(schemas: readonly JsonObject[], random: Random, noise: number): string {
  const suggested = schemas.flatMap(({ pattern, format, contentEncoding }) => [
    ...PATTERNS[pattern as string] ?? [],
    ...FORMATS[format as string] ?? [],
    ...contentEncoding ? ["YWJj"] : [],
  ]);
  const fits = (text: string): boolean =>
    schemas.every(({ minLength = 0, maxLength = Infinity }) =>
      [...text].length >= Number(minLength) && [...text].length <= Number(maxLength)
    );
  const candidates = suggested.length > 0 && random.chance(0.85) ? suggested : STRINGS;
  return pickFitting(candidates, fits, random, noise);
}

/** Picks a number that suits the schemas, or one at the edge of their bounds. */
export function numberFor(schemas: readonly JsonObject[], random: Random, noise: number): number {
  const bound = (values: unknown[]): number | undefined =>
    values.find((value) => typeof value === "number");
  const fits = (value: number): boolean =>
    schemas.every((schema) =>
      value >= (bound([schema.minimum, schema.exclusiveMinimum]) ?? value) &&
      value <= (bound([schema.maximum, schema.exclusiveMaximum]) ?? value) &&
      value % (bound([schema.multipleOf, schema.divisibleBy]) ?? 0.5) === 0 &&
      (schema.type !== "integer" || Number.isInteger(value))
    );
  const limits = schemas.flatMap(({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }) =>
    [minimum, maximum, exclusiveMinimum, exclusiveMaximum].filter((v) => typeof v === "number")
  );
  if (limits.length > 0 && random.chance(0.35)) {
    return random.pick(limits) + random.pick([0, 0, 0.5, -0.5, 1, -1]);
  }
  return pickFitting(random.chance(0.1) ? EDGE_NUMBERS : NUMBERS, fits, random, noise);
}
