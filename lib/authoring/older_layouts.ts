// Converts the parts of the older formats other than `expected`: the names of members, the
// spelling of locations, and the object around the cases.

import { itemPaths, listParts } from "../check/parts.ts";
import { applyEdits, type Edit, layoutAt, replace, sliceText } from "../json/edits.ts";
import { isString, member, type Path, valueAt } from "../json/json.ts";
import { Source } from "../json/source.ts";
import { plainPointer } from "../locations/uri.ts";
import { describeByFileName } from "./add_case.ts";

function withEdits(source: Source, edits: readonly Edit[]): Source {
  return edits.length > 0 ? new Source(source.file, applyEdits(source.text, edits)) : source;
}

/** Puts the one case, or the list of cases, of the first proposal into a file object. */
export function withFileObject(source: Source): Source {
  const root = source.root!;
  const { unit, eol } = layoutAt(source, root.start);
  // No JSON string holds a raw line break, so this indents structure alone.
  const indented = (text: string): string => text.replace(/\r\n|\r|\n/g, `$&${unit}`);
  const text = sliceText(source, root);
  const suite = Array.isArray(root.value) ? text : `[${indented(eol + text)}${eol}]`;
  const description = JSON.stringify(describeByFileName(source.file));
  const members = `${eol}"description": ${description},${eol}"suite": ${suite}`;
  return withEdits(source, [replace(root, `{${indented(members)}${eol}}`)]);
}

function renameKey(source: Source, path: Path, old: string, name: string): Edit[] {
  const value = valueAt(source.value, path);
  const isFree = member(value, old) !== undefined && member(value, name) === undefined;
  return isFree ? [replace(source.nodeAt([...path, old]).key!, `"${name}"`)] : [];
}

/** Turns each case's `subjects` into `tests`, and the `title` of each part into `description`. */
export function withCurrentNames(source: Source): Source {
  if (source.problems.length > 0 || !Array.isArray(member(source.value, "suite"))) return source;
  const withTests = withEdits(
    source,
    itemPaths(source, ["suite"]).flatMap((path) => renameKey(source, path, "subjects", "tests")),
  );
  const titled = [...listParts(withTests)].filter(({ kind }) => kind !== "assertion");
  return withEdits(
    withTests,
    titled.flatMap(({ path }) => renameKey(withTests, path, "title", "description")),
  );
}

/** Turns locations such as `#/a%20b` into plain pointers, and gives the paths of those assertions. */
export function withPlainLocations(source: Source): { source: Source; paths: Path[] } {
  const parts = source.problems.length > 0 ? [] : [...listParts(source)];
  const found = parts.flatMap(({ kind, path, value: { location } }) => {
    const isFragment = kind === "assertion" && isString(location) && location.startsWith("#");
    const pointer = isFragment ? plainPointer(location) : undefined;
    return pointer === undefined ? [] : [{ path, pointer }];
  });
  const edits = found.map(({ path, pointer }) =>
    replace(source.nodeAt([...path, "location"]), JSON.stringify(pointer))
  );
  return { source: withEdits(source, edits), paths: found.map(({ path }) => path) };
}
