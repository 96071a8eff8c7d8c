import { isObject, type JsonObject, type Path, valueAt } from "../format/json.ts";
import type { Source } from "../format/source.ts";
import { itemPaths } from "./case_model.ts";

export type PartKind = "file" | "case" | "test" | "assertion";

const BELOW: Readonly<Partial<Record<PartKind, [list: string, kind: PartKind]>>> = {
  file: ["suite", "case"],
  case: ["tests", "test"],
  test: ["assertions", "assertion"],
};

/** The file object and every case, test and assertion in it that is an object. */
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
