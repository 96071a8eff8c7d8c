import assert from "node:assert/strict";
import { checkSource } from "./check_source.ts";
import { accepts, fileText, fixes, flags, type Parts, unmarked } from "./testdata/marked.ts";

const CHILD = {
  schema: '{ "properties": { "a b": { "title": "A" } } }',
  instance: '{ "a b": 1 }',
  location: '"/a b"',
  expected: '{ "#/properties/a%20b": "A" }',
};
const REF = {
  compatibility: '"2019"',
  schema: '{ "$ref": "#/$defs/a", "$defs": { "a": { "title": "A" }, "b": { "title": "B" } } }',
  expected: '{ "#/$defs/a": "A" }',
};
const BOTH = {
  compatibility: '"4"',
  schema: '{ "allOf": [{ "title": "A" }, { "title": "B" }] }',
  expected: '{ "#/allOf/1": "B", "#/allOf/0": "A" }',
};

Deno.test("the cases that these tests vary are correct", async () => {
  for (const parts of [CHILD, REF, BOTH]) await accepts(parts);
});

Deno.test("location-syntax suggests the pointer", async () => {
  await flags("location-syntax", { ...CHILD, location: '»"#/a%20b"' }, /Did you mean "\/a b"/);
  await flags("location-syntax", { ...CHILD, location: '»"a b"' }, /Did you mean "\/a b"/);
  await flags("location-syntax", { location: '»"/a~b"', expected: "{}" }, /"\/a~0b"/);
});

Deno.test("location-absent applies only when something is expected", async () => {
  await flags("location-absent", { ...CHILD, location: '»"/a%20b"' }, /Did you mean "\/a b"/);
  await flags("location-absent", { location: '»"/"' }, /Did you mean ""/);
  await flags("location-absent", { instance: "{}", location: '»"/constructor"' });
  await flags("location-absent", { instance: "[1]", location: '»"/length"' });
  await accepts({ ...CHILD, instance: "{}", expected: "{}" });
});

Deno.test("key-names-keyword is mended, and spares a keyword inside its namesake", async () => {
  await flags("key-names-keyword", { expected: '{ »"#/title": "A" }' }, /Write "#"/);
  await fixes({ ...REF, expected: '{ "#/$defs/a/title": "A" }' }, REF);
  await accepts({
    schema: '{ "properties": { "title": { "title": "A" } } }',
    instance: '{ "title": 1 }',
    location: '"/title"',
    expected: '{ "#/properties/title": "A" }',
  });
});

Deno.test("key-is-evaluation-path is mended to where the subschema is written", async () => {
  await flags(
    "key-is-evaluation-path",
    { ...REF, expected: '{ »"#/$ref": "A" }' },
    /"#\/\$defs\/a"/,
  );
  await fixes({ ...REF, expected: '{ "#/$ref/title": "A" }' }, REF);
});

Deno.test("key-unresolved suggests the nearest holder of the keyword", async () => {
  await flags(
    "key-unresolved",
    { ...REF, expected: '{ »"#/defs/a": "A" }' },
    /Did you mean "#\/\$defs\/a"/,
  );
  await flags("key-unresolved", { ...CHILD, expected: '{ »"/properties/a%20b": "A" }' });
  await flags("key-unresolved", {
    schema: '{ "default": { "title": "A" } }',
    expected: '{ »"#/default": "A" }',
  });
});

Deno.test("duplicate-place sees through spellings", async () => {
  await flags("duplicate-place", {
    ...CHILD,
    expected: '{ "#/properties/a%20b": "A", »"#/properties/a b": "A" }',
  });
});

Deno.test("key-lacks-keyword and key-wrong-value point at the key or the value", async () => {
  await flags("key-lacks-keyword", { ...REF, expected: '{ »"#": "A" }' });
  await flags(
    "key-lacks-keyword",
    { keyword: '"titel"', expected: '{ »"#": "A" }' },
    /Did you mean "title"/,
  );
  await flags(
    "key-wrong-value",
    { compatibility: '"=3"', expected: '{ "#": »["A"] }' },
    /is "A", not \["A"\]/,
  );
  const big = { schema: '{ "default": 12345678901234567890 }', keyword: '"default"' };
  await flags("key-wrong-value", { ...big, expected: '{ "#": »12345678901234567891 }' });
  await accepts({ schema: '{ "default": 1.0 }', keyword: '"default"', expected: '{ "#": 1 }' });
});

Deno.test("key-not-reached is for a subschema that no instance would bring there", async () => {
  await flags("key-not-reached", { ...REF, expected: '{ »"#/$defs/b": "B" }' });
  await flags("key-not-reached", {
    ...CHILD,
    compatibility: '"=3"',
    location: '""',
    expected: '{ »"#/properties/a%20b": "A" }',
  });
  await flags("key-not-reached", {
    compatibility: '"4"',
    schema: '{ "not": { "not": { "title": "A" } } }',
    expected: '{ »"#/not/not": "A" }',
  });
});

Deno.test("reference-disagrees is one problem for all dialects", async () => {
  await flags("reference-disagrees", { expected: "»{}" }, /also gives "A" from "#"/);
  await flags(
    "reference-disagrees",
    { ...BOTH, expected: '»{ "#/allOf/0": "A" }' },
    /"#\/allOf\/1"/,
  );
  await flags("reference-disagrees", {
    compatibility: '"4"',
    schema: '{ "anyOf": [{ "type": "string", "title": "A" }, {}] }',
    expected: '»{ "#/anyOf/0": "A" }',
  }, /`#\/anyOf\/0` does not annotate, because it fails `type`\. See draft2020-12 core/);
  await flags("reference-disagrees", {
    schema: '{ "type": "string", "title": "A" }',
    instance: "»1",
  }, /invalid/);
  await accepts({ schema: '{ "type": "string", "title": "A" }', expected: "{}" });
});

Deno.test("an applicator's value must be the one that it gives", async () => {
  const giving = (keyword: string, schema: string, instance: string, value: string) => ({
    compatibility: '"=2020"',
    schema: `{ "${keyword}": ${schema} }`,
    instance,
    keyword: `"${keyword}"`,
    expected: `{ "#": ${value} }`,
  });
  const trials = [
    ["properties", '{ "a": {} }', '{ "a": 1, "b": 2 }', '["a"]', "42", '["b"]'],
    ["properties", '{ "a": {}, "b": {} }', '{ "a": 1, "b": 2 }', '["b", "a"]', '["a"]'],
    ["additionalProperties", "{}", '{ "a": 1 }', '["a"]', '["z"]', "true"],
    ["items", "{}", "[1]", "true", "0", '"a"'],
    ["prefixItems", "[{}]", "[1]", "0", "1", "[0]"],
    ["contains", "{}", "[1]", "[0]", "[1]", "0"],
  ];
  for (const [keyword, schema, instance, right, ...wrong] of trials) {
    await accepts(giving(keyword, schema, instance, right));
    for (const value of wrong) {
      await flags("key-wrong-value", giving(keyword, schema, instance, `»${value}`));
    }
  }
});

Deno.test("an assertion that a standard meta-schema contributes to is refused, with the reason", async () => {
  const meta = "http://json-schema.org/draft-07/schema#";
  const parts = { compatibility: '"=7"', schema: `{ "$ref": "${meta}" }`, instance: "{}" };
  await flags(
    "key-unresolved",
    { ...parts, expected: `{ »"${meta}": "A" }` },
    /cannot be asserted/,
  );
  await flags("reference-disagrees", { ...parts, expected: "»{}" }, /cannot be asserted/);
});

Deno.test("contradiction blames the pair, not the reference", async () => {
  await flags("contradiction", {
    also: ['»{ "location": "", "keyword": "title", "expected": {} }'],
  }, /line 8/);
  await flags("contradiction", {
    expected: "{}",
    also: ['»{ "location": "", "keyword": "title", "expected": { "#": "A" } }'],
  });
  const secondTest =
    '}, { "instance": 1, "assertions": [»{ "location": "", "keyword": "title", "expected": {} }] }]\n  }';
  await flags("contradiction", fileText({}).replace("}]\n  }]", `${secondTest}]`));
});

Deno.test("repeated-assertion and misspelt-keyword warn of assertions that add nothing", async () => {
  await flags("repeated-assertion", {
    also: ['»{ "location": "", "keyword": "title", "expected": { "#": "A" } }'],
  });
  await flags("misspelt-keyword", { keyword: '»"tilte"', expected: "{}" }, /Did you mean "title"/);
  await accepts({ keyword: '"x-colour"', expected: "{}" });
});

Deno.test("non-canonical-key is mended", async () => {
  await flags("non-canonical-key", { ...CHILD, expected: '{ »"#/properties/a b": "A" }' });
  await fixes({ ...CHILD, expected: '{ "#/properties/a b": "A" }' }, CHILD);
  await fixes({ expected: '{ "": "A" }' }, {});
});

Deno.test("sort-order wants what is met last first, and is mended with the spelling", async () => {
  await flags("sort-order", { ...BOTH, expected: '{ »"#/allOf/0": "A", "#/allOf/1": "B" }' });
  await fixes({ ...BOTH, expected: '{ "#/allOf/%30": "A", "#/allOf/1": "B" }' }, BOTH);
});

Deno.test("sort-order follows the written text", async () => {
  const sorted = async (parts: Parts, ...keys: string[]) => {
    const map = (list: string[]) => `{ ${list.map((key) => `"${key}": "A"`).join(", ")} }`;
    const full = {
      compatibility: '"2019"',
      ...parts,
      schema: parts.schema!.replaceAll("T", '{ "title": "A" }'),
    };
    await accepts({ ...full, expected: map(keys) });
    await fixes({ ...full, expected: map(keys.toReversed()) }, { ...full, expected: map(keys) });
  };
  const a = { instance: '{ "a": 1 }', location: '"/a"' };
  await sorted(
    {
      ...a,
      schema:
        '{ "$ref": "#/$defs/b", "properties": { "a": T }, "$defs": { "b": { "properties": { "a": T } } } }',
    },
    "#/properties/a",
    "#/$defs/b/properties/a",
  );
  await sorted(
    {
      schema:
        '{ "$defs": { "a": T, "b": T }, "allOf": [{ "$ref": "#/$defs/b" }, { "$ref": "#/$defs/a" }] }',
    },
    "#/$defs/a",
    "#/$defs/b",
  );
  await sorted({ schema: '{ "allOf": [T], "title": "A" }' }, "#", "#/allOf/0");
  await sorted(
    { instance: '{ "1": 1, "2": 2 }', schema: '{ "dependentSchemas": { "2": T, "1": T } }' },
    "#/dependentSchemas/1",
    "#/dependentSchemas/2",
  );
  await sorted(
    {
      compatibility: '"=2019"',
      instance: "[1]",
      location: '"/0"',
      schema: '{ "unevaluatedItems": T, "contains": T }',
    },
    "#/unevaluatedItems",
    "#/contains",
  );
});

Deno.test("a subschema that is met twice may be listed by either turn", async () => {
  const twice = {
    compatibility: '"2019"',
    schema:
      '{ "allOf": [{ "$ref": "#/$defs/a" }, { "title": "B" }, { "$ref": "#/$defs/a" }], "$defs": { "a": { "title": "A" } } }',
  };
  await accepts({ ...twice, expected: '{ "#/$defs/a": "A", "#/allOf/1": "B" }' });
  await accepts({ ...twice, expected: '{ "#/allOf/1": "B", "#/$defs/a": "A" }' });
});

Deno.test("a mistake in one part of a case does not hide those in the others", async () => {
  const { problems } = await checkSource(unmarked({
    ...BOTH,
    expected: '{ "#/allOf/0": "A", "#/allOf/1": "B" }',
    also: [
      '{ "location": "x", "keyword": "title", "expected": {} }',
      '{ "location": "", "keyword": "default" }',
    ],
  }));
  assert.deepEqual(problems.map(({ rule }) => rule), ["sort-order", "location-syntax", "shape"]);
});
