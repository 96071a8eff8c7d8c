import assert from "node:assert/strict";
import { compileCase } from "../adapters/hyperjump/compile.ts";
import { isPlainlyValid } from "../adapters/hyperjump/plainly_valid.ts";
import { bundledFiles } from "../format/bundled_suite.ts";
import { DIALECTS, LATEST } from "../format/dialects.ts";
import { KEYWORDS } from "../locations/keywords.ts";
import { ROOT_URI } from "../locations/uri.ts";
import { DRAFT3_SHAPE } from "./draft3_shape.ts";
import { compileMetaSchema } from "./meta_validation.ts";

const VALUES = [
  null,
  true,
  0,
  -1,
  1.5,
  "",
  "a",
  "1",
  "_",
  "a b",
  "a\n",
  "string",
  "#",
  "#a",
  "#/$defs/a",
  "a#b",
  "urn:a:b",
  "https://a.b/c",
  "%",
  "(",
  [],
  ["a"],
  ["a", "a"],
  [1],
  [{}],
  [true],
  [{ title: 1 }],
  {},
  { a: {} },
  { a: true },
  { a: 1 },
  { a: ["b"] },
  { "(": {} },
  { title: 1 },
];

Deno.test("whatever counts as plainly valid passes the real meta-schema, in every dialect", async () => {
  const pairs = [...KEYWORDS.map(({ name }) => name), "x-a", "other"].flatMap((name) =>
    VALUES.map((value) => ({ [name]: value }))
  );
  const written = bundledFiles().flatMap(({ read }) =>
    read().value.suite.map(({ schema }) => schema)
  );
  const schemas = [...VALUES, ...pairs, ...written].filter((schema) =>
    schema?.$schema === undefined
  );
  for (const dialect of DIALECTS) {
    const input = dialect.release === 3
      ? { schema: DRAFT3_SHAPE, dialect: DIALECTS[3].uri }
      : { schema: { $ref: dialect.uri }, dialect: dialect.uri };
    const validate = await compileMetaSchema({
      ...input,
      retrievalUri: ROOT_URI,
      externalSchemas: {},
    });
    const plain = schemas.filter((schema) => isPlainlyValid(schema, dialect));
    assert.ok(plain.length > 200, dialect.name);
    for (const schema of plain) {
      assert.deepEqual(validate(schema), [], `${dialect.name} ${JSON.stringify(schema)}`);
    }
  }
});

Deno.test("a document's own $schema decides, and Hyperjump still refuses what is invalid", async () => {
  assert.deepEqual(
    [DIALECTS[1].uri, DIALECTS[2].uri, "urn:a:b"].map(($schema) =>
      isPlainlyValid({ $schema, not: true }, LATEST)
    ),
    [false, true, false],
  );
  const input = {
    schema: { items: { title: 1 } },
    dialect: LATEST.uri,
    retrievalUri: ROOT_URI,
    externalSchemas: {},
  };
  await assert.rejects(compileCase(input), /Invalid Schema/);
});
