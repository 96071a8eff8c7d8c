import { accepts, fileText, fixes, flags } from "./testdata/marked.ts";

const GOOD = fileText({});

Deno.test("a correct file has no problem, comments and citations included", async () => {
  await accepts(GOOD);
  await accepts(
    GOOD.replace('"suite"', '"comment": "a", "suite"').replace(
      '"instance"',
      '"description": "b", "$comment": "c", "instance"',
    )
      .replace(
        '"schema"',
        '"specification": [{ "core": "7.7", "quote": "d" }, { "rfc3986": "5" }], "schema"',
      ),
  );
});

Deno.test("json-syntax names the cause at its place", async () => {
  await flags("json-syntax", '{\n  "a": 1»,\n}', /trailing comma/);
  await flags("json-syntax", '{\n  "a": [1»,\n  ]\n}', /trailing comma/);
  await flags("json-syntax", '{\n  »// why\n  "a": 1\n}', /no comments/);
  await flags("json-syntax", '{ "a": 1 »/* why */ }', /no comments/);
  await flags("json-syntax", '{\n  "a": 1\n  »"b": 2\n}', /comma is missing/);
  await flags("json-syntax", "{ »'a': 1 }", /double quotes/);
  await flags("json-syntax", "{ »“a”: 1 }", /typographic/);
  await flags("json-syntax", '{ "a": »True }', /"True" is not JSON/);
  await flags("json-syntax", '{ "a": »"\\d" }', /backslash/);
  await flags("json-syntax", "{\n»<<<<<<< HEAD\n}", /merge conflict/);
  await flags("json-syntax", '{ "a": [1»\n', /ends in the middle/);
  await flags("json-syntax", "»```json\n{}\n```", /code fence/);
  await flags("json-syntax", "»", /empty/);
});

Deno.test("duplicate-key points at the second key, at any depth", async () => {
  await flags("duplicate-key", { instance: '{ "a": 1, »"a": 2 }' });
  await flags("duplicate-key", { expected: '{ "#": "A", »"\\u0023": "A" }' });
  await accepts({ instance: '{ "__proto__": 1, "constructor": { "__proto__": 2 } }' });
});

Deno.test("limit refuses nesting past 256 levels", async () => {
  await flags("limit", `${"[".repeat(256)}»${"[".repeat(100_000)}`, /256/);
  await accepts({ instance: "[".repeat(240) + "]".repeat(240) });
});

Deno.test("unknown-property suggests the intended name, and is the only problem", async () => {
  await flags(
    "unknown-property",
    GOOD.replace('"expected"', '»"expcted"'),
    /Did you mean "expected"/,
  );
  await flags("unknown-property", GOOD.replace('"instance"', '»"data"'), /Did you mean "instance"/);
  await flags(
    "unknown-property",
    GOOD.replace('"suite"', '»"__proto__": 1, "suite"'),
    /Allowed here/,
  );
  await flags("unknown-property", GOOD.replace('"suite"', '»"a#%\\n": 1, "suite"'));
  const misspelt = fileText({
    compatibility: '"2020"',
    schema: '{ "title": "A", "prefixItems": [true] }',
  });
  await flags(
    "unknown-property",
    misspelt.replace('"compatibility"', '»"compatability"'),
    /"compatibility"/,
  );
});

Deno.test("shape reports wrong types and missing properties", async () => {
  await flags("shape", "»[]", /holds an array/);
  await flags("shape", "»null", /holds null/);
  await flags("shape", '»{ "description": "" }', /no "suite"/);
  await flags("shape", '{ "description": "", "suite": [»1, »null] }', /Each item of "suite"/);
  await flags("shape", { compatibility: "»7" }, /in quotes/);
  await flags("shape", { compatibility: "»null" });
  await flags("shape", { schema: '»"a"' }, /an object or a boolean/);
  await flags("shape", { externalSchemas: '{ "urn:a:b": »1 }' });
  await flags("shape", { location: "»0" });
  await flags("shape", { expected: '»"A"' });
  await flags("shape", { also: ['»{ "location": "", "keyword": "default" }'] }, /record/);
  await flags("shape", GOOD.replace('"schema"', '"specification": [{ »"kore": "1" }], "schema"'));
});

Deno.test("a problem far into a large file keeps its place", async () => {
  const cases = Array.from(
    { length: 450 },
    (_, n) => ({ description: `"${n}"`, compatibility: n % 200 === 9 ? "»7" : '"=7"' }),
  );
  await flags("shape", fileText(...cases).replace('"a file"', "»1"));
});

Deno.test("older-format is said once for a file", async () => {
  const second = '{ "location": "", "keyword": "default", "expected": [] }';
  await flags("older-format", { expected: '»["A"]', also: [second] }, /2 assertions.*migrate/);
  await flags("older-format", '»{ "title": "a", "schema": {}, "subjects": [] }', /migrate/);
  await flags("older-format", '»[{ "title": "a", "schema": {}, "subjects": [] }]', /migrate/);
});

Deno.test("empty-list covers suites, tests and assertions", async () => {
  await flags("empty-list", '{ "description": "", "suite": »[] }');
  await flags("empty-list", GOOD.replace(/"tests": \[.*\]\n {2}\}\]/s, '"tests": »[] }]'));
  await flags("empty-list", GOOD.replace(/"assertions": \[.*?\}\]/s, '"assertions": »[]'));
});

Deno.test("duplicate-description needs a shared dialect", async () => {
  await flags(
    "duplicate-description",
    fileText({ compatibility: '"<=7"' }, { description: '»"a case"', compatibility: '"7"' }),
    /line 3/,
  );
  await accepts(fileText({ compatibility: '"<=7"' }, { compatibility: '"2019"' }));
});

Deno.test("property-order is a warning that --fix mends around comments", async () => {
  const wrong = {
    also: ['{ "keyword": "default", "$comment": "c", »"location": "", "expected": {} }'],
  };
  await flags("property-order", wrong);
  await fixes(wrong, {
    also: ['{ "location": "", "$comment": "c", "keyword": "default", "expected": {} }'],
  });
});

Deno.test("a case without the file around it gets one message", async () => {
  await flags("shape", '»{ "description": "a", "schema": {}, "tests": [] }', /holds a case/);
});
