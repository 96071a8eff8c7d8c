import assert from "node:assert/strict";
import { DIALECTS, LATEST } from "../../format/dialects.ts";
import { KEYWORDS } from "../../locations/keywords.ts";
import { keywordsOf } from "../../locations/subschema.ts";
import { schemaViolations } from "../../meta_validation/mod.ts";
import type { FairSample } from "../../diagnosis/sample.ts";
import { generateCase } from "./mod.ts";

const textOf = ({ schema, externalSchemas, instances }: FairSample) =>
  JSON.stringify([schema, externalSchemas, instances]);

for (const dialect of DIALECTS) {
  Deno.test(`cases in ${dialect.name} are valid, and make each keyword both pass and fail`, () => {
    const samples = Array.from({ length: 600 }, (_, i) => generateCase(1, i, [dialect]));
    for (const sample of samples) {
      assert.equal(schemaViolations(sample.index).length, 0, textOf(sample));
    }
    const traces = samples.flatMap(({ expectations }) => expectations.map(({ trace }) => trace));
    const valid = traces.filter((trace) => trace.valid).length / traces.length;
    assert.ok(valid > 0.65 && valid < 0.95, `${valid} of the instances are valid`);

    const applications = traces.flatMap((trace) => trace.applications);
    const seen = new Set(applications.flatMap(({ subschema, keyword, valid, failedKeywords }) => [
      `below ${keyword} ${valid}`,
      ...keywordsOf(subschema).map((name) => `${name} ${!failedKeywords.includes(name)}`),
    ]));
    // These only change what a neighbour does.
    const modifiers = /^(min|max)Contains$|^exclusiveM/;
    const wanted = KEYWORDS
      .filter(({ since, until }) => since <= dialect.release && dialect.release <= until)
      .flatMap(({ name, role }) =>
        role === "applicator" || role === "reference"
          ? [`below ${name} true`, `below ${name} false`]
          : role !== "assertion"
          ? []
          : modifiers.test(name) || (name === "required" && dialect.release === 3)
          ? [`${name} true`]
          : [`${name} true`, `${name} false`]
      );
    assert.deepEqual(wanted.filter((event) => !seen.has(event)), []);
  });
}

Deno.test("a seed and a number settle the case", () => {
  assert.equal(textOf(generateCase(7, 3, DIALECTS)), textOf(generateCase(7, 3, DIALECTS)));
  assert.notEqual(textOf(generateCase(7, 3, DIALECTS)), textOf(generateCase(8, 3, DIALECTS)));
  assert.notEqual(textOf(generateCase(7, 3, DIALECTS)), textOf(generateCase(7, 4, DIALECTS)));
});

Deno.test("avoided keywords are left out", () => {
  const avoided = new Set(["anyOf", "$ref", "minContains", "default", "unevaluatedProperties"]);
  for (let i = 0; i < 300; i++) {
    const used = generateCase(1, i, [LATEST], avoided).index.subschemas.flatMap(keywordsOf);
    assert.deepEqual(used.filter((keyword) => avoided.has(keyword)), []);
  }
});
