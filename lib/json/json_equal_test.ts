import assert from "node:assert/strict";
import { equalOrRounded, jsonEqual, slotsEqual } from "./json_equal.ts";
import { Source } from "./source.ts";

const equal = (a: string, b: string) =>
  jsonEqual(new Source("a", `[${a}]`).value, new Source("b", `[${b}]`).value);

Deno.test("JSON equality ignores key order and number spelling", () => {
  for (
    const [a, b] of [
      ['{"a":1,"b":2}', '{"b":2,"a":1}'],
      ["1", "1.0"],
      ["100", "1e2"],
      ["0", "-0"],
      ["1e999", "10e998"],
    ]
  ) {
    assert.ok(equal(a, b), `${a} = ${b}`);
  }
});

Deno.test("JSON equality keeps types and empty values apart", () => {
  const values = [
    "null",
    "false",
    "0",
    '""',
    "[]",
    "{}",
    "[null]",
    '{"0":null}',
    '"0"',
    '{"__proto__":{}}',
    '{"a":{}}',
    "[1,2]",
    "[2,1]",
  ];
  for (const a of values) {
    for (const b of values) assert.equal(equal(a, b), a === b, `${a} and ${b}`);
  }
});

const slot = (text: string) => [new Source("a", `[${text}]`).value as object, "0"] as const;

Deno.test("long numbers differ by their digits", () => {
  assert.ok(!equal("12345678901234567890", "12345678901234567891"));
  assert.ok(!slotsEqual(slot("9007199254740993"), slot("9007199254740992")));
  assert.ok(!slotsEqual(slot("0"), slot("1e-400")));
  assert.ok(slotsEqual(slot("1e-400"), slot("10e-401")));
});

Deno.test("only the reported side may be rounded to a double", () => {
  for (
    const [original, rounded] of [
      ["12345678901234567890", "12345678901234567000"],
      ["12345678901234567890", "1.2345678901234567e19"],
      ["12345678901234567890", "12345678901234567168"],
      ["9007199254740993", "9007199254740992"],
      ['{"a":[1e-400]}', '{"a":[0.0]}'],
    ] as const
  ) {
    assert.ok(equalOrRounded(slot(original), slot(rounded)), rounded);
    assert.ok(!equalOrRounded(slot(rounded), slot(original)), original);
  }
  assert.ok(equalOrRounded(slot("0.1"), slot("0.10000000000000001")));
  assert.ok(!equalOrRounded(slot("0.1"), slot("0.10000000000000002")));
  assert.ok(!equalOrRounded(slot("1e999"), slot("2e999")));
});
