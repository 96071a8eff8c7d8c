import assert from "node:assert/strict";
import { jsonEqual } from "./json_equal.ts";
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

Deno.test("long numbers differ by their digits, unless one side was rounded to a double", () => {
  assert.ok(!equal("12345678901234567890", "12345678901234567891"));
  for (const rounded of ["12345678901234567000", "1.2345678901234567e19", "12345678901234567168"]) {
    assert.ok(equal("12345678901234567890", rounded), rounded);
  }
});
