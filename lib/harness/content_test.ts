import assert from "node:assert/strict";
import { classifyContent } from "./content.ts";

const caseWith = (test) => ({ description: "a", schema: {}, tests: [test] });
const ANNOTATED = caseWith({ instance: 1, assertions: [] });
const VALIDATED = caseWith({ description: "b", data: 1, valid: true });

const ROWS = {
  annotation: [
    { description: "a", suite: [ANNOTATED] },
    { description: "a", suite: 1 },
    { description: "a", suit: [] },
    { description: "a", Suite: {} },
    { description: "a", tests: [ANNOTATED] },
    { $schema: "http://json-schema.org/draft-07/schema#", type: "x", groups: [ANNOTATED] },
    { $schema: "../../schemas/file.schema.json", name: "a" },
    { description: "a" },
    { title: "a", schema: {}, subjects: [] },
    ANNOTATED,
    [ANNOTATED],
    {},
    [],
    null,
  ],
  validation: [[VALIDATED], [caseWith({ data: 1 })], [caseWith({ valid: 1 }), 1]],
  unified: [
    { description: "a", tests: [VALIDATED] },
    { description: "a", tests: [] },
    { description: "a", tsets: [VALIDATED] },
  ],
  output: [[caseWith({ data: 1, output: { basic: {} } })]],
  schema: [
    true,
    { type: "integer" },
    { $schema: "https://json-schema.org/v1" },
    { description: "a", required: ["suite"], properties: { suite: {}, tests: {} } },
    { properties: {}, examples: [{ description: "a", suite: [ANNOTATED] }, ANNOTATED] },
  ],
  other: [
    { name: "a", version: "1.0.0", type: "module", description: "a" },
    { tasks: {}, test: {} },
    { formatVersion: 1, cases: [{ description: "a", schema: {} }] },
    [1, 2],
  ],
};

for (const [content, values] of Object.entries(ROWS)) {
  Deno.test(`whole or broken, ${content} content is told from the rest`, () => {
    for (const value of values) {
      assert.equal(classifyContent(value), content, JSON.stringify(value));
    }
  });
}
