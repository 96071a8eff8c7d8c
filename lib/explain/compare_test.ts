import assert from "node:assert/strict";
import { Ajv2020 } from "ajv/dist/2020.js";
import { reference } from "../adapters/reference.ts";
import { LATEST, requireDialect } from "../format/dialects.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { compareImplementation } from "./compare.ts";
import { largeSchema } from "./testdata/large_schema.ts";

function compare(implementation, schema, values, dialect = LATEST) {
  const instances = values.map((_, i) => ({ name: `i${i}`, slot: [values, String(i)] }));
  const index = new SchemaIndex({ schema }, dialect);
  return compareImplementation({ schema, externalSchemas: {}, instances, index }, implementation);
}

/** The reference in 2020-12, with `change` applied to each of its answers. */
function altered(change) {
  return {
    ...reference,
    dialects: [LATEST.uri],
    run: async (job) => (await reference.run(job)).map((outcome, i) => change(outcome, job, i)),
  };
}

const instancesIn = ({ occurrences }) => occurrences.map(({ instance }) => instance).join();

Deno.test("a bug of Ajv, which has no annotations, is shrunk by validity alone", async () => {
  const ajv = {
    ...reference,
    dialects: [LATEST.uri],
    run({ schema, tests }) {
      const validate = new Ajv2020({ strict: false, validateSchema: false, logger: false }).compile(
        schema,
      );
      return Promise.resolve(
        tests.map(({ instance }) => ({
          kind: "evaluated",
          valid: validate(instance),
          annotations: [],
        })),
      );
    },
  };
  const { schema, instance } = largeSchema(1_000, LATEST.uri, {
    schema: {
      type: "object",
      if: { properties: { unit: { const: "kg" } } },
      unevaluatedProperties: false,
    },
    instance: { unit: "kg" },
  });
  const { compared, differences } = await compare(ajv, schema, [instance]);
  assert.equal(compared, "validity");
  assert.deepEqual(differences.map(({ smallest }) => Object.keys(smallest.schema).sort()), [
    ["if", "unevaluatedProperties"],
  ]);
});

Deno.test("two bugs in one document give two differences, however often each shows", async () => {
  const faulty = altered((outcome) => ({
    ...outcome,
    annotations: outcome.annotations.filter(({ keyword, schemaLocation }) =>
      keyword !== "default" && !schemaLocation.includes("/oneOf/")
    ),
  }));
  const { schema, instance } = largeSchema(500, LATEST.uri, { schema: true, instance: 1 });
  const { differences } = await compare(faulty, schema, [instance]);
  assert.deepEqual(
    differences.map((
      { smallest, occurrences },
    ) => [Object.keys(smallest.schema), occurrences.length]),
    [[["oneOf"], 8], [["default"], 4]],
  );
});

Deno.test("a bug is found whether it needs annotations on or off", async () => {
  for (const output of ["flag", "annotations"]) {
    const faulty = altered((outcome, job, i) =>
      job.output === output && job.tests[i].instance === "" ? { ...outcome, valid: true } : outcome
    );
    const { differences } = await compare(faulty, { minLength: 1 }, ["a", ""]);
    assert.deepEqual(
      differences.map((found) => [instancesIn(found), found.annotationsOff, !!found.smallest]),
      [["i1", output === "flag", true]],
    );
  }
});

Deno.test("a bug that needs an earlier instance is found", async () => {
  const faulty = altered((outcome, _, i) => i > 0 ? { ...outcome, annotations: [] } : outcome);
  const { differences: [found] } = await compare(faulty, { title: "A" }, [1, 2]);
  assert.deepEqual([instancesIn(found), found.smallest.earlierInstances.length], ["i1", 1]);
});

Deno.test("an instance is not compared if its validity is open, or if the adapter skips it", async () => {
  const draft7 = requireDialect("7");
  const open = await compare(reference, { format: "email" }, ["a@example.com", "nobody"], draft7);
  const skipped = await compare(altered(() => ({ kind: "skipped", message: "No." })), {}, [1]);
  assert.deepEqual(
    [open, skipped].map((
      { notCompared, differences },
    ) => [notCompared.map(({ instance }) => instance), differences]),
    [[["i1"], []], [["i0"], []]],
  );
});
