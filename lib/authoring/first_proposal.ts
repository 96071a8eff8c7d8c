import { itemPaths } from "../check/case_model.ts";
import { applyEdits, type Edit, layoutAt, replace, textOf } from "../format/edits.ts";
import { member, type Path, valueAt } from "../format/json.ts";
import { Source } from "../format/source.ts";
import { plainPointer } from "../locations/uri.ts";
import { topicOf } from "./add_case.ts";

function* editsToCase(source: Source, path: Path): Generator<Edit> {
  const value = valueAt(source.value, path);
  for (const [old, name] of [["title", "description"], ["subjects", "tests"]] as const) {
    const isFree = member(value, old) !== undefined && member(value, name) === undefined;
    if (isFree) yield replace(source.nodeAt([...path, old]).key!, `"${name}"`);
  }
  for (const subject of itemPaths(source, [...path, "subjects"])) {
    for (const assertion of itemPaths(source, [...subject, "assertions"])) {
      const location = valueAt(source.value, [...assertion, "location"]);
      const pointer = typeof location === "string" && location.startsWith("#")
        ? plainPointer(location)
        : undefined;
      if (pointer !== undefined) {
        yield replace(source.nodeAt([...assertion, "location"]), JSON.stringify(pointer));
      }
    }
  }
}

/** Turns a file of the first proposal into one of the array format, keeping its text but for the indentation. */
export function wrapFirstProposal(original: Source): Source {
  const isList = Array.isArray(original.value);
  const edits = (isList ? itemPaths(original, []) : [[]]).flatMap((
    path,
  ) => [...editsToCase(original, path)]);
  const source = new Source(original.file, applyEdits(original.text, edits), original.encoding);
  const root = source.root!;
  const { unit, eol } = layoutAt(source, root.start);
  // No JSON string holds a raw line break, so this indents structure alone.
  const indented = (text: string): string => text.replace(/\r\n|\r|\n/g, `$&${unit}`);
  const suite = isList ? textOf(source, root) : `[${indented(eol + textOf(source, root))}${eol}]`;
  const members = `${eol}"description": ${
    JSON.stringify(topicOf(source.file))
  },${eol}"suite": ${suite}`;
  return new Source(
    source.file,
    applyEdits(source.text, [replace(root, `{${indented(members)}${eol}}`)]),
    source.encoding,
  );
}
