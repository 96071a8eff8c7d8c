import assert from "node:assert/strict";
import { accepts } from "../check/testdata/marked.ts";
import { newFileText } from "./add_case.ts";
import { makeCase } from "./new_case.ts";

function make(schema, instances: unknown[], more = {}) {
  return makeCase({
    description: "a case",
    schema,
    instances: instances.map((value) => [{ value }, "value"]),
    ...more,
  });
}

async function made(schema, instances: unknown[], more = {}) {
  const result = await make(schema, instances, more);
  assert.equal(result.refusal, undefined);
  await accepts(newFileText("test.json", [result.value]));
  const rows = result.value.tests.map(({ assertions }) =>
    assertions.map(({ location, keyword, expected }) =>
      `${location} ${keyword} ${Object.keys(expected)}`
    )
  );
  return { compatibility: result.value.compatibility, rows, notes: result.notes };
}

Deno.test("a new case asserts what applies, sorted, and {} for what does not", async () => {
  const schema = {
    anyOf: [{ type: "object", title: "A" }, { title: "B" }],
    properties: { a: { default: 1 }, b: { not: { default: 2, type: "string" } } },
  };
  assert.deepEqual((await made(schema, [{ b: 1 }, 1])).rows, [
    [" title #/anyOf/1,#/anyOf/0", "/b default ", "/a default "],
    [" default ", " title #/anyOf/1"],
  ]);
});

Deno.test("a new case claims the widest range that holds", async () => {
  const title = { title: "A" };
  const ranges: [schema: object, instance: unknown, compatibility: string | undefined][] = [
    [title, 1, undefined],
    [{ allOf: [title] }, 1, "4"],
    [{ contains: title }, [1, 2], "6"],
    [{ readOnly: true }, 1, "7"],
    [{ ...title, $ref: "#/$defs/a", $defs: { a: title } }, 1, "2019"],
    [{ prefixItems: [title] }, [1], "2020"],
    [{ items: [title] }, [1], "<=2019"],
    [{ $ref: "#/definitions/a", definitions: { a: title } }, 1, "<=2020"],
    [{ dependencies: { a: title } }, { a: 1 }, "<=7"],
    [{ "x-colour": 1 }, 1, "2020"],
    [{ colour: 1 }, 1, "=2020"],
    [{ contains: true, unevaluatedItems: title }, [1], "2020"],
    [{ $dynamicRef: "a", $defs: { a: { $dynamicAnchor: "a", ...title } } }, 1, "9999"],
  ];
  for (const [schema, instance, compatibility] of ranges) {
    assert.equal(
      (await made(schema, [instance])).compatibility,
      compatibility,
      JSON.stringify(schema),
    );
  }
});

Deno.test("external schemas give keys by retrieval URI", async () => {
  const { rows } = await made({ $ref: "urn:a:b" }, [1], {
    externalSchemas: { "urn:a:b": { title: "A" } },
  });
  assert.deepEqual(rows, [[" title urn:a:b#"]]);
});

Deno.test("the author is told of an invalid instance, and of an assertion left out", async () => {
  assert.match(
    (await made({ type: "string", title: "A" }, [1])).notes.join(),
    /Instance 1 is invalid/,
  );
  assert.match(
    (await made({ title: "A", default: { $id: "a" } }, [1])).notes.join(),
    /no assertion on "default"/,
  );
});

Deno.test("no case is made from a schema that is faulty, bare or beyond the reference", async () => {
  assert.match((await make({ title: 1 }, [1])).refusal!, /\/schema\/title/);
  assert.match((await make({ type: "string" }, [1])).refusal!, /no annotation keyword/);
  assert.match((await make({ extends: { title: "A" } }, [1])).refusal!, /no draft 3/);
});
