import assert from "node:assert/strict";
import { bundledFiles } from "../format/bundled_suite.ts";
import { checkReport } from "./check_report.ts";
import { checkSource } from "./check_source.ts";
import { doubts, fileText, flags, type Parts, unmarked, verifies } from "./testdata/marked.ts";

const titled = (compatibility: string, keywords: string, instance = "1"): Parts => ({
  compatibility: `"${compatibility}"`,
  schema: `{ "title": "A", ${keywords} }`,
  instance,
});

Deno.test("the bundled suite has no problem, and at most 10 assertions are not fully verified", async () => {
  const files = [];
  for (const { read } of bundledFiles()) files.push(await checkSource(read()));
  const { problems, summary, unverified } = checkReport(files);
  assert.deepEqual(problems, []);
  assert.ok(summary.assertions > 1_900);
  assert.ok(unverified.length <= 10, JSON.stringify(unverified, null, 2));
});

Deno.test("what implementations get wrong is verified when right, and an error when not", async () => {
  const annotated: Parts[] = [
    {
      compatibility: '"=3"',
      schema: '{ "extends": { "title": "A" } }',
      expected: '{ "#/extends": "A" }',
    },
    {
      compatibility: '"=7"',
      schema: '{ "$ref": "#/definitions/a", "definitions": { "a": { "title": "A" } } }',
      expected: '{ "#/definitions/a": "A" }',
    },
    {
      compatibility: '"6"',
      schema: '{ "contains": { "title": "A" } }',
      instance: "[1, 2]",
      location: '"/1"',
      expected: '{ "#/contains": "A" }',
    },
    {
      compatibility: '"6"',
      schema: '{ "default": { "$id": "a" } }',
      keyword: '"default"',
      expected: '{ "#": { "$id": "a" } }',
    },
    titled(
      "3",
      '"patternProperties": { "(x)\\\\1": {}, "(y)\\\\1": {} }, "additionalProperties": false',
      '{ "yy": 1 }',
    ),
  ];
  for (const parts of annotated) {
    await verifies(parts);
    await flags("reference-disagrees", { ...parts, expected: "»{}" });
  }
  // An implementation that rounds numbers may reject this instance, so `{}` would not be an error.
  await verifies(titled("4", '"multipleOf": 0.01', "19.99"));
});

Deno.test("another allowed answer is unverified, in the dialects that allow it", async () => {
  await doubts(titled("4", '"type": "integer"', "1.0"), ["draft4"], /`1\.0` an integer/);
  await doubts(
    titled("=6", '"const": 9007199254740993', "9007199254740992"),
    ["draft6"],
    /64-bit float/,
  );
  await doubts({ compatibility: '"<=2"' }, [], /drafts 1 and 2/);
  // Of two open points that the evaluation meets, the reason names the one that matters.
  const both = { ...titled("=7", '"colour": 1, "format": "ipv4"', '"a"'), expected: "{}" };
  await doubts(both, ["draft7"], /^[^?]*`format`[^?]*\?$/);
  await flags("reference-disagrees", { ...titled("=7", '"colour": 1'), expected: "»{}" });
});

Deno.test("an assertion with an error is not also unverified", async () => {
  const wrong: Parts[] = [
    { expected: "{}" },
    { location: '"a"' },
    { schema: '{ "title": 1 }' },
    { compatibility: '"5"' },
    { ...titled("=4", '"type": "integer"', "1.0"), expected: '{ "#": "B" }' },
    titled("4", '"type": "integer", "minimum": 0, "exclusiveMinimum": true', "1.0"),
  ];
  for (const parts of wrong) {
    const { problems, unverified } = await checkSource(unmarked(parts));
    assert.deepEqual([problems.map(({ severity }) => severity), unverified], [["error"], []]);
  }
});

Deno.test("v1 takes only a plain name in $dynamicRef", async () => {
  const referring = (compatibility: string, name: string): Parts => ({
    compatibility,
    schema: `{ "$dynamicRef": ${name}, "$defs": { "t": { "$dynamicAnchor": "t", "title": "A" } } }`,
    expected: '{ "#/$defs/t": "A" }',
  });
  await flags("wrong-compatibility", referring('»"2020"', '"#t"'), /plain name.*"=2020"/);
  await flags("invalid-schema", referring('"9999"', '»"#t"'), /plain name/);
  await verifies(referring('"=2020"', '"#t"'));
  await verifies(referring('"9999"', '"t"'));
  await flags("unresolved-reference", {
    ...titled(
      "9999",
      '"$dynamicRef": »"t", "$defs": { "t": { "$id": "urn:a:t", "$dynamicAnchor": "t" } }',
    ),
  }, /passes through/);
});

Deno.test("a chain of references that doubles 30 times is unverified, with the limit", async () => {
  const links = Array.from({ length: 30 }, (_, n) => {
    const next = `{ "$ref": "#/$defs/${n + 1}" }`;
    return `"${n}": { "allOf": [${next}, ${next}] }`;
  });
  const chain = titled("=2020", `"$ref": "#/$defs/0", "$defs": { ${links}, "30": {} }`);
  await doubts(chain, ["draft2020-12"], /could not be evaluated.*applications/);

  const file = JSON.parse(fileText(chain));
  const [test] = file.suite[0].tests;
  file.suite[0].tests = [1, 2, 3, 4].map((instance) => ({ ...test, instance }));
  const { unverified } = await checkSource(unmarked(JSON.stringify(file)));
  assert.deepEqual(unverified.map(({ reason }) => /an earlier test/.test(reason)), [
    false,
    false,
    true,
    true,
  ]);
});

Deno.test("a pattern that never ends is unverified, and the other cases are checked", async () => {
  const slow = titled("2019", '"pattern": "^(x+x+)+y"', `"${"x".repeat(60)}"`);
  const { unverified, problems } = await checkSource(
    unmarked(fileText(slow, { description: '"b"', expected: "{}" })),
  );
  assert.deepEqual([unverified.length, problems.length], [1, 1]);
  assert.match(unverified[0].reason, /too long to match "\^\(x\+x\+\)\+y"/);
});

Deno.test("a file with countless mistakes lists a thousand, and says so", async () => {
  const also = Array(1_200).fill('{ "location": "a", "keyword": "title", "expected": {} }');
  const { problems } = await checkSource(unmarked({ also }));
  assert.deepEqual([problems.length, problems[0].rule], [1_001, "limit"]);
});

Deno.test("a case with a wrong compatibility has that error, and is not unverified too", async () => {
  const { problems, unverified } = await checkSource(unmarked({
    compatibility: '"7"',
    schema: '{ "deprecated": true }',
    keyword: '"deprecated"',
    expected: '{ "#": true }',
  }));
  assert.deepEqual([problems.map(({ rule }) => rule), unverified], [["wrong-compatibility"], []]);
});

Deno.test("what rests on undefined behaviour is unverified, unless it is optional", async () => {
  const parts = titled("=7", '"default": {}, "allOf": [{ "$ref": "#/default" }]');
  await doubts(parts, ["draft7"], /leaves undefined/);
  await verifies({ file: "tests/optional/a.json", text: fileText(parts) });
});
