import { accepts, flags } from "./testdata/marked.ts";

const DRAFT7 = "http://json-schema.org/draft-07/schema#";
const NEW = '"2019"';

Deno.test("invalid-schema points at the value, once for all dialects", async () => {
  await flags(
    "invalid-schema",
    { schema: '{ "title": "A", "items": { "minLength": »"1" } }' },
    /"items\/minLength"/,
  );
  await flags("invalid-schema", {
    compatibility: '"4"',
    schema: '{ "title": "A", "type": »"text" }',
  });
  await flags("invalid-schema", {
    compatibility: '"=3"',
    schema: '{ "title": "A", "extends": [»1] }',
  }, /draft 3/);
  await flags(
    "invalid-schema",
    { schema: '{ "title": "A", "pattern": »"(" }' },
    /regular expression/,
  );
  await flags("invalid-schema", {
    compatibility: '"9999"',
    schema: '{ "title": "A", »"titel": 1 }',
  }, /Did you mean "title"/);
  await flags("invalid-schema", {
    schema: '{ "$schema": »"https://json-schema.org/draft-07/schema#", "title": "A" }',
  }, /Did you mean "http:/);
  await flags("invalid-schema", {
    schema: '{ "title": "A", "items": { "$ref": "urn:a:b" } }',
    externalSchemas: '{ "urn:a:b": { "title": »1 } }',
  });
});

Deno.test("a resource with its own $schema answers to that meta-schema alone", async () => {
  const embedded = (items: string) =>
    `{ "title": "A", "$defs": { "a": { "$schema": "${DRAFT7}", "$id": "urn:a:b", "items": ${items} } } }`;
  await accepts({ compatibility: '"2020"', schema: embedded("[{}]") });
  await flags("invalid-schema", { compatibility: '"2020"', schema: embedded("»1") }, /draft 7/);
});

Deno.test("retrieval-uri wants an absolute URI without a fragment", async () => {
  await flags("retrieval-uri", { externalSchemas: '{ »"item.json": {} }' }, /no scheme/);
  await flags("retrieval-uri", { externalSchemas: '{ »"urn:a:b#c": {} }' }, /fragment/);
  await flags(
    "retrieval-uri",
    { externalSchemas: '{ »"https://example.com/a b": {} }' },
    /not a URI/,
  );
  for (
    const uri of [
      "urn:a:b",
      "tag:example.com,2024:a",
      "ni:///sha-256;abc",
      "about:blank",
      "https://example.com/a#",
    ]
  ) {
    await accepts({
      schema: `{ "$ref": "${uri}" }`,
      externalSchemas: `{ "${uri}": { "title": "A" } }`,
      expected: `{ "${uri.replace("#", "")}#": "A" }`,
    });
  }
});

Deno.test("unresolved-reference covers pointers, anchors and documents", async () => {
  const referring = (reference: string) => ({
    compatibility: NEW,
    schema:
      `{ "title": "A", "$ref": ${reference}, "$defs": { "item": {} }, "default": { "$anchor": "a" } }`,
  });
  await flags(
    "unresolved-reference",
    referring('»"#/$defs/itme"'),
    /Did you mean "#\/\$defs\/item"/,
  );
  await flags("unresolved-reference", referring('»"#a"'), /inside data/);
  await flags("unresolved-reference", referring('»"https://example.com/a"'), /externalSchemas/);
  await flags("unresolved-reference", referring('»"#/$defs"'));
  await flags("unresolved-reference", {
    compatibility: '"9999"',
    schema: '{ "title": "A", "$dynamicRef": »"a" }',
  });
  await accepts(referring('"#/$defs/item"'));
  await accepts({ schema: `{ "title": "A", "items": { "$ref": "${DRAFT7}" } }` });
  await accepts({ schema: '{ "title": "A", "default": { "$ref": "#/nowhere" } }' });
});

Deno.test("duplicate-identifier points at the second declaration", async () => {
  const twice = (first: string, second: string) => ({
    compatibility: NEW,
    schema: `{ "title": "A", "$defs": { "a": ${first}, "b": ${second} } }`,
  });
  await flags("duplicate-identifier", twice('{ "$anchor": "x" }', '{ "$anchor": »"x" }'));
  await flags("duplicate-identifier", twice('{ "$id": "urn:a:b" }', '{ "$id": »"URN:a:b" }'));
  await accepts(twice('{ "$id": "urn:a:b", "$anchor": "x" }', '{ "$anchor": "x" }'));
  await accepts(twice('{ "$id": "urn:a:b" }', '{ "const": { "$id": "urn:a:b" } }'));
  await flags("duplicate-identifier", {
    schema: '{ "title": "A", "items": { "$ref": "urn:a:b" } }',
    externalSchemas: '{ "urn:a:b": {}, »"urn:a:b#": {} }',
  });
});

Deno.test("reference-loop is for recursion that stays in place", async () => {
  await flags("reference-loop", { schema: '{ "$ref": »"#" }', expected: "{}" });
  await flags("reference-loop", {
    compatibility: NEW,
    schema:
      '{ "title": "A", "$defs": { "a": { "allOf": [{ "$ref": "#/$defs/b" }] }, "b": { "$ref": »"#/$defs/a" } } }',
  });
  const guarded = {
    compatibility: NEW,
    schema: '{ "title": "A", "if": { "type": "string" }, "then": { "$ref": "#" } }',
  };
  await flags("reference-loop", { ...guarded, instance: '»"a"' });
  await accepts(guarded);
  await accepts({ schema: '{ "title": "A", "items": { "$ref": "#" } }', instance: "[[1]]" });
});

Deno.test("needless-schema is for a case that holds without it", async () => {
  await flags("needless-schema", { schema: `{ »"$schema": "${DRAFT7}", "title": "A" }` });
  await accepts({ schema: `{ "$schema": "${DRAFT7}", "title": "A", "items": [{}] }` });
});

Deno.test("needless-id is for an identifier that nothing depends on", async () => {
  await flags("needless-id", {
    compatibility: '"6"',
    schema: '{ »"$id": "https://example.com/a", "title": "A" }',
  });
  await accepts({
    description: '"an $id changes no location"',
    compatibility: '"6"',
    schema: '{ "$id": "https://example.com/a", "title": "A" }',
  });
  await accepts({
    compatibility: '"6"',
    schema: '{ "$id": "https://example.com/a", "title": "A", "items": { "$ref": "b" } }',
    externalSchemas: '{ "https://example.com/b": {} }',
  });
});

Deno.test("unused-external follows references through other externals", async () => {
  const externals = (mark: string) =>
    `{ ${mark}"urn:a:b": { "$ref": "urn:a:c" }, ${mark}"urn:a:c": {} }`;
  await flags("unused-external", { externalSchemas: externals("»") });
  await accepts({
    schema: '{ "title": "A", "items": { "$ref": "urn:a:b" } }',
    externalSchemas: externals(""),
  });
});

Deno.test("a misspelt type is an invalid schema, although draft 3 would allow it", async () => {
  await flags("invalid-schema", { schema: '{ "title": "A", "type": »"strng" }' });
  await accepts({ compatibility: '"=3"', schema: '{ "title": "A", "type": "strng" }' });
});

Deno.test("a reference must escape what no URI may hold", async () => {
  const referring = (reference: string) => ({
    compatibility: NEW,
    schema: `{ "title": "A", "$ref": ${reference}, "$defs": { "^a %": {} } }`,
  });
  await flags("invalid-schema", referring('»"#/$defs/^a %"'), /"#\/\$defs\/%5Ea%20%25"/);
  await accepts(referring('"#/$defs/%5Ea%20%25"'));
});

Deno.test("misspelt-keyword finds a slip in a schema, unless the case is about that word", async () => {
  const slip = { compatibility: '"=2020"', schema: '{ "title": "A", »"propertes": {} }' };
  await flags("misspelt-keyword", slip, /Did you mean "properties"/);
  await accepts({ ...slip, description: '"`propertes` is unknown"' });
  await accepts({ ...slip, keyword: '"propertes"', expected: '{ "#": {} }' });
});

Deno.test("a $ref that is no string gets a hint that fits", async () => {
  const schema = '{ "title": "A", "items": { "$ref": »5 } }';
  await flags(
    "unresolved-reference",
    { compatibility: '"=4"', schema, instance: "[1]" },
    /as a string/,
  );
});
