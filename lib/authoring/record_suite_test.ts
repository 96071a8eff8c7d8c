import assert from "node:assert/strict";
import { listParts } from "../check/parts.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { applyEdits, changeChildren } from "../json/edits.ts";
import { Source } from "../json/source.ts";
import { record } from "./record.ts";

const assertionsOf = (source: Source) =>
  [...listParts(source)].filter(({ kind }) => kind === "assertion");

Deno.test("record gives back every required assertion of the bundled suite", () => {
  const files = bundledFiles().filter(({ name }) => !name.startsWith("optional/"));
  assert.notEqual(files.length, 0);
  for (const original of files.map(({ read }) => read())) {
    const removals = assertionsOf(original).map(({ path }) =>
      changeChildren(original, original.nodeAt(path), {
        remove: [original.nodeAt([...path, "expected"])],
      })
    );
    const { text, changed } = record(
      new Source(original.file, applyEdits(original.text, removals)),
    );
    assert.equal(changed, removals.length, original.file);
    assert.deepEqual(new Source(original.file, text).value, original.value);
  }
});
