import assert from "node:assert/strict";
import { explainInstance } from "../explain/explain_instance.ts";
import { largeSchema } from "../explain/testdata/large_schema.ts";
import { LATEST } from "../format/dialects.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { explainReport } from "./explain.ts";
import { styleFor } from "./style.ts";

function show({ schema, instance }) {
  const index = new SchemaIndex({ schema }, LATEST);
  const explained = explainInstance(index, { name: "a.json", slot: [{ instance }, "instance"] });
  return explainReport({ dialect: LATEST.name, instances: [explained] }, styleFor(false));
}

Deno.test("locations with the same annotations share a block, as do the branches of a wide union", () => {
  const anyOf = [1, 2, 3, 4, 5].map((n) => ({ const: n, title: `Level ${n}` }));
  assert.equal(
    show({ schema: { items: { anyOf } }, instance: [2, 2, 2] }),
    `a.json is valid in draft2020-12.
It has 3 annotations.

Annotations
  /0 and 2 other locations
    from #/items/anyOf/1
      title: "Level 2"

Dropped annotations
  /0 and 2 other locations
    from 4 branches of #/items/anyOf
      4 annotations (title), because each branch fails "const"
`,
  );
});

Deno.test("the text for a large document is short, and says how to see the rest", () => {
  const text = show(largeSchema(5_000, LATEST.uri, { schema: true, instance: 1 }));
  const lines = text.split("\n");
  assert.ok(lines.length < 160, `${lines.length} lines`);
  assert.deepEqual(lines.filter((line) => line.length > 80), []);
  assert.match(text, /Annotations.*--location POINTER.*Dropped annotations.*--location POINTER/s);
});

Deno.test("names and values cannot send commands to a terminal", () => {
  const name = "\x1b[2J\u202e";
  const branch = { properties: { [name]: { title: name, [name]: 1, const: name } } };
  for (const schema of [branch, { anyOf: [branch, true] }]) {
    for (const value of [name, 1]) {
      const text = show({ schema, instance: { [name]: value } });
      assert.ok(text.includes("\\u001b") && !text.includes("\x1b") && !text.includes("\u202e"));
    }
  }
});
