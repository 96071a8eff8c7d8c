import { findDialect } from "../format/dialects.ts";
import { CannotRun } from "../format/errors.ts";
import { isObject, isString, type Json, member, type Path } from "../format/json.ts";
import type { Source } from "../format/source.ts";
import { didYouMean } from "../format/suggest.ts";
import { quote } from "../format/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";

const FIELDS: Readonly<
  Record<keyof KnownFailure, [what: string, holds: (value: Json) => boolean]>
> = {
  file: ["a path or a glob", (value) => isString(value) && value !== ""],
  case: ["a string", isString],
  test: ["a description or a number", (value) => isString(value) || Number.isInteger(value)],
  keyword: ["a string", isString],
  location: ["a string", isString],
  dialect: ['a dialect such as "2020-12", or an array of them', (value) => {
    const names = Array.isArray(value) ? value : [value];
    return names.length > 0 && names.every((name) => isString(name) && findDialect(name));
  }],
  reason: ["a string that says why it fails", (value) => isString(value) && value.trim() !== ""],
};

/** The entries of a known-failures file. A mistake in one would bend verdicts, so it stops the run. */
export function readKnownFailures(source: Source): KnownFailure[] {
  function refuse(path: Path, message: string): never {
    const { file, line, column } = source.problemAt(
      path,
      { rule: "shape", message, hint: "" },
      "key",
    );
    throw new CannotRun(`${file}:${line}:${column}: ${message}`);
  }

  if ((member(source.value, "formatVersion") ?? 1) !== 1) {
    refuse(
      ["formatVersion"],
      "This release reads version 1 of known-failures files. Upgrade annotation-tests.",
    );
  }
  const entries = member(source.value, "knownFailures");
  if (!Array.isArray(entries)) {
    refuse(
      [],
      'A known-failures file looks like { "knownFailures": [{ "case": "…", "reason": "…" }] }.',
    );
  }
  for (const [i, entry] of entries.entries()) {
    const path = ["knownFailures", i];
    if (!isObject(entry)) refuse(path, "An entry must be an object.");
    for (const [key, value] of Object.entries(entry)) {
      if (!Object.hasOwn(FIELDS, key)) {
        const names = Object.keys(FIELDS);
        refuse(
          [...path, key],
          `Unknown property ${quote(key)}. ${didYouMean(key, names)}Use ${names.join(", ")}.`,
        );
      }
      const [what, holds] = FIELDS[key as keyof KnownFailure];
      if (!holds(value)) refuse([...path, key], `"${key}" must be ${what}.`);
    }
    if (entry.reason === undefined) {
      refuse(path, 'The entry needs a "reason" that says why it fails.');
    }
    if (Object.keys(entry).length < 2) {
      refuse(path, 'The entry selects everything. Add a "file", "case" or other selector.');
    }
  }
  return entries as unknown as KnownFailure[];
}
