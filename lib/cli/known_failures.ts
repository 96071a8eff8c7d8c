// The file of `--known-failures`: reading it, and saving and describing an update.

import { CannotRun } from "../system/errors.ts";
import { statIfPresent } from "../system/files.ts";
import { readRequiredSource } from "../json/files.ts";
import { Source } from "../json/source.ts";
import { stringify } from "../json/stringify.ts";
import { clip, count, printable } from "../system/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { readKnownFailures, readSeenCases } from "../known_failures/list_file.ts";
import type { Update } from "../known_failures/update.ts";
import type { Run } from "../run/run.ts";
import { printError } from "./terminal.ts";

/** What a run does with the file. */
export type Use = "read" | "update" | "preview";

const EMPTY = '{\n  "formatVersion": 2,\n  "knownFailures": []\n}\n';

const MAX_REASONS = 20;

function readOrStart(path: string): Source {
  return statIfPresent(path) ? readRequiredSource(path) : new Source(path, EMPTY);
}

/** Reads the known-failures file. It may be missing if it is about to be written. */
export async function openKnownFailures(
  path: string | undefined,
  use: Use,
): Promise<{ entries: KnownFailure[]; seenCases: string | undefined } | undefined> {
  if (path === undefined) {
    if (use === "read") return undefined;
    throw new CannotRun(
      "--update-known-failures needs the file to write: add --known-failures FILE.",
    );
  }
  if (use === "read" && !statIfPresent(path)) {
    throw new CannotRun(
      `Cannot read ${path}: no such file. Add --update-known-failures to create it.`,
    );
  }
  if (use === "update") (await import("../system/write_file.ts")).requireWritable(path);
  const source = readOrStart(path);
  return { entries: readKnownFailures(source), seenCases: readSeenCases(source) };
}

/**
 * Lines that describe an update. A removed entry is shown whole, since its text is otherwise lost.
 */
function describeUpdate(update: Update, use: Use): string[] {
  const { added, extended, narrowed, fixed, stale, newCases } = update;
  const whole = (entries: readonly KnownFailure[]): string[] =>
    entries.map((entry) => stringify(entry));
  const reasons = (entries: readonly KnownFailure[]): string[] => [
    ...entries.slice(0, MAX_REASONS).map(({ reason }) => clip(reason, 96)),
    ...entries.length > MAX_REASONS ? ["…"] : [],
  ];
  const sections = [
    ["Removed", "remove", fixed, "whose results pass", whole],
    ["Removed", "remove", stale, "that nothing matches", whole],
    ["Narrowed", "narrow", narrowed, "that covered too much", reasons],
    ["Extended", "extend", extended, "to new failures of the same bug", reasons],
    ["Wrote", "write", added, "for new failures", reasons],
  ] as const;
  const lines = sections.flatMap(([did, verb, entries, which, show]) =>
    entries.length === 0 ? [] : [
      `${use === "update" ? did : `Would ${verb}`} ${
        count(entries.length, "entry", "entries")
      } ${which}:`,
      ...show(entries).map((line) => `  ${printable(line)}`),
    ]
  );
  const recorded = `${use === "update" ? "Recorded" : "Would record"} ${
    count(newCases, "case")
  } as seen.`;
  return newCases > 0 ? [...lines, recorded] : lines;
}

/** Makes the file agree with a finished run, and returns the entries that it then holds. */
export async function saveKnownFailures(
  path: string,
  run: Run,
  use: Use,
  signal: AbortSignal,
): Promise<KnownFailure[]> {
  const { updateKnownFailures } = await import("../known_failures/update.ts");
  const { retryingOnChange, save } = await import("./save.ts");
  // Read again, since someone may have edited the file while the tests ran.
  return await retryingOnChange(async () => {
    const source = readOrStart(path);
    const update = await updateKnownFailures(source, run);
    // The diagnosis was cut short, so the new entries would be worse than they need be.
    if (signal.aborted) return readKnownFailures(source);
    const lines = describeUpdate(update, use);
    if (use === "preview") {
      const { formatDiff } = await import("./test_files.ts");
      printError(await formatDiff(source, update.text) + lines.map((line) => `${line}\n`).join(""));
      return readKnownFailures(source);
    }
    const entries = readKnownFailures(new Source(path, update.text));
    const isChanged = update.text !== source.text || !statIfPresent(path);
    if (isChanged) await save(source, update.text);
    const total = `${path} ${isChanged ? "now" : "still"} has ${
      count(entries.length, "entry", "entries")
    }.`;
    printError(`${[...lines, total].join("\n")}\n`);
    return entries;
  });
}
