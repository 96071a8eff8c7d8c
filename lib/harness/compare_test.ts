import assert from "node:assert/strict";
import { requireDialect } from "../format/dialects.ts";
import type { Json, JsonObject } from "../json/json.ts";
import { Source } from "../json/source.ts";
import { withSlot } from "../json/written.ts";
import { SchemaIndex } from "../locations/schema_index.ts";
import { compareExactly, compareValues } from "./compare.ts";
import type { ReportedAnnotation } from "./implementation.ts";

const DOCUMENTS = {
  schema: {
    title: "root",
    allOf: [{ $ref: "urn:a:inner" }, { $ref: "#/$defs/a^b" }, { $ref: "urn:a:retrieved" }],
    $defs: { "a^b": { $id: "urn:a:inner", title: "inner" } },
  },
  externalSchemas: { "urn:a:retrieved": { $id: "urn:a:named", title: "outer" } },
};
const INNER = "#/$defs/a%5Eb";

type Reported = [schemaLocation: string | undefined, value: Json][];

function kinds(
  expected: JsonObject,
  reported: Reported,
  { keyword = "title", instance = 1 as Json, dialect = "2020", compare = compareExactly } = {},
): string[] {
  const index = new SchemaIndex(DOCUMENTS, requireDialect(dialect));
  const annotations = reported.map((pair): ReportedAnnotation =>
    withSlot({ instanceLocation: "", keyword, schemaLocation: pair[0] }, "value", [pair, "1"])
  );
  const assertion = { location: "", keyword, expected };
  return compare({ index, instance, assertion }, annotations).map(({ kind }) => kind);
}

Deno.test("every spelling of a place is that place, and one reached twice counts once", () => {
  const expected = { [INNER]: "i", "urn:a:retrieved#": "o" };
  assert.deepEqual(
    kinds(expected, [["urn:a:named#", "o"], ["urn:a:inner", "i"], ["#/$defs/a^b", "i"]]),
    [],
  );
});

Deno.test("missing, extra, different and misplaced annotations each fail", () => {
  assert.deepEqual(kinds({ "#": "a" }, []), ["missing"]);
  assert.deepEqual(kinds({}, [["#", null]]), ["extra"]);
  assert.deepEqual(kinds({ "#": "a" }, [["#", "a"], ["#", "b"]]), ["different"]);
  for (const place of [INNER, "#/title", "#/allOf/0/$ref", "urn:a:other#", undefined]) {
    assert.deepEqual(kinds({ "#": "a" }, [[place, "a"]]), ["missing", "extra"]);
  }
  assert.deepEqual(kinds({ "#/nowhere": "a" }, [["#/nowhere", "a"]]), ["missing", "extra"]);
});

Deno.test("values are compared by JSON equality", () => {
  const values: Json[] = [null, false, 0, "", [], {}, [1, 2], [2, 1], { a: 1 }];
  for (const a of values) {
    for (const b of values) assert.equal(kinds({ "#": a }, [["#", b]]).length, a === b ? 0 : 1);
  }
  assert.deepEqual(kinds({ "#": { a: 1, b: 2 } }, [["#", { b: 2, a: 1 }]]), []);
});

Deno.test("big numbers are compared digit by digit, unless one side is rounded to a double", () => {
  const agree = (a: string, b: string): boolean => {
    const parsed = new Source("", `[{ "#": ${a} }, [["#", ${b}]]]`).value;
    return kinds(...parsed as [JsonObject, Reported]).length === 0;
  };
  assert.ok(agree("1.0", "1"));
  assert.ok(agree("12345678901234567890123", "1.2345678901234567890123e22"));
  assert.ok(agree("12345678901234567890123", "1.2345678901234568e22"));
  assert.ok(!agree("12345678901234567890123", "12345678901234567890124"));
  assert.ok(!agree("1e400", "1e401"));
});

Deno.test("applicators' values may take any form that the specification allows", () => {
  const rows: [keyword: string, dialect: string, Json, Json, agree: boolean][] = [
    ["properties", "2020", ["a", "b"], ["b", "a"], true],
    ["properties", "2020", ["a", "b"], ["a"], false],
    ["examples", "2020", ["a", "b"], ["b", "a"], false],
    ["prefixItems", "2020", 1, true, true],
    ["prefixItems", "2020", 0, true, false],
    ["items", "2019", true, 1, true],
    ["items", "2020", true, 1, false],
    ["contains", "2020", [0, 1], true, true],
    ["contains", "2020", [1], true, false],
    ["contains", "2020", [0, 1], [1, 0], false],
  ];
  for (const [keyword, dialect, a, b, agree] of rows) {
    const found = kinds({ "#": a }, [["#", b]], { keyword, dialect, instance: [7, 8] });
    assert.equal(found.length === 0, agree, JSON.stringify([keyword, dialect, a, b]));
  }
});

Deno.test("values alone must match in number, but for a subschema that is reached twice", () => {
  const found = (...values: string[]): string[] =>
    kinds({ "#": "root", [INNER]: "inner" }, values.map((value) => [undefined, value]), {
      compare: compareValues,
    });
  assert.deepEqual(found("inner", "root"), []);
  assert.deepEqual(found("inner", "root", "inner"), []);
  assert.deepEqual(found("inner", "root", "inner", "inner"), ["extra"]);
  assert.deepEqual(found("inner", "root", "root"), ["extra"]);
  assert.deepEqual(found("inner", "other"), ["missing", "extra"]);
});

Deno.test("a tuple's `true` on an empty array is the same as no annotation", () => {
  const found = (keyword: string, dialect: string, instance: Json): number => {
    const index = new SchemaIndex({ schema: { [keyword]: [{}] } }, requireDialect(dialect));
    const subject = { index, instance, assertion: { location: "", keyword, expected: {} } };
    const reported = [{ instanceLocation: "", keyword, schemaLocation: "#", value: true }];
    return compareExactly(subject, reported).length + compareValues(subject, reported).length;
  };
  assert.deepEqual([found("prefixItems", "2020", []), found("items", "2019", [])], [0, 0]);
  assert.deepEqual([found("prefixItems", "2020", [1]), found("items", "2020", [])], [2, 2]);
});
