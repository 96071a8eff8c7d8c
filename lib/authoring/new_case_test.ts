import assert from "node:assert/strict";
import { accepts } from "../check/testdata/marked.ts";
import { newFileText } from "./add_case.ts";
import { makeCase } from "./new_case.ts";

const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const OPTIONAL = { isOptional: true };

function make(schema, instances: unknown[], more = {}, options = {}) {
  return makeCase({
    description: "a case",
    schema,
    instances: instances.map((value) => [{ value }, "value"]),
    ...more,
  }, options);
}

async function made(schema, instances: unknown[], more = {}, options = {}) {
  const result = make(schema, instances, more, options);
  assert.equal(result.refusal, undefined);
  await accepts(newFileText("test.json", [result.value]));
  const rows = result.value.tests.map(({ assertions }) =>
    assertions.map(({ location, keyword, expected }) =>
      `${location} ${keyword} ${Object.keys(expected)}`
    )
  );
  return { compatibility: result.value.compatibility, rows, warnings: result.warnings };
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
    [{ "x-colour": 1, ...title }, 1, undefined],
    [{ colour: 1, ...title }, 1, "<=2020"],
    [{ $schema: DRAFT_7, ...title }, 1, "=7"],
    [{ contains: true, unevaluatedItems: title }, [1], "2020"],
    [{ $dynamicRef: "a", $defs: { a: { $dynamicAnchor: "a", ...title } } }, 1, "9999"],
    [{ $dynamicRef: "#a", $defs: { a: { $dynamicAnchor: "a", ...title } } }, 1, "=2020"],
    [{ extends: title }, 1, "=3"],
    [{ type: [title, "string"] }, 1, "=3"],
    [{ multipleOf: 0.25, ...title }, 19.75, "4"],
    [{ enum: [{ $id: "urn:a:b" }, 1], ...title }, 1, undefined],
    [{ default: { $id: "a" } }, 1, undefined],
    [{ format: "email" }, "a@example.com", undefined],
    [{ format: "email" }, "nobody", "2019,<=2020"],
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

Deno.test("numbers are exact, so a price is a multiple of a cent", async () => {
  const { rows } = await made(
    { multipleOf: 0.01, title: "Price" },
    [19.99, 10000000000, 0.005],
    {},
    OPTIONAL,
  );
  assert.deepEqual(rows, [[" title #"], [" title #"], [" title "]]);
});

Deno.test("the values of applicators are asserted on request, from 2019-09 on", async () => {
  const schema = { properties: { a: { prefixItems: [true], contains: { const: 2 } } } };
  const instances = [{ a: [1, 2], b: 1 }];
  assert.match(make(schema, instances).refusal, /--applicators/);
  const { value } = make(schema, instances, {}, { applicators: true });
  assert.deepEqual(value.tests[0].assertions, [
    { location: "", keyword: "properties", expected: { "#": ["a"] } },
    { location: "/a", keyword: "prefixItems", expected: { "#/properties/a": 0 } },
    { location: "/a", keyword: "contains", expected: { "#/properties/a": [1] } },
  ]);
  const { compatibility } = await made({ properties: {} }, [{}], {}, { applicators: true });
  assert.equal(compatibility, "2019");
});

Deno.test("a near miss of a keyword gets a warning and no assertion", async () => {
  const schema = { title: "A", propertes: { a: { title: "B" } } };
  const { rows, warnings } = await made(schema, [{ a: 1 }], { description: "propertes" });
  assert.deepEqual(rows, [[" title #"]]);
  assert.match(warnings.join(), /"propertes" at # is not a keyword.*Did you mean "properties"/);
  assert.match(make({ titel: "A" }, [1]).warnings.join(), /Did you mean "title"/);
  for (const name of ["colour", "note", "name", "unit", "x-titel"]) {
    assert.deepEqual((await made({ [name]: 1 }, [1], {}, OPTIONAL)).rows, [[` ${name} #`]]);
  }
});

Deno.test("the author is told why an instance is invalid", async () => {
  const warningsOf = async (schema) => (await made(schema, [1])).warnings.join();
  assert.match(await warningsOf({ type: "string", title: "A" }), /Instance 1 .*is invalid.*`type`/);
  assert.equal(await warningsOf({ title: "A" }), "");
});

Deno.test("no case is made from a schema that is faulty or bare, or past a limit", () => {
  assert.match(make({ title: 1 }, [1]).refusal, /\/schema\/title/);
  assert.match(make({ type: "string" }, [1]).refusal, /no annotation keyword/);
  assert.match(make({ title: "A", $ref: "#" }, [1]).refusal, /leads back to itself/);
  const deep = JSON.parse("[".repeat(255) + "]".repeat(255));
  assert.match(make({ title: "A" }, [deep]).refusal, /nested more than 256/);
});

Deno.test("what a standard meta-schema annotates is not asserted", async () => {
  const schema = {
    allOf: [{ $ref: "http://json-schema.org/draft-07/schema#" }],
    title: "A",
    readOnly: true,
  };
  assert.deepEqual((await made(schema, [{ type: "string" }])).rows, [[" readOnly #"]]);
});

Deno.test("a misspelt type is refused, and not taken for draft 3", () => {
  assert.match(make({ title: "A", type: "strng" }, [1]).refusal, /does not allow "strng"/);
});

Deno.test("no open point is blamed for a dialect that the case does not suit", () => {
  const { warnings } = make({ prefixItems: [{ title: "A" }] }, [[1]], { compatibility: "7" });
  assert.deepEqual(warnings, []);
});

Deno.test("only an optional case asserts what the specification leaves open", async () => {
  const schema = { $schema: DRAFT_7, items: { title: "A", markdownDescription: "*A*" } };
  const { rows, warnings } = await made(schema, [[1, 2]]);
  assert.deepEqual(rows, [["/0 title #/items", "/1 title #/items"]]);
  assert.equal(warnings.filter((text) => /^Left out .*"markdownDescription"/.test(text)).length, 1);
  assert.match(make({ colour: 1 }, [1]).refusal, /folder named optional/);
  const optional = await made({ "x-colour": 1 }, [1], {}, OPTIONAL);
  assert.deepEqual([optional.rows, optional.compatibility], [[[" x-colour #"]], "2020"]);
  assert.match(optional.warnings.join(), /Kept 1 assertion on "x-colour".*unknown keyword/);
});

Deno.test("an instance whose validity is open gets no required assertion", () => {
  const { refusal } = make({ $schema: DRAFT_7, title: "A", format: "email" }, ["nobody"]);
  assert.match(refusal, /Instance 1 has no assertion that the specification requires/);
});

Deno.test("each bug that {} can catch gets one assertion, not one for each property", async () => {
  const titled = (...names) => Object.fromEntries(names.map((name) => [name, { title: name }]));
  const schema = {
    properties: titled("kept", "absent1", "absent2", "absent3"),
    anyOf: [{ properties: titled("a", "b"), required: ["z"] }, true],
    if: false,
    then: { properties: titled("c", "d") },
  };
  const { rows } = await made(schema, [{ kept: 1, a: 1, b: 1, c: 1, d: 1 }]);
  assert.deepEqual(rows, [
    ["/kept title #/properties/kept", "/a title ", "/c title ", "/absent1 title "],
  ]);
});

Deno.test("the author is told when a case expects no annotation at all", async () => {
  const schema = { properties: { a: { title: "A" } } };
  assert.match((await made(schema, [{}])).warnings.join(), /never reports an annotation passes/);
  assert.deepEqual((await made(schema, [{}, { a: 1 }])).warnings, []);
});

Deno.test("$schema and $id are left out, unless the case needs them", async () => {
  const head = { $schema: DRAFT_7, $id: "https://example.com/a", title: "A" };
  const keysAfter = async (schema, more = {}) => {
    await made(schema, [{ a: 1 }], more);
    return Object.keys(make(schema, [{ a: 1 }], more).value.schema);
  };
  assert.deepEqual(await keysAfter(head), ["title"]);
  assert.deepEqual(await keysAfter(head, { description: "$id changes nothing" }), ["$id", "title"]);
  assert.deepEqual(
    await keysAfter({ ...head, properties: { a: { $ref: "b" } } }, {
      externalSchemas: { "https://example.com/b": { title: "B" } },
    }),
    ["$id", "title", "properties"],
  );
});

Deno.test("all missing documents are named at once, with the flag that supplies them", () => {
  const { refusal } = make({ title: "A", allOf: [{ $ref: "urn:a:b#/x" }, { $ref: "urn:a:c" }] }, [
    1,
  ]);
  assert.match(refusal, /2 documents.*\n {2}--external urn:a:b=FILE\n {2}--external urn:a:c=FILE$/);
});

Deno.test("a mistyped $schema is not called a missing document", () => {
  const { refusal } = make({ $schema: DRAFT_7.replace("http", "https"), title: "A" }, [1]);
  assert.match(refusal, /^"\$schema" is .* such as "http:\/\/json-schema.org\/draft-07/);
});

Deno.test("the author is told in which dialects an implementation may refuse the schema", async () => {
  const schema = { $ref: "#/definitions/a", definitions: { a: { title: "A" } } };
  assert.match(
    (await made(schema, [1])).warnings.join(),
    /of draft2019-09 and draft2020-12 may refuse/,
  );
  assert.deepEqual((await made(schema, [1], { compatibility: "<=7" })).warnings, []);
});
