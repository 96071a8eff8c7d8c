// The parts of a test file: the file object, its cases, their tests and their assertions.

import { isObject, type Json, type JsonObject, member, type Path, valueAt } from "../json/json.ts";
import type { Source } from "../json/source.ts";

export type PartKind = "file" | "case" | "test" | "assertion";

const BELOW: Readonly<Partial<Record<PartKind, [list: string, kind: PartKind]>>> = {
  file: ["suite", "case"],
  case: ["tests", "test"],
  test: ["assertions", "assertion"],
};

/** The items of an object's list; none if that is something else. */
export function listItems(holder: Json | undefined, list: string): Json[] {
  const items = member(holder, list);
  return Array.isArray(items) ? items : [];
}

/** The paths of the items of an array; none if the value is something else. */
export function itemPaths(source: Source, path: Path): Path[] {
  const items = valueAt(source.value, path);
  return Array.isArray(items) ? items.map((_, i) => [...path, i]) : [];
}

export interface FilePart {
  kind: PartKind;
  path: Path;
  value: JsonObject;
}

/** The object of an annotation file, and every case, test and assertion in it that is an object. */
export function listParts(source: Source): FilePart[] {
  const parts: FilePart[] = [];
  function visit(kind: PartKind, path: Path, value: Json | undefined): void {
    if (!isObject(value)) return;
    parts.push({ kind, path, value });
    const [list, inner] = BELOW[kind] ?? [];
    if (list) listItems(value, list).forEach((item, i) => visit(inner!, [...path, list, i], item));
  }
  visit("file", [], source.value);
  return parts;
}
