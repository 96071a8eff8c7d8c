import assert from "node:assert/strict";
import { DIALECTS } from "../format/dialects.ts";
import { KEYWORDS } from "../locations/keywords.ts";
import { citeSection, evaluate, explainAnnotation, explainValidity } from "./mod.ts";
import { prepare, traceOf } from "./testdata/traces.ts";

const T = { title: "T" };

Deno.test("an annotation's presence or absence is explained, with its section", () => {
  for (
    const [dialect, schema, instance, key, location, text, section, keyword = "title"] of [
      [
        "2020",
        { anyOf: [{ ...T, type: "null" }, true] },
        "1",
        "#/anyOf/0",
        "",
        "does not annotate, because it fails `type`",
        "draft2020-12 core 7.7.1.2",
      ],
      [
        "4",
        { items: T, maxItems: 0 },
        "[1]",
        "#/items",
        "/0",
        "does not annotate, because `#` above it fails `maxItems`",
        "draft7 validation 3.3.1",
      ],
      [
        "7",
        { items: { allOf: [T] } },
        "[1]",
        "#/items/allOf/0",
        "/0",
        "annotates, because it applies to `/0` through `items` > `allOf` and passes",
        "draft7 validation 6.7.1",
      ],
      [
        "v1",
        { if: true, else: T },
        "1",
        "#/else",
        "",
        "does not annotate, because `#/if` passes",
        'v1 core, "else"',
      ],
      [
        "7",
        { $ref: "#/items", items: {}, ...T },
        "1",
        "#",
        "",
        "does not annotate, because draft7 ignores the keywords beside `$ref`",
        "draft7 core 8.3",
      ],
      [
        "2020",
        { propertyNames: T },
        '{"a": 1}',
        "#/propertyNames",
        "/a",
        "does not annotate, because it applies to a property's name, which has no location",
        "draft2020-12 core 10.3.2.4",
      ],
      [
        "2019",
        { properties: { a: true }, unevaluatedProperties: T },
        '{"a": 1}',
        "#/unevaluatedProperties",
        "/a",
        "does not annotate, because other keywords have evaluated what `unevaluatedProperties` would apply to",
        "draft2019-09 core 9.3.2.4",
      ],
      [
        "2020",
        { prefixItems: [true], items: T },
        "[1]",
        "#/items",
        "/0",
        "does not annotate, because `items` does not apply it to `/0`",
        "draft2020-12 core 10.3.1.2",
      ],
      [
        "2020",
        { $defs: { a: T } },
        "1",
        "#/$defs/a",
        "",
        "does not annotate, because nothing applies it to the instance",
        "draft2020-12 core 8.2.3.1",
      ],
      [
        "2020",
        { contentEncoding: "base64" },
        "1",
        "#",
        "",
        "does not annotate, because `contentEncoding` applies only to strings",
        "draft2020-12 validation 8.3",
        "contentEncoding",
      ],
      [
        "4",
        { examples: [] },
        "1",
        "#",
        "",
        "does not annotate, because draft4 does not define `examples`",
        "draft4 core 5.6",
        "examples",
      ],
    ]
  ) {
    const [index, slot] = prepare(schema, instance, dialect);
    assert.deepEqual(
      explainAnnotation(evaluate(index, slot), index.resolve(key), keyword, location),
      { text: `\`${key}\` ${text}`, section },
    );
  }
});

Deno.test("validity is explained by the keyword that decides it", () => {
  const schema = { properties: { a: { anyOf: [false] }, b: false } };
  const why = (instance) => explainValidity(traceOf(schema, instance)).text;
  assert.equal(
    why('{"a": 1}'),
    "The instance is invalid, because `/a` fails `anyOf` at `#/properties/a`",
  );
  assert.equal(
    why('{"b": 1}'),
    "The instance is invalid, because `/b` meets the schema `false` at `#/properties/b`",
  );
  assert.equal(why("{}"), "The instance is valid, because it passes `properties`");
});

Deno.test("every keyword has a section of its own in each release that defines it", () => {
  for (const dialect of DIALECTS) {
    const lacking = KEYWORDS
      .filter(({ since, until }) => since <= dialect.release && dialect.release <= until)
      .filter(({ name }) => citeSection(dialect, name) === citeSection(dialect, "unheard-of"));
    // Draft 3 does not mention `definitions`, though its users wrote it.
    assert.deepEqual(lacking.map(({ name }) => name), dialect.release === 3 ? ["definitions"] : []);
  }
});

Deno.test("an explanation names a format's document, and a keyword that the dialect lacks", () => {
  const explain = (...input) => explainValidity(traceOf(...input)).text;
  assert.equal(
    explain({ format: "date" }, '"soon"', "v1"),
    'The instance is invalid, because it fails `format` ("date", by RFC 3339 5.6) at `#`',
  );
  assert.equal(
    explain({ format: "date" }, '"2026-02-03"', "v1"),
    'The instance is valid, because it passes `format` ("date", by RFC 3339 5.6)',
  );
  assert.equal(
    explain({ ...T, allOf: [{ type: "null" }] }, "1", "3"),
    "The instance is valid, because draft3 has no `allOf` and ignores it",
  );
});
