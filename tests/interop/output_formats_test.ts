// The reading of standard output, on what each library in adapters/ really gives.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { join as joinCommand } from "shlex";
import { startProcess } from "../../lib/adapters/process.ts";
import { LATEST } from "../../lib/format/dialects.ts";
import { SchemaIndex } from "../../lib/locations/schema_index.ts";
import { canonicalKey } from "../../lib/locations/subschema.ts";
import { ROOT, scratch } from "../support.ts";
import { setUp } from "./implementations.ts";

const PLAIN = {
  title: "root",
  properties: { format: { title: "named like a keyword" } },
  anyOf: [{ properties: { format: { title: "below a failure" } }, required: ["absent"] }, {
    title: "passes",
  }],
};
const PLAIN_ANNOTATIONS = [
  ["", "title", "#", "root"],
  ["", "title", "#/anyOf/1", "passes"],
  ["/format", "title", "#/properties/format", "named like a keyword"],
];

const CONTENT = {
  $ref: "#/$defs/a",
  $defs: { a: { format: "date", contentMediaType: "a/b", contentSchema: { title: "inner" } } },
};
const CONTENT_ANNOTATIONS = [
  ["", "contentMediaType", "#/$defs/a", "a/b"],
  ["", "contentSchema", "#/$defs/a", { title: "inner" }],
  ["", "format", "#/$defs/a", "date"],
];

/** The annotations that the harness reads from a program's reply, but for those of `properties`. */
async function annotations(command: string, schema: object, instance: unknown): Promise<unknown> {
  const program = await startProcess(command, { label: command, timeout: 60_000, log() {} });
  try {
    const [outcome] = await program.run({
      description: "a case",
      schema,
      dialect: LATEST.uri,
      externalSchemas: {},
      tests: [{ description: "a test", instance }],
      output: "annotations",
      keepsAnswers: true,
    });
    assert.equal(outcome.kind, "evaluated", outcome.message);
    assert.ok("output" in JSON.parse(outcome.answer));
    const index = new SchemaIndex({ schema }, LATEST);
    return outcome.annotations.filter(({ keyword }) => keyword !== "properties")
      .map(({ instanceLocation, keyword, schemaLocation, value }) => [
        instanceLocation,
        keyword,
        canonicalKey(index.resolve(schemaLocation)),
        value,
      ]).sort((a, b) => a.slice(0, 3).join(" ") < b.slice(0, 3).join(" ") ? -1 : 1);
  } finally {
    await program.close();
  }
}

async function assertReads(command: string): Promise<void> {
  assert.deepEqual(await annotations(command, PLAIN, { format: 1 }), PLAIN_ANNOTATIONS);
  assert.deepEqual(await annotations(command, CONTENT, "text"), CONTENT_ANNOTATIONS);
}

const adapterCommand = (name: string): string =>
  joinCommand([join(ROOT, "adapters", name, "run.sh")]);

/** A Python adapter's call for its output, and the library's other formats. */
const OTHER_FORMATS: Record<string, [call: string, others: string[]]> = {
  "jschon": ['output("basic")', ['output("detailed")', 'output("verbose")']],
  "jsonschema-rs": ["evaluation.list()", ["evaluation.hierarchical()"]],
};

for (const name of ["jschon", "jsonschema-rs", "networknt", "sourcemeta"]) {
  Deno.test(`the output of ${name} is read`, async (t) => {
    await setUp(name);
    await assertReads(adapterCommand(name));
    const [call, others = []] = OTHER_FORMATS[name] ?? [];
    for (const other of others) {
      await t.step(other, async () => {
        const source = readFileSync(join(ROOT, "adapters", name, "adapter.py"), "utf8");
        assert.ok(source.includes(call));
        using folder = scratch({ "adapter.py": source.replace(call, other) });
        const python = join(ROOT, "adapters", name, ".build/bin/python");
        await assertReads(joinCommand([python, join(folder.path, "adapter.py")]));
      });
    }
  });
}

// It collects neither `format` nor the content keywords.
Deno.test("the output of kaptinlin is read", async () => {
  await setUp("kaptinlin");
  assert.deepEqual(
    await annotations(adapterCommand("kaptinlin"), PLAIN, { format: 1 }),
    PLAIN_ANNOTATIONS,
  );
});
