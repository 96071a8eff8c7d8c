// The parts of a test file: the file object, its cases, their tests and their assertions.

import { isObject, type JsonObject, type Path, valueAt } from "../format/json.ts";
import type { Source } from "../format/source.ts";

export type PartKind = "file" | "case" | "test" | "assertion";

const BELOW: Readonly<Partial<Record<PartKind, [list: string, kind: PartKind]>>> = {
  file: ["suite", "case"],
  case: ["tests", "test"],
  test: ["assertions", "assertion"],
};

/** The paths of the items of an array; none if the value is something else. */
export function itemPaths(source: Source, path: Path): Path[] {
  const items = valueAt(source.value, path);
  return Array.isArray(items) ? items.map((_, i) => [...path, i]) : [];
}

/** The object of an annotation file, and every case, test and assertion in it that is an object. */
export function* partsOf(
  source: Source,
  kind: PartKind = "file",
  path: Path = [],
): Generator<{ kind: PartKind; path: Path; value: JsonObject }> {
  const value = valueAt(source.value, path);
  if (!isObject(value)) return;
  yield { kind, path, value };
  const [list, inner] = BELOW[kind] ?? [];
  for (const item of list ? itemPaths(source, [...path, list]) : []) {
    yield* partsOf(source, inner, item);
  }
}
