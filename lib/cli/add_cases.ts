// How the commands that make cases put them into a test file.

import { descriptionsIn, findMissingCases, textWithCases } from "../authoring/add_case.ts";
import { CannotRun } from "../system/errors.ts";
import { readRequiredSource } from "../json/files.ts";
import { statIfPresent } from "../system/files.ts";
import { isObject, type Json, member } from "../json/json.ts";
import { jsonEqual } from "../json/json_equal.ts";
import { count } from "../system/text.ts";
import { Source } from "../json/source.ts";
import type { Case } from "../format/types.generated.ts";
import { requireWritable } from "../system/write_file.ts";
import { retryingOnChange, save } from "./save.ts";
import { isStream } from "./streams.ts";
import { printError } from "./terminal.ts";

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

/** Adds the cases that the file lacks, and returns them. A change made meanwhile is kept. */
function addCases(file: string, cases: readonly Case[]): Promise<Case[]> {
  return retryingOnChange(async () => {
    const source = openTestFile(file);
    const missing = findMissingCases(source, cases);
    if (missing.length > 0) await save(source, textWithCases(source, missing));
    return missing;
  });
}

/**
 * Saves the cases that `fuzz` or `explain` found, and says so. A case that the file already has is
 * skipped, whatever its description. `unsavable` counts the findings that have no case.
 */
export async function saveFoundCases(
  file: string,
  found: readonly Case[],
  unsavable: number,
): Promise<void> {
  const source = openTestFile(file);
  const present = member(source.value, "suite") as Json[] | undefined ?? [];
  const taken = new Set(descriptionsIn(source));
  const cases: Case[] = [];
  for (const value of found) {
    const isSame = (other: Json): boolean =>
      isObject(other) && jsonEqual({ ...other, description: value.description }, value);
    if (present.some(isSame)) continue;
    let { description } = value;
    for (let n = 2; taken.has(description); n++) description = `${value.description} (${n})`;
    taken.add(description);
    cases.push({ ...value, description });
  }
  const added = await addCases(file, cases);
  const notes = [
    `Added ${count(added.length, "case")} to ${file}.`,
    found.length > added.length && `It had ${found.length - added.length} already.`,
    unsavable > 0 &&
    `Left out ${count(unsavable, "finding")} that could not be written as a test case.`,
  ];
  printError(`${notes.filter(Boolean).join(" ")}\n`);
}
