// The file of `--known-failures`: reading it, and saving and describing an update.

import { CannotRun } from "../system/errors.ts";
import { readRequiredSource, statIfPresent } from "../json/files.ts";
import { Source } from "../json/source.ts";
import { stringify } from "../json/stringify.ts";
import { clip, count, printable } from "../system/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import { FORMAT_VERSION, readKnownFailures } from "../known_failures/list_file.ts";
import type { Update } from "../known_failures/update.ts";
import type { Run } from "../run/run.ts";
import { printError } from "./terminal.ts";

/** What a run does with the file. */
export type Use = "read" | "update" | "preview";

const EMPTY = `{\n  "formatVersion": ${FORMAT_VERSION},\n  "knownFailures": []\n}\n`;

const MAX_REASONS = 20;

function readOrStart(path: string): Source {
  return statIfPresent(path) ? readRequiredSource(path) : new Source(path, EMPTY);
}

/** The entries of the file. One that is about to be written need not exist. */
export async function openKnownFailures(
  path: string | undefined,
  use: Use,
): Promise<KnownFailure[] | undefined> {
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
  return readKnownFailures(readOrStart(path));
}

/** A removed entry is shown whole, since its text is then nowhere else. */
function describeUpdate({ added, removed, narrowed, rewritten }: Update, use: Use): string[] {
  const did = (past: string, verb: string): string => use === "update" ? past : `Would ${verb}`;
  const entries = (n: number): string => count(n, "entry", "entries");
  const section = (heading: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`${heading}:`, ...lines.map((line) => `  ${printable(line)}`)] : [];
  const gone = (why: string): string[] =>
    removed.filter((removal) => removal.why === why).map(({ entry }) => stringify(entry));
  const reasons = (some: readonly KnownFailure[]): string[] =>
    some.map(({ reason }) => clip(reason, 76)).slice(0, MAX_REASONS).concat(
      some.length > MAX_REASONS ? "…" : [],
    );
  const [fixed, stale] = [gone("passes"), gone("stale")];
  return [
    ...section(`${did("Removed", "remove")} ${entries(fixed.length)} whose results pass`, fixed),
    ...section(`${did("Removed", "remove")} ${entries(stale.length)} that nothing matches`, stale),
    ...section(
      `${did("Kept", "keep")} ${entries(narrowed.length)} for tests outside this run, ` +
        "with exceptions for what passes",
      reasons(narrowed),
    ),
    ...rewritten.length > 0
      ? [`${did("Rewrote", "rewrite")} ${entries(rewritten.length)}, keeping every reason.`]
      : [],
    ...section(
      `${did("Wrote", "write")} ${entries(added.length)} for new failures`,
      reasons(added),
    ),
  ];
}

/** Makes the file agree with a finished run, and returns the entries that it then holds. */
export async function saveKnownFailures(path: string, run: Run, use: Use): Promise<KnownFailure[]> {
  const { updateKnownFailures } = await import("../known_failures/update.ts");
  const { retryingOnChange, save } = await import("./save.ts");
  // Read again, since someone may have edited the file while the tests ran.
  return await retryingOnChange(async () => {
    const source = readOrStart(path);
    const update = updateKnownFailures(source, run);
    const lines = describeUpdate(update, use);
    if (use === "preview") {
      const { diffOf } = await import("./test_files.ts");
      printError(await diffOf(source, update.text) + lines.map((line) => `${line}\n`).join(""));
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
