// Picks a kind, a string or a number that suits several schema objects at once.

import { isString, type Json, type JsonObject, member } from "../../json/json.ts";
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

function allowedKinds(type: Json): Kind[] {
  return (Array.isArray(type) ? type : [type]).filter(isString)
    .map((name) => name === "integer" ? "number" : name as Kind);
}

/** Picks a kind that every `type` allows, preferring one that the other keywords apply to. */
export function kindFor(schemas: readonly JsonObject[], random: Random): Kind | undefined {
  const types: Kind[][] = [];
  const hinted: Kind[] = [];
  for (const schema of schemas) {
    for (const keyword of Object.keys(schema)) {
      if (keyword === "type") types.push(allowedKinds(schema[keyword]!));
      const kind = KIND_OF_KEYWORD.get(keyword);
      if (kind) hinted.push(kind);
    }
  }
  const isAllowed = (kind: Kind): boolean => types.every((kinds) => kinds.includes(kind));
  const likely = hinted.filter(isAllowed);
  if (likely.length > 0 && random.chance(0.85)) return random.pick(likely);
  const named = ([] as Kind[]).concat(...types);
  const allowed = named.filter(isAllowed);
  return random.pick(allowed.length > 0 ? allowed : named);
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
  const suggested: string[] = [];
  let [least, most] = [0, Infinity];
  for (const schema of schemas) {
    const [pattern, format] = [member(schema, "pattern"), member(schema, "format")];
    if (isString(pattern)) suggested.push(...PATTERNS[pattern] ?? []);
    if (isString(format)) suggested.push(...FORMATS[format] ?? []);
    if (member(schema, "contentEncoding")) suggested.push("YWJj");
    least = Math.max(least, Number(member(schema, "minLength") ?? 0));
    most = Math.min(most, Number(member(schema, "maxLength") ?? Infinity));
  }
  function fits(text: string): boolean {
    const { length } = [...text];
    return least <= length && length <= most;
  }
  const candidates = suggested.length > 0 && random.chance(0.85) ? suggested : STRINGS;
  return pickFitting(candidates, fits, random, noise);
}

/** What one schema demands of a number. */
interface NumberRules {
  /** The values of `minimum`, `maximum` and their exclusive forms. */
  limits: number[];
  allows(value: number): boolean;
}

function readNumberRules(schema: JsonObject): NumberRules {
  function read(keyword: string): number | undefined {
    const value = member(schema, keyword);
    return typeof value === "number" ? value : undefined;
  }
  const limits = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"].map(read);
  const min = limits[0] ?? limits[2] ?? -Infinity;
  const max = limits[1] ?? limits[3] ?? Infinity;
  const step = read("multipleOf") ?? read("divisibleBy") ?? 0.5;
  const isWhole = member(schema, "type") === "integer";
  return {
    limits: limits.filter((limit) => limit !== undefined),
    allows: (value) =>
      value >= min && value <= max && value % step === 0 && (!isWhole || Number.isInteger(value)),
  };
}

/** Picks a number that suits the schemas, or one at the edge of their bounds. */
export function numberFor(schemas: readonly JsonObject[], random: Random, noise: number): number {
  const rules = schemas.map(readNumberRules);
  const fits = (value: number): boolean => rules.every(({ allows }) => allows(value));
  const limits = ([] as number[]).concat(...rules.map(({ limits }) => limits));
  if (limits.length > 0 && random.chance(0.35)) {
    return random.pick(limits) + random.pick([0, 0, 0.5, -0.5, 1, -1]);
  }
  return pickFitting(random.chance(0.1) ? EDGE_NUMBERS : NUMBERS, fits, random, noise);
}
