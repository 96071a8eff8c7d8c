// Reads test files into one model for both kinds: annotation tests and validation tests. It asks
// only whether a case can be run. Whether it is a good case is the checker's question.

import { dialectsForReleases } from "../format/compatibility.ts";
import type { Dialect } from "../format/dialects.ts";
import type { FoundFile } from "../json/files.ts";
import {
  isObject,
  isSchema,
  isString,
  type Json,
  member,
  type Path,
  valueAt,
} from "../json/json.ts";
import type { Problem } from "../json/problem.ts";
import type { Source } from "../json/source.ts";
import type { Assertion, Case } from "../format/types.generated.ts";
import { withSlot } from "../json/written.ts";
import { isPointer } from "../locations/pointer.ts";
import { isRetrievalUri } from "../locations/uri.ts";
import { classifyContent, isLayout, type Layout } from "./content.ts";
import { CASES_PATH, claimedReleases, folderDialect } from "./layout.ts";
import { notATestFile } from "./other_files.ts";
import type { ReportedCase } from "./results.ts";

/** What one result checks: an assertion, or the validity that a validation test expects. */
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
  /** Where it starts in its file. A generated test has no line. */
  line?: number;
  instance: Json;
  checks: Check[];
}

export interface LoadedCase extends ReportedCase {
  kind: "annotation" | "validation";
  /** The dialects that it claims, or the one that a validation test's folder is named after. */
  dialects: readonly Dialect[];
  /** That one dialect, where it comes from the folder. */
  folder?: Dialect;
  tests: LoadedTest[];
}

export interface LoadedFile extends Pick<FoundFile, "file" | "name"> {
  /** False for other JSON, such as a remote, which has no cases and one problem. */
  isTestFile: boolean;
  cases: LoadedCase[];
  problems: Problem[];
}

class Malformed extends Error {
  constructor(readonly path: Path, message: string) {
    super(message);
  }
}

const isFilledArray = (value: Json): value is Json[] => Array.isArray(value) && value.length > 0;

function isExternals(value: Json): boolean {
  return isObject(value) &&
    Object.entries(value).every(([uri, schema]) => isRetrievalUri(uri) && isSchema(schema));
}

/** Returns the value at `path` if `holds` accepts it. Otherwise throws that it must be `what`. */
function requireValue(
  source: Source,
  path: Path,
  what: string,
  holds: (value: Json) => boolean,
): Json {
  const value = valueAt(source.value, path);
  if (value !== undefined && holds(value)) return value;
  throw new Malformed(
    path,
    `"${path.at(-1)}" ${value === undefined ? "is missing; it " : ""}must be ${what}.`,
  );
}

function readList<T>(source: Source, path: Path, read: (itemPath: Path, index: number) => T): T[] {
  const items = requireValue(source, path, "an array that is not empty", isFilledArray) as Json[];
  return items.map((_, index) => read([...path, index], index));
}

const ASSERTION_FIELDS = [
  {
    name: "location",
    what: "a JSON Pointer",
    holds: (value: Json) => isString(value) && isPointer(value),
  },
  { name: "keyword", what: "a string", holds: isString },
  { name: "expected", what: "an object (`migrate` converts arrays)", holds: isObject },
];

/** Reads the assertions of a test. They are numerous, so a path is built only for a mistake. */
function readAssertions(source: Source, path: Path): Check[] {
  requireValue(source, path, "an array that is not empty", isFilledArray);
  return source.nodeAt(path).children!.map((node, index) => {
    for (const { name, what, holds } of ASSERTION_FIELDS) {
      const value = member(node.value, name);
      if (value === undefined || !holds(value)) {
        requireValue(source, [...path, index, name], what, holds);
      }
    }
    return { line: source.lineOf(node), assertion: node.value as unknown as Assertion };
  });
}

function readTest(source: Source, kind: LoadedCase["kind"], path: Path, index: number): LoadedTest {
  const field = kind === "annotation" ? "instance" : "data";
  requireValue(source, [...path, field], "a JSON value", () => true);
  const checks = kind === "annotation" ? readAssertions(source, [...path, "assertions"]) : [{
    line: source.lineAt(path),
    valid: requireValue(
      source,
      [...path, "valid"],
      "a boolean",
      (value) => typeof value === "boolean",
    ) as boolean,
  }];
  const test = valueAt(source.value, path) as Record<string, Json>;
  const description = typeof test.description === "string" ? test.description : `test ${index + 1}`;
  const line = source.lineAt(path);
  return withSlot({ description, number: index + 1, line, checks }, "instance", [test, field]);
}

function readReleases(source: Source, layout: Layout, path: Path): number[] {
  const releases = claimedReleases(layout, valueAt(source.value, path));
  if (releases?.length) return releases;
  throw new Malformed(
    path,
    '"compatibility" must be a range of releases such as "7" or "6,<=2019".',
  );
}

function readCase(source: Source, name: string, layout: Layout, path: Path): LoadedCase {
  requireValue(source, [...path, "description"], "a string", isString);
  requireValue(source, [...path, "schema"], "an object or a boolean", isSchema);
  const { description, schema, externalSchemas } = valueAt(source.value, path) as unknown as Case;
  if (externalSchemas !== undefined) {
    requireValue(
      source,
      [...path, "externalSchemas"],
      "an object from absolute URI to schema",
      isExternals,
    );
  }
  const releases = readReleases(source, layout, [...path, "compatibility"]);
  const kind = layout === "annotation" ? "annotation" : "validation";
  const tests = readList(source, [...path, "tests"], (at, i) => readTest(source, kind, at, i));
  const { file } = source;
  const folder = folderDialect(layout, file);
  return {
    kind,
    file,
    name,
    line: source.lineAt(path),
    description,
    dialects: folder ? [folder] : dialectsForReleases(releases),
    folder,
    schema,
    externalSchemas,
    tests,
  };
}

/** Reads a file. A case that cannot be run becomes a problem, and the other cases still load. */
export function loadFile({ file, name, read }: FoundFile): LoadedFile {
  const source = read();
  const problems = [...source.problems];
  const loaded: LoadedFile = { file, name, isTestFile: true, cases: [], problems };
  if (problems.length > 0) return loaded;
  const content = classifyContent(source.value, source.file);
  if (!isLayout(content)) {
    return {
      ...loaded,
      isTestFile: false,
      problems: [source.problemAt([], notATestFile(content))],
    };
  }

  /** Calls `work`, and records a `Malformed` error as a problem of the file. */
  function recordingProblems(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      const hint = "Run `check` on the file for the full list of problems and their remedies.";
      problems.push(source.problemAt(error.path, { rule: "shape", message: error.message, hint }));
    }
  }

  recordingProblems(() =>
    readList(
      source,
      CASES_PATH[content],
      (path) => recordingProblems(() => loaded.cases.push(readCase(source, name, content, path))),
    )
  );
  return loaded;
}
