import assert from "node:assert/strict";
import { DIALECTS } from "../format/dialects.ts";
import { KEYWORDS } from "../locations/keywords.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { keywordsFor } from "./keyword_table.ts";
import { CannotEvaluate, droppedBy, OPEN_POINTS, otherAnswers } from "./mod.ts";
import { annotationsOf, prepare, traceOf } from "./testdata/traces.ts";

const isValid = (schema, instance, dialect?, externals?) =>
  traceOf(schema, instance, dialect, externals).valid;

Deno.test("the evaluator and the index know the same keywords in each release", () => {
  for (const dialect of DIALECTS) {
    const index = new SchemaIndex({ schema: {} }, dialect);
    const indexed = KEYWORDS.filter(({ since, until }) =>
      since <= dialect.release && dialect.release <= until
    );
    assert.deepEqual(
      [...keywordsFor(index, index.root).keys()].sort(),
      indexed.map(({ name }) => name).sort(),
      dialect.name,
    );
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
      [{ pattern: "(" }, "schema", /no ECMA-262 regular expression/],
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

const OPEN = {
  "unknown-keyword": ["2019", { unit: "m" }, "1"],
  "former-keyword": ["2020", { dependencies: { a: ["b"] } }, '{"a": 1}'],
  "non-schema-target": ["7", { default: {}, allOf: [{ $ref: "#/default" }] }, "1"],
  "recursive-scope": ["2019", {
    $ref: "urn:x:a#/$defs/b",
    $defs: {
      a: { $id: "urn:x:a", $recursiveAnchor: true, title: "A", $defs: { b: { $ref: "urn:x:c" } } },
      c: { $id: "urn:x:c", $recursiveAnchor: true, items: { $recursiveRef: "#" } },
    },
  }, "[1]"],
  "recursive-value": ["2019", { $recursiveRef: "#/items", items: {} }, "1"],
  "format-assertion": ["7", { format: "date" }, '"soon"'],
  "format-scope": ["7", { format: "date" }, "1"],
  "untested-format": ["3", { format: "color" }, '"red"'],
  "leap-second": ["v1", { format: "time" }, '"23:59:60Z"'],
  "content-assertion": ["7", { contentEncoding: "base64" }, '"ab"'],
  "content-scope": ["7", { contentEncoding: "base64" }, "1"],
  "lone-content-schema": ["2020", { contentSchema: {} }, '""'],
  "name-annotations": ["2020", { propertyNames: { title: "T" } }, '{"a": 1}'],
  "empty-array": ["2020", { prefixItems: [{}] }, "[]"],
  "zero-fraction": ["4", { type: "integer" }, "1.0"],
  "precision": ["2020", { const: 0 }, "1e-400"],
  "pattern-unicode": ["2020", { pattern: "^.$" }, '"😀"'],
};

Deno.test("each open point is noted, and its other reading gives another answer", () => {
  assert.deepEqual(Object.keys(OPEN), Object.keys(OPEN_POINTS));
  const answer = (trace) => JSON.stringify([trace.valid, annotationsOf(trace)]);
  for (const [point, [dialect, schema, instance]] of Object.entries(OPEN)) {
    const trace = traceOf(schema, instance, dialect);
    assert.ok(trace.openPoints.has(point), point);
    if (OPEN_POINTS[point].undefinedBehaviour) continue;
    const others = otherAnswers(...prepare(schema, instance, dialect), trace);
    assert.ok(others.some((other) => answer(other) !== answer(trace)), point);
  }
  assert.ok(!traceOf({ dependencies: { a: ["b"] } }, '{"c": 1}').openPoints.has("former-keyword"));
  assert.equal(traceOf({ title: "T", format: "date", type: "integer" }, "1.0").openPoints.size, 0);
});
