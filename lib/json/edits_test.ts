import assert from "node:assert/strict";
import { applyEdits, changeChildren, reorder } from "./edits.ts";
import { Source } from "./source.ts";

function changed(text: string, remove: number[], ...values: unknown[]): string {
  const source = new Source("a.json", text);
  const edit = changeChildren(source, source.root!, {
    remove: remove.map((i) => source.root!.children![i]!),
    add: values.map((value) => ({ value })),
  });
  return applyEdits(text, [edit]);
}

Deno.test("an addition takes the layout of its neighbours", () => {
  assert.equal(changed("[1,2.0]", [], 3), "[1,2.0, 3]");
  assert.equal(changed("[\r\n\t1\r\n]\r\n", [], { a: 1 }), '[\r\n\t1,\r\n\t{ "a": 1 }\r\n]\r\n');
  assert.equal(changed("[]", [], 1, 2), "[\n  1,\n  2\n]");
});

Deno.test("a removal takes one comma with it, wherever the child stands", () => {
  const text = "[\n  1,\n  2,\n  3\n]";
  assert.deepEqual([[0], [1], [2], [0, 1, 2]].map((remove) => changed(text, remove)), [
    "[\n  2,\n  3\n]",
    "[\n  1,\n  3\n]",
    "[\n  1,\n  2\n]",
    "[]",
  ]);
});

Deno.test("reordering moves members and leaves the space between them", () => {
  const source = new Source("a.json", '{ "a": 1.0,\n\n  "b" :2 }');
  assert.equal(
    applyEdits(source.text, [reorder(source, source.root!, source.root!.children!.toReversed())]),
    '{ "b" :2,\n\n  "a": 1.0 }',
  );
});
