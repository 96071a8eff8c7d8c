import assert from "node:assert/strict";
import * as fc from "fast-check";
import { DIALECTS } from "../format/dialects.ts";
import { parseJson } from "../json/parse.ts";
import { KEYWORDS } from "../locations/keywords.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { byKeywordRules } from "./keyword_rules.ts";
import { evaluate } from "../reference/mod.ts";

const { schema: schemas } = fc.letrec((tie) => ({
  schema: fc.dictionary(fc.constantFrom("a", ...KEYWORDS.map(({ name }) => name)), tie("value"), {
    maxKeys: 2,
  }),
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false, -1, 1, 1.5, "string", "#a", [], ["a"], {}),
    tie("schema"),
    fc.array(tie("schema"), { maxLength: 2 }),
  ),
}));

/** JSON texts of values that are nearly alike. */
const VALUES = [
  ...["1", "1.0", "1.5", "0", "-1", "1.00000000000000000001", "true", "null", '"string"', '"#a"'],
  ...["{}", '{ "a": {} }', '{ "a": true }', '{ "a": ["b"] }', '{ "a": { "title": 1 } }'],
  ...["[]", "[{}]", "[{}, {}]", "[true]", '["string"]', '[{ "title": 1 }]', '{ "title": 1 }'],
];

for (const dialect of DIALECTS) {
  Deno.test(`going by keyword gives what the whole meta-schema of ${dialect.name} gives`, async () => {
    const index = new SchemaIndex({ schema: { $ref: dialect.uri } }, dialect);
    const replace = byKeywordRules(index, index.resolve(dialect.uri)!);
    const seen = new Set();
    await fc.assert(
      fc.property(schemas, (schema) => {
        const { valid } = evaluate(index, [{ schema }, "schema"], { assertFormats: false });
        const short = evaluate(index, [{ schema }, "schema"], { assertFormats: false, replace });
        assert.equal(short.valid, valid);
        seen.add(valid);
      }),
      { seed: 11, numRuns: 1_500 },
    );
    assert.equal(seen.size, 2);
  });

  Deno.test(`in ${dialect.name}, no value passes because another has passed before it`, () => {
    const index = new SchemaIndex({ schema: { $ref: dialect.uri } }, dialect);
    const replace = byKeywordRules(index, index.resolve(dialect.uri)!);
    for (const name of new Set(KEYWORDS.map(({ name }) => name))) {
      for (const value of [...VALUES, ...VALUES.toReversed()]) {
        const text = `{ "schema": { "properties": { "a": { "${name}": ${value} } } } }`;
        const slot = [parseJson(text).root.value, "schema"];
        const { valid } = evaluate(index, slot, { assertFormats: false });
        assert.equal(evaluate(index, slot, { assertFormats: false, replace }).valid, valid, text);
      }
    }
  });
}
