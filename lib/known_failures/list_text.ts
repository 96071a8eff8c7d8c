// Edits the text of a known-failures file, so that whatever is not changed stays as it was written.

import { applyEdits, changeChildren, type Edit, replaceValue } from "../json/edits.ts";
import { member } from "../json/json.ts";
import { Source } from "../json/source.ts";
import type { KnownFailure, Selector } from "../format/types.generated.ts";

function needsVersion3({ validityOnly, anyOf = [], except = [] }: Selector): boolean {
  return validityOnly !== undefined || [...anyOf, ...except].some(needsVersion3);
}

function findLowestVersion(entry: KnownFailure): number {
  return entry.signatures ? 4 : entry.mustFail || needsVersion3(entry) ? 3 : 2;
}

/** Raises `formatVersion` to the lowest version that has the fields of these entries. */
function raiseVersion(source: Source, entries: readonly KnownFailure[]): Edit[] {
  const version = Math.max(2, ...entries.map(findLowestVersion));
  const stated = member(source.value, "formatVersion") as number | undefined;
  const root = source.nodeAt([]);
  if (stated !== undefined) {
    return stated < version
      ? [replaceValue(source, root, source.nodeAt(["formatVersion"]), version)]
      : [];
  }
  const start = root.children![0]!.key!.start;
  const gap = source.text.slice(root.start + 1, start) || " ";
  return [{ start, end: start, text: `"formatVersion": ${version},${gap}` }];
}

/**
 * The text of a list after an update. `revised` has an item for each entry of `source`: the entry
 * itself, another to replace it, or `undefined` to remove it.
 */
export function editList(
  source: Source,
  revised: readonly (KnownFailure | undefined)[],
  add: readonly KnownFailure[],
): string {
  const entries = member(source.value, "knownFailures") as unknown as KnownFailure[];
  const remove = [...revised.keys()].filter((index) => !revised[index]);
  const replace = new Map(
    revised.flatMap((entry, index) => entry && entry !== entries[index] ? [[index, entry]] : []),
  );
  if (remove.length + replace.size + add.length === 0) return source.text;
  const before = source.nodeAt(["knownFailures"]);
  const replacements = [...replace].map(([index, entry]) =>
    replaceValue(source, before, before.children![index]!, entry)
  );
  const edited = new Source(source.file, applyEdits(source.text, replacements));
  const list = edited.nodeAt(["knownFailures"]);
  return applyEdits(edited.text, [
    ...raiseVersion(edited, [...replace.values(), ...add]),
    changeChildren(edited, list, {
      remove: remove.map((index) => list.children![index]!),
      add: add.map((value) => ({ value })),
    }),
  ]);
}

/** The text of a list with another value of `seenCases`, or without that field. */
export function replaceSeenCases(source: Source, seenCases: string | undefined): string {
  const before = member(source.value, "seenCases");
  if (before === seenCases) return source.text;
  return applyEdits(source.text, [
    changeChildren(source, source.nodeAt([]), {
      remove: before === undefined ? [] : [source.nodeAt(["seenCases"])],
      add: seenCases === undefined ? [] : [{ key: "seenCases", value: seenCases }],
    }),
  ]);
}
