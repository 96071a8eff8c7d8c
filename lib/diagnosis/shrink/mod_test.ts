import assert from "node:assert/strict";
import { reference } from "../../adapters/reference.ts";
import { requireDialect } from "../../format/dialects.ts";
import { faulty } from "../../harness/testdata/faulty.ts";
import { stringify } from "../../json/stringify.ts";
import { rememberSpelling } from "../../json/written.ts";
import { findRetrievalUriDependence } from "../../locations/retrieval_uri.ts";
import { toExample } from "../mod.ts";
import { failureIn, losing, mutant, throwing } from "../testdata/bugs.ts";

async function shrunk(...given: Parameters<typeof failureIn>) {
  const { discrepancy, diagnoser } = await failureIn(...given);
  const result = await diagnoser.shrink(discrepancy);
  return { ...result, ...toExample(result.smallest), requests: diagnoser.requests };
}

const LOSES_NULL = losing(({ value }) => value === null);

Deno.test("what the failure does not need is removed, and the rest is made plain", async () => {
  const branches = [{ title: "first" }, { minimum: 2, title: "second", description: "d" }];
  const { schema, instance, isComplete } = await shrunk(
    mutant("any-of-stops-at-match"),
    { type: "object", properties: { size: { anyOf: branches }, name: { title: "Name" } } },
    [{ name: "n" }, { size: 17, name: "n" }],
  );
  assert.deepEqual([schema, instance, isComplete], [{ anyOf: [{}, { title: "T" }] }, 1, true]);
});

function largeSchema(special) {
  const numbers = [...Array(400).keys()];
  const definition = (n) => ({
    type: "object",
    markdownDescription: `Entry ${n}`,
    properties: {
      id: { pattern: "^[a-z]{1,8}$", format: "hostname" },
      size: n === 311 ? special : {},
    },
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    $id: "https://example.com/large",
    properties: Object.fromEntries(numbers.map((n) => [`p${n}`, { $ref: `#/definitions/d${n}` }])),
    definitions: Object.fromEntries(numbers.map((n) => [`d${n}`, definition(n)])),
  };
}

Deno.test("a large schema shrinks in a few requests, whether or not the faulty part is applied", async () => {
  const dialect = requireDialect("7");
  const instance = { p1: { id: "a" }, p311: { size: 1 } };
  const applied = await shrunk(LOSES_NULL, largeSchema({ default: null }), [instance], { dialect });
  assert.deepEqual(applied.schema, { default: null });
  assert.ok(applied.requests < 30, `${applied.requests}`);

  const refuses = throwing((text) => text.includes("maxLength") ? "No maxLength." : undefined);
  const unapplied = await shrunk(refuses, largeSchema({ maxLength: 9 }), [1], { dialect });
  assert.deepEqual(unapplied.schema, { maxLength: 1 });
  assert.ok(unapplied.requests < 150, `${unapplied.requests}`);
});

Deno.test("a wrong annotation that comes from a misjudged branch shrinks to that branch", async () => {
  const { smallest, reduced, schema } = await shrunk(
    mutant("format-asserted"),
    { anyOf: [{ format: "ipv4", title: "T" }, true] },
    ["x"],
  );
  assert.deepEqual([reduced.fails, smallest.fails], ["missing", "rejects"]);
  assert.deepEqual(Object.keys(schema), ["format"]);
});

Deno.test("no step leaves a case that depends on the retrieval URI of its root", async () => {
  const refuses = throwing((text) => text.includes('"$ref":"e"') ? "Cannot resolve." : undefined);
  const { smallest, schema } = await shrunk(
    refuses,
    { $id: "https://example.com/root", items: { $id: "//example.org/d", $ref: "e" } },
    [[1]],
    { externalSchemas: { "https://example.org/e": {} } },
  );
  assert.match(JSON.stringify(schema), /"\$ref":"e"/);
  assert.equal(findRetrievalUriDependence(smallest.sample.index), undefined);
});

Deno.test("a step rests on no open point that the original did not", async () => {
  // Without `contentMediaType`, it is open whether `contentSchema` annotates.
  const { schema } = await shrunk(
    losing(({ keyword }) => keyword === "contentSchema"),
    { contentMediaType: "application/json", contentSchema: { type: "object" } },
    ["{}"],
  );
  assert.deepEqual(schema, { contentMediaType: "text/plain", contentSchema: {} });
});

Deno.test("an error that hits a whole request is shown with the instance that causes it", async () => {
  const crashing = {
    ...reference,
    run: (job) =>
      job.tests.some(({ instance }) => Array.isArray(instance))
        ? Promise.resolve(job.tests.map(() => ({ kind: "errored", message: "It crashed." })))
        : reference.run(job),
  };
  const { instance, earlierInstances } = await shrunk(crashing, { title: "T" }, [1, [2, 3], "a"]);
  assert.deepEqual([instance, earlierInstances], [[], undefined]);
});

Deno.test("errors that differ only in a URI or a name of their case are the same error", async () => {
  const quoting = throwing((text) => {
    const name = /"properties":\{"(\w+)"/.exec(text)?.[1];
    return name && `Unknown property ${name} in https://example.com/${text.length}`;
  });
  const { schema } = await shrunk(quoting, {
    title: "T",
    properties: { colour: { type: "string" } },
  }, [1]);
  assert.deepEqual(schema, { properties: { a: {} } });
});

Deno.test("a number keeps its spelling while the rest shrinks", async () => {
  const instance = ["x", 4, 4];
  rememberSpelling(instance, "2", "4.0");
  const comparesTexts = {
    ...reference,
    run: (job) =>
      job.schema.uniqueItems && stringify(job.tests).includes("4.0")
        ? Promise.resolve([{ kind: "evaluated", valid: true, annotations: [] }])
        : reference.run(job),
  };
  const result = await shrunk(comparesTexts, { uniqueItems: true, minItems: 1 }, [instance]);
  assert.deepEqual([result.schema, stringify(result.instance)], [
    { uniqueItems: true },
    "[4, 4.0]",
  ]);
});

Deno.test("shrinking ends with its budget, or when told to, and says so", async () => {
  const given = [LOSES_NULL, { items: { items: { default: null, title: "T" } } }, [[[1, 2]]]];
  const { discrepancy, diagnoser } = await failureIn(...given);
  const { isComplete, sentence } = await diagnoser.diagnose(discrepancy, { budget: 2 });
  assert.deepEqual([diagnoser.requests, isComplete], [2, false]);
  assert.equal(sentence, "`default` is missing in a schema with `items` and `title`");
  const stopped = await diagnoser.shrink(discrepancy, { mustStop: () => true });
  assert.deepEqual([diagnoser.requests, stopped.smallest], [2, discrepancy]);
});

Deno.test("a failure that does not repeat is left as it is", async () => {
  let calls = 0;
  const { isRepeated, schema } = await shrunk(losing(() => calls++ === 0), { title: "Once" }, [1]);
  assert.deepEqual([isRepeated, schema], [false, { title: "Once" }]);
});

Deno.test("a hang is shrunk under a shorter limit, and then confirmed under the full one", async () => {
  const limits = [];
  const hanging = {
    ...reference,
    run(job) {
      if (!JSON.stringify(job.schema).includes("maxItems")) return reference.run(job);
      limits.push(job.timeout);
      const message = `Timed out after ${job.timeout ?? 10_000} ms.`;
      return Promise.resolve(job.tests.map(() => ({ kind: "errored", message })));
    },
  };
  const { schema } = await shrunk(hanging, { title: "T", items: { maxItems: 5 } }, [[[1]]]);
  assert.deepEqual(schema, { maxItems: 1 });
  assert.deepEqual([...new Set(limits.slice(1, -1)), limits.at(-1)], [1_000, undefined]);
  assert.ok(limits.length <= 18);
});

Deno.test("an annotation in the wrong place shrinks to the one that is missing from the right place", async () => {
  const moving = faulty((annotation) => [{ ...annotation, instanceLocation: "" }]);
  const { discrepancy, diagnoser } = await failureIn(moving, { items: { title: "T" } }, [[1]]);
  const { discrepancies } = await diagnoser.examiner.examine(discrepancy.sample);
  const { reduced, smallest } = await diagnoser.shrink(
    discrepancies.find(({ fails }) => fails === "extra")!,
  );
  assert.deepEqual([reduced.fails, smallest.fails], ["extra", "missing"]);
});

Deno.test("a recursion that the failure does not need is ended", async () => {
  const bug = losing(({ application }) => application.instanceLocation !== "");
  const { schema, instance } = await shrunk(bug, { title: "T", items: { $ref: "#" } }, [[1]]);
  assert.deepEqual([schema, instance], [{ items: { title: "T" } }, [1]]);
});

Deno.test("the target of a reference moves out of its applicator", async () => {
  const { schema } = await shrunk(
    losing(({ application }) => application.keyword === "$ref"),
    { properties: { a: { title: "T" }, b: { $ref: "#/properties/a" } } },
    [{ b: 1 }],
  );
  assert.deepEqual(schema, { $ref: "#/$defs/a", $defs: { a: { title: "T" } } });
});

Deno.test("a subschema that passes one value and fails another becomes a test for a string", async () => {
  const lastItemDecides = faulty(
    (annotation) => [annotation],
    ({ valid, applications: [root] }) => root.children.at(-1)?.valid ?? valid,
  );
  const { schema, instance } = await shrunk(lastItemDecides, { items: { uniqueItems: true } }, [
    [[1, 1], 1],
  ]);
  assert.deepEqual([schema, instance], [{ items: { type: "string" } }, [1, "a"]]);
});

Deno.test("a keyword that two subschemas must both have, or both lack, is removed from both", async () => {
  const mergesTwins = losing(({ application: { parent } }) => {
    const limits = parent?.children.map(({ subschema }) => subschema.schema.minimum) ?? [];
    return limits.length === 2 && limits[0] === limits[1];
  });
  const { schema } = await shrunk(
    mergesTwins,
    { allOf: [{ minimum: 1 }, { minimum: 1, title: "T" }] },
    [1],
  );
  assert.deepEqual(schema, { allOf: [{}, { title: "T" }] });
});
