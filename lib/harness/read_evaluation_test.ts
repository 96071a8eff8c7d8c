import assert from "node:assert/strict";
import { snapshot } from "../adapters/module/snapshot.ts";
import { gaveOnlyValidity, type Job } from "./implementation.ts";
import { MODULE_FIELDS, PROGRAM_FIELDS, readEvaluation } from "./read_evaluation.ts";

const JOB: Job = {
  description: "",
  schema: { title: "A" },
  dialect: "",
  externalSchemas: {},
  tests: [],
  output: "annotations",
};
const FLAG_JOB: Job = { ...JOB, output: "flag" };
const TITLE_UNIT = { keywordLocation: "/title", instanceLocation: "", annotation: "A" };

const fromModule = (answer: unknown, job = JOB) =>
  readEvaluation(structuredClone(snapshot(answer, job)).answer, job, MODULE_FIELDS);
const fromProgram = (answer: unknown, job = JOB) => readEvaluation(answer, job, PROGRAM_FIELDS);

for (const [kind, read] of Object.entries({ module: fromModule, program: fromProgram })) {
  Deno.test(`when a ${kind} is asked only for validity, nothing else is an error`, () => {
    for (const valid of [true, false]) {
      const junk = [{ annotations: 7 }, { annotations: [{}] }, { output: { valid: !valid } }];
      for (const answer of [valid, ...junk.map((fields) => ({ valid, ...fields }))]) {
        assert.deepEqual(read(answer, FLAG_JOB), { kind: "evaluated", valid, annotations: [] });
      }
    }
    assert.equal(read({ valid: "true" }, FLAG_JOB).kind, "errored");
  });

  Deno.test(`a ${kind}'s result with only its validity is told from an empty list`, () => {
    for (const answer of [true, { valid: true }, { valid: true, output: { valid: true } }]) {
      assert.ok(gaveOnlyValidity(read(answer)), JSON.stringify(answer));
    }
    const others = [false, { valid: false }, { valid: true, annotations: [] }, {
      valid: true,
      output: { valid: true, annotations: [] },
    }];
    for (const answer of others) assert.ok(!gaveOnlyValidity(read(answer)), JSON.stringify(answer));
    assert.match(read({ valid: true, output: { valid: true } }).whyNoAnnotations, /flag format/);
  });

  Deno.test(`a ${kind}'s empty list does not hide the annotations in its output`, () => {
    const both = (annotations: object[]) =>
      read({ valid: true, annotations: [], output: { valid: true, annotations } });
    assert.match(both([TITLE_UNIT]).message, /"annotations" is empty, but "output" holds/);
    assert.equal(both([]).kind, "evaluated");
  });

  Deno.test(`a ${kind}'s faulty part is quoted on the second line`, () => {
    const rows = [
      [{ isValid: true }, 'The result: { "isValid": true }'],
      [{ valid: true, annotations: { title: "A" } }, '"annotations": { "title": "A" }'],
      [{ valid: true, annotations: [{ name: "title" }] }, 'The annotation: { "name": "title" }'],
      [
        { valid: true, output: { valid: true, details: [{ instanceLocation: "$.a" }] } },
        'The unit: { "instanceLocation": "$.a" }',
      ],
    ];
    for (const [answer, line] of rows) assert.equal(read(answer).message.split("\n")[1], line);
  });

  Deno.test(`a ${kind}'s own errors are kept, a few and short`, () => {
    const unit = { keywordLocation: "/items/type", instanceLocation: "/0" };
    const errors = (output: object) =>
      read({ valid: false, output: { valid: false, ...output } }, FLAG_JOB).errors;
    assert.deepEqual(errors({ errors: [{ ...unit, error: "no" }] }), ["/items/type at /0: no"]);
    assert.deepEqual(errors({ errors: [{ errors: [unit] }] }), ["/items/type at /0: failed"]);
    const details = [
      { valid: true, evaluationPath: "/not", errors: { type: "passed over" } },
      { valid: false, evaluationPath: "/items", instanceLocation: "/0", errors: { type: "no" } },
    ];
    assert.deepEqual(errors({ details }), ["/items/type at /0: no"]);
    assert.equal(errors({}), undefined);
    const many = Array.from({ length: 100 }, (_, i) => `${i} ${"x".repeat(1_000)}`);
    const kept = read({ valid: false, errors: many }).errors;
    assert.deepEqual(kept.map(({ length }) => length), Array(5).fill(201));
  });
}

Deno.test("a value that is not JSON is quoted by its type, even if it holds itself", () => {
  const value: unknown[] = [new Map(), () => {}];
  value.unshift(value);
  const annotations = [{ instanceLocation: "", keyword: "title", value }];
  assert.match(
    fromModule({ valid: true, annotations }).message,
    /not JSON\.\n.*"value": \[\[\[…\], <Map>, <Function>\], <Map>, <Function>\] \}$/,
  );
});
