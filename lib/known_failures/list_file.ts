// Reads and checks a known-failures file.

import { findDialect } from "../format/dialects.ts";
import { CannotRun } from "../system/errors.ts";
import { isObject, isString, type Json, member, type Path } from "../json/json.ts";
import type { Source } from "../json/source.ts";
import { didYouMean } from "../system/suggest.ts";
import { quote } from "../system/text.ts";
import type { KnownFailure, Selector } from "../format/types.generated.ts";
import { FAILURE_KINDS } from "../harness/failure_kind.ts";
import { flawOfTrait, parseCondition } from "../diagnosis/traits.ts";
import { isSeenCasesText } from "./seen_cases.ts";

/** Each version only adds fields, so one reader serves them all. */
const FORMAT_VERSIONS: readonly Json[] = [1, 2, 3, 4];

const positions = new WeakMap<KnownFailure, () => string>();

/** Where an entry was read, as "file:line". An entry that was not read from a file has none. */
export function positionInList(entry: KnownFailure): string | undefined {
  return positions.get(entry)?.();
}

type Field = [what: string, holds: (value: Json) => boolean];

function oneOrMany(what: string, holds: Field[1]): Field {
  return [
    `${what}, or an array of them`,
    (value) => Array.isArray(value) ? value.length > 0 && value.every(holds) : holds(value),
  ];
}

const SELECTORS: Field = [
  "an array of selectors that is not empty",
  (value) => Array.isArray(value) && value.length > 0,
];

const FIELDS: Readonly<Record<keyof Selector, Field>> = {
  suite: ['"bundled"', (value) => value === "bundled"],
  file: oneOrMany("a path or a glob", (value) => isString(value) && value !== ""),
  case: oneOrMany("a description", isString),
  test: oneOrMany(
    "a description or a number",
    (value) => isString(value) || Number.isInteger(value),
  ),
  keyword: oneOrMany("a keyword", isString),
  location: oneOrMany("an instance location", isString),
  dialect: oneOrMany(
    'a dialect such as "2020-12"',
    (value) => isString(value) && !!findDialect(value),
  ),
  fails: oneOrMany(
    `one of ${FAILURE_KINDS.map(quote).join(", ")}`,
    (value) => FAILURE_KINDS.some((kind) => kind === value),
  ),
  message: ["a string", isString],
  when: oneOrMany('a trait such as "under anyOf"', isString),
  validityOnly: ["true or false", (value) => typeof value === "boolean"],
  anyOf: SELECTORS,
  except: SELECTORS,
};

/** The fields of a selector in `mustFail`. */
const TEST_FIELDS = {
  suite: FIELDS.suite,
  file: FIELDS.file,
  case: FIELDS.case,
  test: FIELDS.test,
};

/** The fields of a selector in `signatures`. */
const SIGNATURE_FIELDS = {
  fails: FIELDS.fails,
  message: FIELDS.message,
  keyword: FIELDS.keyword,
  when: FIELDS.when,
  dialect: FIELDS.dialect,
  validityOnly: FIELDS.validityOnly,
};

/** The fields of an entry that do not say which results it covers. */
const NOT_SELECTING: readonly string[] = ["reason", "except", "mustFail", "signatures"];

const REASON: Field = [
  "a string that says why it fails",
  (value) => isString(value) && value.trim() !== "",
];

/** Reads the entries of a list. A mistake in one would change verdicts, so it stops the run. */
export function readKnownFailures(source: Source): KnownFailure[] {
  function refuse(path: Path, message: string): never {
    const { file, line, column } = source.problemAt(
      path,
      { rule: "shape", message, hint: "" },
      "key",
    );
    throw new CannotRun(`${file}:${line}:${column}: ${message}`);
  }

  /** `outerFails` is the way of failing that the selectors around this one name. */
  function checkSelector(
    selector: Json,
    path: Path,
    fields: Readonly<Record<string, Field>>,
    outerFails?: Json,
  ): void {
    if (!isObject(selector)) refuse(path, "An entry, and each selector in it, must be an object.");
    for (const [key, value] of Object.entries(selector)) {
      if (!Object.hasOwn(fields, key)) {
        const names = Object.keys(fields);
        refuse(
          [...path, key],
          `Unknown property ${quote(key)}. ${didYouMean(key, names)}Use ${names.join(", ")}.`,
        );
      }
      const [what, holds] = fields[key]!;
      if (!holds(value)) refuse([...path, key], `"${key}" must be ${what}.`);
    }
    if (Object.keys(selector).every((key) => NOT_SELECTING.includes(key))) {
      refuse(path, 'This selects everything. Add a "file", "case" or other selector.');
    }
    const traits = [selector.when as string | string[] | undefined ?? []].flat().flatMap(
      parseCondition,
    );
    const flaw = traits.map(flawOfTrait).find((flaw) => flaw);
    if (flaw) refuse([...path, "when"], flaw);
    const fails = selector.fails ?? outerFails;
    if (selector.message !== undefined && ![fails].flat().includes("error")) {
      refuse([...path, "message"], '"message" is about errors. Add "fails": "error".');
    }
    for (const key of ["anyOf", "except"]) {
      (selector[key] as Json[] | undefined)?.forEach((part, i) =>
        checkSelector(part, [...path, key, i], FIELDS, fails)
      );
    }
  }

  const version = member(source.value, "formatVersion") ?? 1;
  if (typeof version !== "number") {
    refuse(["formatVersion"], '"formatVersion" must be the number 1, 2, 3 or 4.');
  }
  if (!FORMAT_VERSIONS.includes(version)) {
    refuse(
      ["formatVersion"],
      "This release reads versions 1 to 4 of known-failures files. Upgrade annotation-tests.",
    );
  }
  const seenCases = member(source.value, "seenCases");
  if (seenCases !== undefined && !(isString(seenCases) && isSeenCasesText(seenCases))) {
    refuse(
      ["seenCases"],
      '"seenCases" is damaged. Delete it, and run with --update-known-failures to write it again.',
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
    checkSelector(entry, path, {
      ...FIELDS,
      mustFail: SELECTORS,
      signatures: SELECTORS,
      reason: REASON,
    });
    (member(entry, "mustFail") as Json[] | undefined)?.forEach((part, j) =>
      checkSelector(part, [...path, "mustFail", j], TEST_FIELDS)
    );
    (member(entry, "signatures") as Json[] | undefined)?.forEach((part, j) => {
      checkSelector(part, [...path, "signatures", j], SIGNATURE_FIELDS);
      const has = (key: string): boolean => member(part, key) !== undefined;
      if (!has("fails") || !["when", "keyword", "message"].some(has)) {
        refuse(
          [...path, "signatures", j],
          'A signature needs "fails", and one of "when", "keyword" and "message".',
        );
      }
    });
    if (member(entry, "reason") === undefined) {
      refuse(path, 'The entry needs a "reason" that says why it fails.');
    }
    positions.set(
      entry as unknown as KnownFailure,
      () => `${source.file}:${source.lines.position(source.nodeAt(path).start).line}`,
    );
  }
  return entries as unknown as KnownFailure[];
}

/** The `seenCases` of a list that `readKnownFailures` has accepted. */
export function readSeenCases(source: Source): string | undefined {
  return member(source.value, "seenCases") as string | undefined;
}
