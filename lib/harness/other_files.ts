// JSON files that are not test files: the message that they get, and when they are skipped instead.

import { resolve, sep } from "node:path";
import type { UnplacedProblem } from "../json/source.ts";
import type { OtherContent } from "./content.ts";

const WORDING: Readonly<Record<OtherContent, Pick<UnplacedProblem, "message" | "hint">>> = {
  output: {
    message: "The file holds output tests, which cannot be run.",
    hint:
      "Name annotation tests or validation tests instead. To check output tests, use check --preset official.",
  },
  schema: {
    message: "The file holds a schema, such as a remote or a meta-schema, and no tests.",
    hint: "Name test files instead. A folder of remotes goes after --remotes.",
  },
  other: {
    message: "The file holds no tests.",
    hint: 'Name test files instead. One looks like { "description": "…", "suite": [ … ] }.',
  },
};

/** The message for a file that is not a test file. */
export function notATestFile(content: OtherContent): UnplacedProblem {
  return { rule: "not-a-test-file", ...WORDING[content] };
}

/**
 * Removes the files that are not test files, if they were found in a folder that has test files. A
 * file that the user named stays, and so do those of a folder without any test file.
 */
export function dropOtherJson<T extends { file: string; isTestFile: boolean }>(
  files: readonly T[],
  paths: readonly string[],
): readonly T[] {
  if (files.every(({ isTestFile }) => isTestFile)) return files;
  const named = new Set(paths.map((path) => resolve(path)));
  const isBelow = (folder: string, { file }: T): boolean =>
    resolve(file).startsWith(folder.endsWith(sep) ? folder : folder + sep);
  const testFolders = [...named].filter((folder) =>
    files.some((file) => file.isTestFile && isBelow(folder, file))
  );
  return files.filter((file) =>
    file.isTestFile || named.has(resolve(file.file)) ||
    !testFolders.some((folder) => isBelow(folder, file))
  );
}
