// How the commands that make cases put them into a test file.

import { missingFrom, textWithCases } from "../authoring/add_case.ts";
import { CannotRun } from "../system/errors.ts";
import { readRequiredSource, statIfPresent } from "../json/files.ts";
import { member } from "../json/json.ts";
import { Source } from "../json/source.ts";
import type { Case } from "../format/types.generated.ts";
import { requireWritable } from "../system/write_file.ts";
import { retryingOnChange, save } from "./save.ts";
import { isStream } from "./streams.ts";

/** Reads a file to which cases are to be added. A stream, or a file yet to be made, is empty. */
export function openTestFile(file: string): Source {
  const stats = isStream(file) ? undefined : statIfPresent(file);
  if (stats?.isDirectory()) throw new CannotRun(`${file} is a folder. Name a .json file in it.`);
  if (!stats?.size) return new Source(file, "");
  const source = readRequiredSource(file);
  if (Array.isArray(member(source.value, "suite"))) return source;
  throw new CannotRun(
    `${file}:1:1: This is not a file of annotation tests: it has no "suite" array. ` +
      "Name another file, or migrate this one.",
  );
}

/** Like `openTestFile`, but also throws if the file could not be written. */
export function openWritableTestFile(file: string): Source {
  const source = openTestFile(file);
  if (!isStream(file)) requireWritable(file);
  return source;
}

/** Adds the cases that the file lacks, beside any change made meanwhile, and returns those. */
export function addCases(file: string, cases: readonly Case[]): Promise<Case[]> {
  return retryingOnChange(async () => {
    const source = openTestFile(file);
    const missing = missingFrom(source, cases);
    if (missing.length > 0) await save(source, textWithCases(source, missing));
    return missing;
  });
}
