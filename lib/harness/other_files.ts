// JSON files that are no test files: what is said of them, and when nothing is.

import { resolve, sep } from "node:path";
import type { Complaint } from "../json/source.ts";
import type { OtherContent } from "./content.ts";

const WORDING: Readonly<Record<OtherContent, Pick<Complaint, "message" | "hint">>> = {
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

/** The one message that such a file gets. */
export function notATestFile(content: OtherContent): Complaint {
  return { rule: "not-a-test-file", ...WORDING[content] };
}

/**
 * Drops the files that are no test files, where they merely lie in a searched folder that has
 * some. One that `paths` names, or whose folder has no test file, stays to get its message.
 */
export function withoutBystanders<T extends { file: string; isTestFile: boolean }>(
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
