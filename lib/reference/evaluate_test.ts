import assert from "node:assert/strict";
import { DIALECTS } from "../format/dialects.ts";
import { KEYWORDS } from "../locations/keywords.ts";
import { keywordFunction } from "./keyword_functions.ts";
import { CannotEvaluate, droppedBy, evaluate } from "./mod.ts";
import { annotationsOf, prepare, traceOf } from "./testdata/traces.ts";

const isValid = (schema, instance, dialect?, externals?) =>
  traceOf(schema, instance, dialect, externals).valid;

Deno.test("every keyword of every release has a function", () => {
  for (const keyword of KEYWORDS) {
    for (const { release } of DIALECTS) {
      assert.equal(typeof keywordFunction(keyword, release), "function", keyword.name);
    }
  }
});

Deno.test("the trace keeps failed branches and their dropped annotations", () => {
  const trace = traceOf({ anyOf: [{ title: "A", type: "string" }, { title: "B" }] }, "1");
  assert.deepEqual(annotationsOf(trace), [["", "#/anyOf/1", "title", "B"]]);
  assert.deepEqual(trace.produced.map(({ value }) => value), ["A", "B"]);
  assert.deepEqual(droppedBy(trace.produced[0].application).failedKeywords, ["type"]);
  assert.equal(droppedBy(trace.produced[1].application), undefined);
});

Deno.test("numbers are exact as written", () => {
  for (
    const [schema, instance, valid] of [
      ['{"multipleOf": 0.01}', "19.99", true],
      ['{"multipleOf": 0.01}', "19.995", false],
      ['{"multipleOf": 3}', "1e999999999", false],
      ['{"multipleOf": 1024}', "1e999999999", true],
      ['{"maximum": 9007199254740992}', "9007199254740993", false],
      ['{"exclusiveMinimum": 0}', "1e-400", true],
      ['{"minimum": -1.5}', "-1.25", true],
      ['{"minimum": -1.5}', "-15", false],
      ['{"const": [100]}', "[1.0e2]", true],
      ['{"uniqueItems": true}', "[9007199254740992, 9007199254740993]", true],
      ['{"uniqueItems": true}', "[0, -0.0]", false],
      ['{"type": "integer"}', "1.0000000000000000001", false],
    ]
  ) assert.equal(isValid(schema, instance), valid, `${schema} ${instance}`);
});

Deno.test("each pattern has its own backreferences", () => {
  const schema = {
    patternProperties: { "^(x)\\1$": {}, "^(y)\\1$": {} },
    additionalProperties: false,
  };
  assert.equal(isValid(schema, '{"yy": 1}'), true);
  assert.equal(isValid(schema, '{"xy": 1}'), false);
});

Deno.test("draft 3 reads `required` from a property's schema, also behind a reference", () => {
  const schema = {
    properties: { a: { $ref: "#/definitions/a" } },
    definitions: { a: { required: true } },
  };
  assert.equal(isValid(schema, "{}", "3"), false);
  assert.equal(isValid(schema, '{"a": 1}', "3"), true);
});

Deno.test("v1 asserts formats, leap seconds and future hosts included, and still annotates", () => {
  assert.deepEqual(annotationsOf(traceOf({ format: "time" }, '"00:59:60+01:00"', "v1")), [[
    "",
    "#",
    "format",
    "time",
  ]]);
  assert.equal(isValid({ format: "time" }, '"23:59:60+01:00"', "v1"), false);
  assert.equal(isValid({ format: "date-time" }, '"2026-01-01T00:00:00Z[Europe/Oslo]"', "v1"), true);
  assert.equal(isValid({ format: "date-time" }, '"2026-01-01T00:00:00Z[]"', "v1"), false);
  assert.equal(isValid({ format: "uri" }, '"https://[v7.a]/"', "v1"), true);
  assert.equal(isValid({ format: "time" }, '"noon"', "2020"), true);
});

Deno.test("`$vocabulary` selects the keywords", () => {
  const meta = (year, ...names) => ({
    "urn:x:meta": {
      $schema: `https://json-schema.org/draft/${year}/schema`,
      $vocabulary: Object.fromEntries(
        names.map((name) => [`https://json-schema.org/draft/${year}/vocab/${name}`, true]),
      ),
    },
  });
  const schema = { $schema: "urn:x:meta", title: "T", type: "null", format: "date" };
  const trace = traceOf(schema, '"2026-01-01"', "2019", meta("2019-09", "core", "format"));
  assert.deepEqual(annotationsOf(trace), [["", "#", "format", "date"]]);
  assert.equal(isValid(schema, '"soon"', "2019", meta("2019-09", "core", "format")), false);
  assert.equal(
    isValid(schema, '"soon"', "2020", meta("2020-12", "core", "format-annotation")),
    true,
  );
  assert.equal(
    isValid(schema, '"soon"', "2020", meta("2020-12", "core", "format-assertion")),
    false,
  );
  assert.throws(
    () => isValid(schema, "1", "2020", meta("2020-12", "core", "colours")),
    /unknown vocabulary/,
  );
});

const vocabulary = (year, name) => `https://json-schema.org/draft/${year}/vocab/${name}`;

function metaSchemaWith(year, ...uris) {
  const $vocabulary = Object.fromEntries(uris.map((uri) => [uri, true]));
  return { "urn:x:meta": { $schema: `https://json-schema.org/draft/${year}/schema`, $vocabulary } };
}

Deno.test("the release comes from `$vocabulary`, not from the meta-schema's own `$schema`", () => {
  const schema = { $schema: "urn:x:meta", items: [false], prefixItems: [true, false] };
  const both = (year) => [vocabulary(year, "core"), vocabulary(year, "applicator")];
  const older = metaSchemaWith("2020-12", ...both("2019-09"));
  assert.equal(isValid(schema, "[1]", "2020", older), false);
  const newer = metaSchemaWith("2019-09", ...both("2020-12"));
  assert.equal(isValid(schema, "[1]", "2019", newer), true);
  assert.equal(isValid(schema, "[1, 2]", "2019", newer), false);
  const byId = { "urn:x:elsewhere": { ...older["urn:x:meta"], $id: "urn:x:meta" } };
  assert.equal(isValid(schema, "[1]", "2020", byId), false);
});

Deno.test("a vocabulary is known only by its whole URI", () => {
  for (
    const [year, unknown] of [
      ["2020-12", vocabulary("2031-05", "validation")],
      ["2020-12", vocabulary("2020-12", "format")],
      ["2020-12", "https://json-schema.org/v1/vocab/validation"],
      ["2019-09", vocabulary("2019-09", "unevaluated")],
      ["2019-09", vocabulary("2019-09", "format-assertion")],
    ]
  ) {
    const externals = metaSchemaWith(year, vocabulary(year, "core"), unknown);
    assert.throws(
      () => traceOf({ $schema: "urn:x:meta" }, "1", year, externals),
      { kind: "schema", message: /requires the unknown vocabulary/ },
      unknown,
    );
  }
});

Deno.test("vocabularies of two releases are beyond the reference, and no fault of the case", () => {
  const uris = [vocabulary("2020-12", "core"), vocabulary("2019-09", "applicator")];
  assert.throws(
    () => traceOf({ $schema: "urn:x:meta" }, "1", "2020", metaSchemaWith("2020-12", ...uris)),
    { kind: "limit", message: /vocabulary of draft2019-09 in a schema of draft2020-12/ },
  );
});

Deno.test("both of v1's IRIs select v1 and lead to its meta-schema", () => {
  for (const uri of ["https://json-schema.org/v1", "https://json-schema.org/v1/2026"]) {
    assert.equal(isValid({ $schema: uri, format: "date" }, '"soon"', "2020"), false);
    for (
      const [schema, valid] of [
        [{ not: { "x-unit": 1, "$anchor": "λ·1", "$dynamicRef": "名" } }, true],
        [{ $id: "https://example.com/é" }, true],
        [{ not: { unit: 1 } }, false],
        [{ definitions: {} }, false],
        [{ $vocabulary: {} }, false],
        [{ $anchor: "·a" }, false],
        [{ $anchor: "a:b" }, false],
        [{ $dynamicRef: "#a" }, false],
        [{ $id: "urn:x:a#" }, false],
      ]
    ) {
      const text = JSON.stringify(schema);
      assert.equal(isValid({ $ref: uri }, text, "v1"), valid, text);
    }
  }
});

Deno.test("the older meta-schemas have their later corrections", () => {
  const uri = (draft) => `http://json-schema.org/draft-0${draft}/schema#`;
  assert.equal(isValid({ $ref: uri(7) }, '{"writeOnly": "yes"}', "7"), false);
  assert.equal(isValid({ $ref: uri(4) }, '{"format": null}', "4"), false);
  const asserting = (draft, schema) =>
    evaluate(...prepare({ $ref: uri(draft) }, schema, String(draft)), { assertFormats: true })
      .valid;
  assert.equal(asserting(4, '{"id": "#part"}'), true);
  assert.equal(asserting(6, '{"patternProperties": {"^a": {}}}'), true);
});

Deno.test("references lead into each standard meta-schema", () => {
  for (const { name, uri } of DIALECTS) {
    assert.equal(
      isValid({ $ref: uri }, '{"properties": {"a": {"minLength": 1}}}', name),
      true,
      name,
    );
    assert.equal(
      isValid({ $ref: uri }, '{"properties": {"a": {"minLength": "1"}}}', name),
      false,
      name,
    );
  }
});

Deno.test("hostile schemas end with a message", () => {
  const chain = (length, link) => ({
    $ref: "#/$defs/0",
    $defs: Object.fromEntries(
      Array.from(
        { length: length + 1 },
        (_, i) => [i, i < length ? link({ $ref: `#/$defs/${i + 1}` }) : {}],
      ),
    ),
  });
  for (
    const [schema, kind, message] of [
      [{ anyOf: [true, { $ref: "#" }] }, "loop", /`\$ref` at `#\/anyOf\/1` leads back to `#`/],
      [chain(30, (next) => ({ allOf: [next, next] })), "limit", /past 200000 applications/],
      [chain(5000, (next) => next), "limit", /more than 1200 subschemas deep/],
      [chain(5000, (next) => ({ if: true, then: { anyOf: [next] } })), "limit", /deep/],
      [{ $ref: "urn:x:absent" }, "unresolved", /finds no schema for "urn:x:absent"/],
      [{ pattern: "(" }, "schema", /not an ECMA-262 regular expression/],
      [{ pattern: "^(b+)+$" }, "limit", /takes too long to match/],
    ]
  ) {
    assert.throws(
      () => traceOf(schema, `"${"b".repeat(60)}?"`),
      (error) =>
        error instanceof CannotEvaluate && error.kind === kind && message.test(error.message),
    );
  }
});

Deno.test("a keyword with a value of any type gives a result or a message", () => {
  const values = [null, true, -1, "a", [{ toString: 1 }], { toString: 1 }];
  const instances = ["1", '"a"', "[1]", '{"toString": 1}'];
  for (const { name: dialect } of DIALECTS) {
    for (const { name } of KEYWORDS) {
      for (const value of values) {
        for (const instance of instances) {
          try {
            traceOf({ contains: {}, [name]: value }, instance, dialect);
          } catch (error) {
            assert.ok(error instanceof CannotEvaluate, `${dialect} ${name}: ${error}`);
          }
        }
      }
    }
  }
});
