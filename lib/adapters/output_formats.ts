import { dialectOfUri, LATEST } from "../format/dialects.ts";
import { isObject, type Json, type JsonObject } from "../format/json.ts";
import type { Annotation, CompileInput } from "../harness/adapter.ts";
import { followEvaluationPath } from "../locations/evaluation_path.ts";
import { keywordIn } from "../locations/keywords.ts";
import { isPointer, isWithin, joinPointer, splitPointer } from "../locations/pointer.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { canonicalKey } from "../locations/subschema.ts";
import { decodeFragment, plainPointer, withoutKeyword } from "../locations/uri.ts";

/** An output unit of any of the formats. */
interface Unit {
  fields: JsonObject;
  /** The evaluation path, as a plain pointer. */
  path: string | undefined;
  instanceLocation: string;
}

function pointerIn(fields: JsonObject, name: string): string | undefined {
  const value = fields[name];
  return typeof value === "string" ? plainPointer(value) ?? value : undefined;
}

/** Every unit that no failed unit encloses, and the outermost failed ones. */
function flatten(fields: JsonObject, passed: Unit[], failed: Unit[]): void {
  const path = pointerIn(fields, "keywordLocation") ?? pointerIn(fields, "evaluationPath");
  const unit = { fields, path, instanceLocation: pointerIn(fields, "instanceLocation") ?? "" };
  if (fields.valid === false) return void failed.push(unit);
  passed.push(unit);
  for (const nested of [fields.annotations, fields.details, fields.errors]) {
    if (Array.isArray(nested)) {
      nested.filter(isObject).forEach((child) => flatten(child, passed, failed));
    }
  }
}

/** The applicators that can pass although a subschema of theirs fails. */
const FORGIVING = new Set(["anyOf", "oneOf", "not", "if", "contains", "type", "disallow"]);

/** The outermost subschema, short of the root, that must have failed because this unit did. */
function failedBranch(
  { path, instanceLocation }: Unit,
  index: SchemaIndex,
): { path: string; instanceLocation: string } | undefined {
  if (!path?.startsWith("/")) return undefined;
  const steps = splitPointer(path);
  const instanceSteps = isPointer(instanceLocation) ? splitPointer(instanceLocation) : [];
  let branch: ReturnType<typeof failedBranch>;
  let [holder, start, depth] = [index.root, 0, 0];
  for (let end = 1; end <= steps.length; end++) {
    const here = joinPointer(steps.slice(0, end));
    const place = followEvaluationPath(index, here);
    if (!place) continue;
    const keyword = steps[start]!;
    const appliesTo = keywordIn(holder.dialect, keyword)?.appliesTo;
    if (appliesTo === "properties" || appliesTo === "items") depth++;
    // `/items` names a keyword and its subschema. The keyword's unit stands at the array.
    if (depth > instanceSteps.length) break;
    if (!branch || FORGIVING.has(keyword)) {
      branch = { path: here, instanceLocation: joinPointer(instanceSteps.slice(0, depth)) };
    }
    [holder, start] = [place, end];
  }
  return branch ?? { path, instanceLocation };
}

/**
 * Turns output in one of the specification's formats into annotations: `basic`, `detailed` or
 * `verbose` of 2019-09 and 2020-12, or `list` or `hierarchical` of v1. What failed subschemas
 * produced is left out. `input` is what `compile` was given; it is used to follow evaluation paths
 * where a unit has no absolute location.
 */
export function annotationsFromOutput(
  output: unknown,
  input: Pick<CompileInput, "schema"> & Partial<CompileInput>,
): Annotation[] {
  if (!isObject(output) || typeof output.valid !== "boolean") {
    throw new TypeError('Cannot read the output: it is not an object with a boolean "valid".');
  }
  const index = new SchemaIndex(input, dialectOfUri(input.dialect ?? "") ?? LATEST);
  const [passed, failed]: [Unit[], Unit[]] = [[], []];
  flatten(output, passed, failed);

  // In the flat formats only the paths tell what lies in a failed branch.
  const dead = failed.flatMap((unit) => failedBranch(unit, index) ?? []);
  const isAlive = ({ path, instanceLocation }: Unit): boolean =>
    path === undefined ||
    !dead.some((one) =>
      isWithin(path, one.path) && isWithin(instanceLocation, one.instanceLocation)
    );

  function locate(absolute: Json | undefined, path: string | undefined): string | undefined {
    if (typeof absolute === "string") return absolute;
    const place = path === undefined ? undefined : followEvaluationPath(index, path);
    return place ? canonicalKey(place) : path && `#${path}`;
  }

  function ofKeyword({ fields, path, instanceLocation }: Unit): Annotation {
    const absolute = typeof fields.absoluteKeywordLocation === "string"
      ? fields.absoluteKeywordLocation
      : undefined;
    const steps = splitPointer(
      path ?? decodeFragment(absolute?.slice(absolute.indexOf("#") + 1) ?? ""),
    );
    const keyword = steps.pop();
    if (keyword === undefined) {
      throw new TypeError("Cannot read the output: an annotation has no keyword location.");
    }
    const holder = absolute && (withoutKeyword(absolute, keyword) ?? absolute);
    return {
      instanceLocation,
      keyword,
      schemaLocation: locate(holder, joinPointer(steps)),
      value: fields.annotation!,
    };
  }

  return passed.filter(isAlive).flatMap((unit): Annotation[] => {
    const { fields, path, instanceLocation } = unit;
    if (fields.annotation !== undefined) return [ofKeyword(unit)];
    if (!isObject(fields.annotations)) return [];
    const schemaLocation = locate(fields.schemaLocation, path);
    return Object.entries(fields.annotations).map(([keyword, value]) => ({
      instanceLocation,
      keyword,
      schemaLocation,
      value,
    }));
  });
}
