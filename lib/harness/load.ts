// Reads test files into one model for both kinds: annotation tests and validation tests. It asks
// only whether a case can be run. Whether it is a good case is the checker's question.

import { resolve } from "node:path";
import { dialectsIn, parseCompatibility } from "../format/compatibility.ts";
import { type Dialect, dialectOfFolder } from "../format/dialects.ts";
import type { FoundFile } from "../format/files.ts";
import {
  isObject,
  isSchema,
  isString,
  type Json,
  member,
  type Path,
  valueAt,
} from "../format/json.ts";
import type { Problem } from "../format/problem.ts";
import type { Source } from "../format/source.ts";
import type { Assertion, Case } from "../format/types.generated.ts";
import { withSlot } from "../format/written.ts";
import { isPointer } from "../locations/pointer.ts";
import { isRetrievalUri } from "../locations/uri.ts";
import type { ReportedCase } from "./results.ts";

/** What one result checks. */
export type Check =
  & { line: number }
  & (
    | { assertion: Assertion; valid?: undefined }
    | { valid: boolean; assertion?: undefined }
  );

export interface LoadedTest {
  description: string;
  /** Its place in the case, from 1. */
  number: number;
  instance: Json;
  checks: Check[];
}

export interface LoadedCase extends ReportedCase {
  kind: "annotation" | "validation";
  /** The dialects that it claims, or the one that a validation test's folder is named after. */
  dialects: readonly Dialect[];
  tests: LoadedTest[];
}

export interface LoadedFile extends Pick<FoundFile, "file" | "name"> {
  cases: LoadedCase[];
  problems: Problem[];
}

class Malformed extends Error {
  constructor(readonly path: Path, message: string) {
    super(message);
  }
}

const isFilledArray = (value: Json): value is Json[] => Array.isArray(value) && value.length > 0;

function need(source: Source, path: Path, what: string, holds: (value: Json) => boolean): Json {
  const value = valueAt(source.value, path);
  if (value !== undefined && holds(value)) return value;
  throw new Malformed(
    path,
    `"${path.at(-1)}" ${value === undefined ? "is missing; it " : ""}must be ${what}.`,
  );
}

function eachOf<T>(source: Source, path: Path, read: (itemPath: Path, index: number) => T): T[] {
  const items = need(source, path, "an array that is not empty", isFilledArray) as Json[];
  return items.map((_, index) => read([...path, index], index));
}

function readAssertion(source: Source, path: Path): Check {
  need(
    source,
    [...path, "location"],
    "a JSON Pointer",
    (value) => isString(value) && isPointer(value),
  );
  need(source, [...path, "keyword"], "a string", isString);
  need(source, [...path, "expected"], "an object (`migrate` converts arrays)", isObject);
  return {
    line: source.lineAt(path),
    assertion: valueAt(source.value, path) as unknown as Assertion,
  };
}

function readTest(source: Source, kind: LoadedCase["kind"], path: Path, index: number): LoadedTest {
  const field = kind === "annotation" ? "instance" : "data";
  need(source, [...path, field], "a JSON value", () => true);
  const checks = kind === "annotation"
    ? eachOf(source, [...path, "assertions"], (at) => readAssertion(source, at))
    : [{
      line: source.lineAt(path),
      valid: need(
        source,
        [...path, "valid"],
        "a boolean",
        (value) => typeof value === "boolean",
      ) as boolean,
    }];
  const test = valueAt(source.value, path) as Record<string, Json>;
  const description = typeof test.description === "string" ? test.description : `test ${index + 1}`;
  return withSlot({ description, number: index + 1, checks }, "instance", [test, field]);
}

function readCase(source: Source, name: string, kind: LoadedCase["kind"], path: Path): LoadedCase {
  need(source, [...path, "description"], "a string", isString);
  need(source, [...path, "schema"], "an object or a boolean", isSchema);
  const { description, schema, externalSchemas, compatibility } = valueAt(
    source.value,
    path,
  ) as unknown as Case;
  if (externalSchemas !== undefined) {
    need(
      source,
      [...path, "externalSchemas"],
      "an object from absolute URI to schema",
      (value) =>
        isObject(value) &&
        Object.entries(value).every(([uri, one]) => isRetrievalUri(uri) && isSchema(one)),
    );
  }
  if (compatibility !== undefined) {
    need(
      source,
      [...path, "compatibility"],
      'a range of releases such as "7" or "6,<=2019"',
      (value) => {
        const range = parseCompatibility(value);
        return range !== undefined && range.min <= range.max;
      },
    );
  }
  const folder = kind === "validation" ? dialectOfFolder(resolve(source.file)) : undefined;
  const claimed = dialectsIn(parseCompatibility(compatibility)!);
  const tests = eachOf(
    source,
    [...path, "tests"],
    (at, index) => readTest(source, kind, at, index),
  );
  const { file } = source;
  const dialects = folder ? [folder] : claimed;
  return {
    kind,
    file,
    name,
    line: source.lineAt(path),
    description,
    dialects,
    schema,
    externalSchemas,
    tests,
  };
}

/** Whether a file is laid out like the official validation tests. */
export function holdsValidationTests(value: Json | undefined): boolean {
  const isValidationTest = (test: Json): boolean =>
    member(test, "data") !== undefined || member(test, "valid") !== undefined;
  return Array.isArray(value) && value.some((group) => {
    const tests = member(group, "tests");
    return Array.isArray(tests) && tests.some(isValidationTest);
  });
}

/** A case that cannot be run becomes a problem, and the other cases still load. */
export function loadFile({ file, name, read }: FoundFile): LoadedFile {
  const source = read();
  const loaded: LoadedFile = { file, name, cases: [], problems: [...source.problems] };
  if (source.problems.length > 0) return loaded;

  function attempt(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      const hint = "Run `check` on the file for the full list of problems and their remedies.";
      loaded.problems.push(
        source.problemAt(error.path, { rule: "shape", message: error.message, hint }),
      );
    }
  }

  const kind = holdsValidationTests(source.value) ? "validation" : "annotation";
  attempt(() =>
    eachOf(
      source,
      kind === "annotation" ? ["suite"] : [],
      (path) => attempt(() => loaded.cases.push(readCase(source, name, kind, path))),
    )
  );
  return loaded;
}
