// Tells what a JSON file holds. A broken test file must not be skipped as other JSON, so any file
// that resembles a test file counts as one.

import { findDialectByFolder, findDialectByUri } from "../format/dialects.ts";
import { isObject, type Json, type JsonObject, member } from "../json/json.ts";
import { findIntendedWord } from "../system/suggest.ts";
import { isStandardKeyword } from "../locations/keywords.ts";
import { isAmongRemotes } from "./remotes_folder.ts";

/**
 * The kinds of test file. "validation" is an array of cases for the dialect of its folder;
 * "unified" is an object whose `tests` are validation cases, each with its `compatibility`.
 */
export type Layout = "annotation" | "validation" | "unified";

/** The kinds of JSON that lie around test files: output tests, schemas, and anything else. */
export type OtherContent = "output" | "schema" | "other";

export function isLayout(content: Layout | OtherContent): content is Layout {
  return content === "annotation" || content === "validation" || content === "unified";
}

const NOTES = ["$schema", "description", "title", "$comment", "comment"];
const TEST_FILE_SCHEMA = /(^|\/)(file|test-suite|validation-test|validation-file)[.-]schema\.json$/;

function hasAny(value: Json | undefined, ...names: string[]): boolean {
  return names.some((name) => member(value, name) !== undefined);
}

function arrayOrEmpty(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

function resemblesCase(value: Json | undefined): boolean {
  return Array.isArray(member(value, "tests")) || hasAny(value, "subjects", "assertions") ||
    (hasAny(value, "schema") && hasAny(value, "description"));
}

/** The kind of tests that some cases have. It gives nothing if their fields do not show it. */
function kindOfTests(cases: readonly Json[]): "annotation" | "validation" | "output" | undefined {
  const some = (...names: string[]): boolean =>
    cases.some((testCase) =>
      arrayOrEmpty(member(testCase, "tests")).some((test) => hasAny(test, ...names))
    );
  if (cases.some((testCase) => hasAny(testCase, "subjects"))) return "annotation";
  if (some("valid")) return "validation";
  if (some("output")) return "output";
  if (some("assertions", "instance")) return "annotation";
  return some("data") ? "validation" : undefined;
}

function classifyArray(items: readonly Json[], file = ""): Layout | OtherContent {
  const likeliest = findDialectByFolder(file) ? "validation" : "annotation";
  return kindOfTests(items) ??
    (items.length === 0 || items.some(resemblesCase) ? likeliest : "other");
}

/**
 * The members of a file that may be lists of cases. Keywords are left out, because a meta-schema's
 * `examples` can hold cases too.
 */
function listsIn(file: JsonObject): [name: string, items: Json][] {
  return Object.entries(file).filter(([name, value]) =>
    Array.isArray(value) && !isStandardKeyword(name)
  );
}

/** Whether a file has a case with a test in it, and does not merely resemble a test file. */
export function holdsTests(value: Json | undefined): boolean {
  const lists = isObject(value) ? listsIn(value).map(([, items]) => items) : [value];
  return kindOfTests(lists.flatMap(arrayOrEmpty)) !== undefined;
}

function classifyObject(file: JsonObject): Layout | OtherContent {
  if (hasAny(file, "suite")) return "annotation";
  const lists = listsIn(file);
  const kind = kindOfTests(lists.flatMap(([, items]) => arrayOrEmpty(items)));
  if (kind) return kind === "validation" ? "unified" : kind;
  if (hasAny(file, "formatVersion")) return "other";

  const metaSchema = typeof file.$schema === "string" ? file.$schema : "";
  const cases = member(file, "tests");
  if (Array.isArray(cases) && !hasAny(file, "schema")) return "unified";
  const isBroken = TEST_FILE_SCHEMA.test(metaSchema) || resemblesCase(file) ||
    lists.some(([name, items]) =>
      findIntendedWord(name, ["suite", "tests", "cases"]) || arrayOrEmpty(items).some(resemblesCase)
    );
  if (isBroken) return "annotation";
  const names = Object.keys(file).filter((name) => !NOTES.includes(name));
  if (findDialectByUri(metaSchema) || names.some(isStandardKeyword)) {
    // A package's manifest has a `type` and `dependencies` too.
    return hasAny(file, "version") && !findDialectByUri(metaSchema) ? "other" : "schema";
  }
  return names.every((name) => name === "tests" || findIntendedWord(name, ["suite"]))
    ? "annotation"
    : "other";
}

/**
 * What a file holds. The path decides where the content does not. Among a suite's remotes, `{}` is
 * a schema and not a broken test file. In a dialect's folder, `[]` is a file of validation tests.
 */
export function classifyContent(value: Json | undefined, file?: string): Layout | OtherContent {
  const isRemote = file !== undefined && isAmongRemotes(file);
  if (isRemote && isObject(value) && !holdsTests(value)) return "schema";
  if (Array.isArray(value)) return classifyArray(value, file);
  if (isObject(value)) return classifyObject(value);
  return typeof value === "boolean" ? "schema" : "annotation";
}
