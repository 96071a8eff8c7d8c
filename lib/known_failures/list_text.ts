// Edits the text of a known-failures file, so that whatever is not changed stays as it was written.

import { applyEdits, changeChildren, type Edit, replaceValue } from "../json/edits.ts";
import { type Json, member, valueAt } from "../json/json.ts";
import { Source } from "../json/source.ts";
import type { KnownFailure, Selector } from "../format/types.generated.ts";
import { FORMAT_VERSION } from "./list_file.ts";

/** Entries go by their place in the list. */
export interface Changes {
  remove: readonly number[];
  except: ReadonlyMap<number, readonly Selector[]>;
  add: readonly KnownFailure[];
}

function exceptionEdit(source: Source, index: number, selectors: readonly Selector[]): Edit {
  const path = ["knownFailures", index];
  return member(valueAt(source.value, path) as Json, "except") === undefined
    ? changeChildren(source, source.nodeAt(path), { add: [{ key: "except", value: selectors }] })
    : changeChildren(source, source.nodeAt([...path, "except"]), {
      add: selectors.map((value) => ({ value })),
    });
}

function versionEdit(source: Source): Edit {
  const root = source.nodeAt([]);
  if (member(source.value, "formatVersion") !== undefined) {
    return replaceValue(source, root, source.nodeAt(["formatVersion"]), FORMAT_VERSION);
  }
  const start = root.children![0]!.key!.start;
  const gap = source.text.slice(root.start + 1, start) || " ";
  return { start, end: start, text: `"formatVersion": ${FORMAT_VERSION},${gap}` };
}

export function editedList(source: Source, { remove, except, add }: Changes): string {
  if (remove.length + except.size + add.length === 0) return source.text;
  const exceptions = [...except].map(([index, selectors]) =>
    exceptionEdit(source, index, selectors)
  );
  const narrowed = new Source(source.file, applyEdits(source.text, exceptions));
  const list = narrowed.nodeAt(["knownFailures"]);
  return applyEdits(narrowed.text, [
    versionEdit(narrowed),
    changeChildren(narrowed, list, {
      remove: remove.map((index) => list.children![index]!),
      add: add.map((value) => ({ value })),
    }),
  ]);
}
