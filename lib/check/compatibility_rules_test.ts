import { accepts, fixes, flags } from "./testdata/marked.ts";

Deno.test("compatibility-syntax translates near misses", async () => {
  const meanings = {
    "2020-12": "2020",
    "draft7": "7",
    "draft-07": "7",
    "07": "7",
    ">=7": "7",
    "7+": "7",
    ">7": "2019",
    "<2019": "<=7",
    "==6": "=6",
    "v1": "9999",
    "4-7": "4,<=7",
    "6, <=2019": "6,<=2019",
    "6 <=2019-09": "6,<=2019",
    "7,": "7",
  };
  for (const [written, meant] of Object.entries(meanings)) {
    await flags(
      "compatibility-syntax",
      { compatibility: `»"${written}"` },
      new RegExp(`Did you mean "${meant}"`),
    );
  }
  await flags("compatibility-syntax", { compatibility: '»"5"' }, /no release 5/);
  await flags("compatibility-syntax", { compatibility: '»""' }, /Leave the property out/);
  await flags("compatibility-syntax", { compatibility: '»"7\\n"' });
  for (const valid of ["2", "3", "=4", "<=2019", "6,<=2020", "9999", "=9999", "<=2"]) {
    await accepts({ compatibility: `"${valid}"` });
  }
});

Deno.test("compatibility-empty explains that commas mean and", async () => {
  await flags("compatibility-empty", { compatibility: '»"=3,7,<=2020"' }, /commas mean "and"/);
  await flags("compatibility-empty", { compatibility: '»"2020,<=7"' }, /"7,<=2020"/);
});

Deno.test("redundant-constraint is mended to the shortest string", async () => {
  await flags("redundant-constraint", { compatibility: '»"4,7"' });
  await fixes({ compatibility: '"4,7"' }, { compatibility: '"7"' });
  await fixes({ compatibility: '"2020,<=2020"' }, { compatibility: '"=2020"' });
  await fixes({ compatibility: '"<=9999"' }, {});
  await accepts({ compatibility: '"<=2019,6"' });
});

const TUPLE = {
  schema: '{ "prefixItems": [{ "title": "A" }] }',
  instance: "[1]",
  location: '"/0"',
  expected: '{ "#/prefixItems/0": "A" }',
};

Deno.test("wrong-compatibility gives one problem with the right value", async () => {
  await flags("wrong-compatibility", { ...TUPLE, compatibility: '»"4"' }, /right value is "2020"/);
  await flags(
    "wrong-compatibility",
    { ...TUPLE, description: '»"a case"' },
    /right value is "2020"/,
  );
  await flags("wrong-compatibility", { ...TUPLE, compatibility: '»"=7"' }, /right value is "2020"/);
  await accepts({ ...TUPLE, compatibility: '"2020"' });
});

Deno.test("wrong-compatibility sees retired keywords, new ones and changed meanings", async () => {
  const wrong = (compatibility: string, schema: string, right: string, more = {}) =>
    flags(
      "wrong-compatibility",
      { compatibility: `»"${compatibility}"`, schema, ...more },
      new RegExp(`right value is "${right}"`),
    );
  await wrong("4", '{ "title": "A", "items": [{}] }', "4,<=2019");
  await wrong("4", '{ "title": "A", "definitions": {} }', "4,<=2020");
  await wrong("3", '{ "title": "A", "extends": {} }', "=3");
  await wrong("3", '{ "title": "A", "required": ["a"] }', "4");
  await wrong("4", '{ "title": "A", "minimum": 0, "exclusiveMinimum": true }', "=4");
  await wrong("4", '{ "title": "A", "allOf": [true] }', "6");
  await wrong("2020", '{ "title": "A", "colour": 1 }', "=2020");
  await wrong("2020", '{ "title": "A", "format": "shoe-size" }', "=2020");
  await wrong("7", '{ "title": "A", "$ref": "urn:a:b" }', "2019", {
    externalSchemas: '{ "urn:a:b": {} }',
  });
  const deprecated = { keyword: '"deprecated"', expected: '{ "#": true }' };
  await wrong("7", '{ "deprecated": true }', "2019", deprecated);
  await wrong("=7", '{ "deprecated": true }', "2019", deprecated);
});

Deno.test("wrong-compatibility catches an assertion that passes only because a keyword is unknown", async () => {
  const names = {
    schema: '{ "propertyNames": { "title": "A" } }',
    instance: '{ "a": 1 }',
    location: '"/a"',
    expected: "{}",
  };
  await flags("wrong-compatibility", { ...names, compatibility: '»"4"' }, /right value is "6"/);
  await accepts({ ...names, compatibility: '"=4"' });
});

Deno.test("a schema's own $schema makes any compatibility right", async () => {
  await accepts({
    ...TUPLE,
    schema: TUPLE.schema.replace(
      "{",
      '{ "$schema": "https://json-schema.org/draft/2020-12/schema",',
    ),
  });
});
