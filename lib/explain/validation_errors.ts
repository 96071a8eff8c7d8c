// Finds the keywords that make a subschema fail.

import { MAY_PASS_DESPITE_FAILURE } from "../locations/keywords.ts";
import { withSlot } from "../json/written.ts";
import type { Json } from "../json/json.ts";
import { splitPointer } from "../locations/pointer.ts";
import { canonicalKey } from "../locations/subschema.ts";
import type { Application } from "../reference/mod.ts";

/** A keyword that a value fails, or a `false` schema that is applied to it. */
export interface ValidationError {
  instanceLocation: string;
  schemaLocation: string;
  /** Absent where the schema is `false`. */
  keyword?: string;
  /** The keyword's value, unless that holds subschemas. */
  value?: Json;
  /** For a keyword such as `oneOf`: the schema locations of the branches that pass. */
  passingBranches?: string[];
  /** If none of its branches passes: the errors of those that came closest. */
  closestErrors?: ValidationError[];
}

/** The subschemas of a failed keyword, sorted into those that passed and those that failed. */
function splitBranches(
  { children }: Application,
  keyword: string,
): [passed: Application[], failed: Application[]] {
  const own = children.filter((child) => child.keyword === keyword);
  return [own.filter(({ valid }) => valid), own.filter(({ valid }) => !valid)];
}

/** How close a branch came to passing. Lower is closer, and an earlier number counts for more. */
function distanceFromPassing(errors: readonly ValidationError[], location: string): number[] {
  const leaves = errors.flatMap(leafErrors);
  const depths = leaves.map(({ instanceLocation }) => splitPointer(instanceLocation).length);
  // A wrong type, or a wrong constant in a property, shows that another branch was meant.
  const isOtherKind = leaves.some(({ keyword, instanceLocation }, i) =>
    (keyword === "type" && instanceLocation === location) ||
    (keyword === "const" && depths[i]! <= splitPointer(location).length + 1)
  );
  return [Number(isOtherKind), -depths.reduce((a, b) => Math.max(a, b)), leaves.length];
}

/** The errors of the branch that came closest to passing, or of all that came equally close. */
function findClosestErrors(branches: readonly Application[]): ValidationError[] {
  const ranked = branches.map((branch) => {
    const errors = findErrors(branch);
    return { errors, distance: distanceFromPassing(errors, branch.instanceLocation) };
  });
  ranked.sort((a, b) => a.distance.map((n, i) => n - b.distance[i]!).find((n) => n !== 0) ?? 0);
  const least = String(ranked[0]!.distance);
  return ranked.filter(({ distance }) => String(distance) === least).flatMap(({ errors }) =>
    errors
  );
}

/** The errors below an error's closest branches, or else that error itself. */
function leafErrors(error: ValidationError): ValidationError[] {
  return error.closestErrors?.flatMap(leafErrors) ?? [error];
}

/** Why an application fails. A keyword that only passes on its subschemas' errors is left out. */
export function findErrors(application: Application): ValidationError[] {
  const { subschema, instanceLocation, failedKeywords } = application;
  const place = { instanceLocation, schemaLocation: canonicalKey(subschema) };
  if (failedKeywords.length === 0) return application.valid ? [] : [place];
  return failedKeywords.flatMap((keyword): ValidationError[] => {
    const error = { ...place, keyword };
    const [passed, failed] = splitBranches(application, keyword);
    const chooses = MAY_PASS_DESPITE_FAILURE.has(keyword);
    if (!chooses && failed.length > 0) return failed.flatMap(findErrors);
    if (!subschema.children.get(keyword)?.length) {
      return [withSlot(error, "value", [subschema.schema as object, keyword])];
    }
    if (!chooses || keyword === "contains" || passed.length + failed.length === 0) return [error];
    return passed.length > 0
      ? [{ ...error, passingBranches: passed.map((branch) => canonicalKey(branch.subschema)) }]
      : [{ ...error, closestErrors: findClosestErrors(failed) }];
  });
}
