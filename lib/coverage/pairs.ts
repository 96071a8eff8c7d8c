// The pairs of applicators that a suite can exercise in a dialect.

import type { Dialect } from "../format/dialects.ts";
import { keywordIn, KEYWORDS } from "../locations/keywords.ts";

export const RELATIONS = ["below", "beside"] as const;

/**
 * Two applicators. For "below", `second` is in a subschema that `first` applies. For "beside", both
 * are in one schema object, and they are in the order of the table of keywords.
 */
export interface Pair {
  relation: typeof RELATIONS[number];
  first: string;
  second: string;
}

export function pairKey({ relation, first, second }: Pair): string {
  return `${second} ${relation} ${first}`;
}

/** The applicators of a dialect, references included. */
function listApplicators(dialect: Dialect): string[] {
  return KEYWORDS.filter((keyword) =>
    (keyword.role === "applicator" || keyword.role === "reference") &&
    keywordIn(dialect, keyword.name) === keyword
  ).map(({ name }) => name);
}

/** The only type of value on which an applicator acts, if it has one. */
function typeActedOn(dialect: Dialect, name: string): "object" | "array" | undefined {
  const { appliesTo } = keywordIn(dialect, name)!;
  if (appliesTo === "items") return "array";
  const needsObject = appliesTo === "properties" || appliesTo === "names" ||
    name === "dependencies" || name === "dependentSchemas";
  return needsObject ? "object" : undefined;
}

function canBeBelow(dialect: Dialect, { first, second }: Pair): boolean {
  const type = typeActedOn(dialect, second);
  if (first === "propertyNames") return type === undefined;
  if (first === "dependencies" || first === "dependentSchemas") return type !== "array";
  // A `$recursiveRef` that leads straight to another `$recursiveRef` is a loop.
  return first !== "$recursiveRef" || second !== first;
}

/** Whether two adjacent keywords can never both apply to one value, like `items` and `properties`. */
export function needsTwoValues(dialect: Dialect, { first, second }: Pair): boolean {
  const [a, b] = [typeActedOn(dialect, first), typeActedOn(dialect, second)];
  return (second === "else" && (first === "if" || first === "then")) || (!!a && !!b && a !== b);
}

/** The `unevaluated*` keyword that has nothing left to apply to beside this applicator, if any. */
export function unevaluatedMadeIdleBy({ release }: Dialect, name: string): string | undefined {
  if (name === "additionalProperties") return "unevaluatedProperties";
  return name === (release >= 2020 ? "items" : "additionalItems") ? "unevaluatedItems" : undefined;
}

/** Every "beside" pair among these applicators. */
export function besidePairs(dialect: Dialect, keywords: readonly string[]): Pair[] {
  const ordered = listApplicators(dialect).filter((name) => keywords.includes(name));
  return ordered.flatMap((first, i) =>
    ordered.slice(i + 1).map((second): Pair => ({ relation: "beside", first, second }))
  );
}

export function possiblePairs(dialect: Dialect): Pair[] {
  const applicators = listApplicators(dialect);
  const below = applicators.flatMap((first) =>
    applicators.map((second): Pair => ({ relation: "below", first, second }))
  );
  const neighbours = applicators.filter((name) => name !== "$ref" || dialect.release > 7);
  return [
    ...below.filter((pair) => canBeBelow(dialect, pair)),
    ...besidePairs(dialect, neighbours),
  ];
}
