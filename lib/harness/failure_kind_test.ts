import assert from "node:assert/strict";
import { errorPattern, listFailureKinds } from "./failure_kind.ts";
import type { Result } from "./results.ts";

Deno.test("an error's pattern keeps its words and drops its particulars", () => {
  const rows = [
    ["Can't load 'https://a.example/b' (code 404).", "Can't load * (code *)."],
    ["No schema at urn:example:a#/b, or at #/$defs/c.", "No schema at *, or at *."],
    ['Bad value {"a": [1]} in java.util.Map@1b6d3586', "Bad value * in java.util.Map*"],
    ['{"error":"map::at"}', "map::at"],
    ["std::bad_alloc in utf8", "std::bad_alloc in utf8"],
    ["Traceback (most recent call last):\n  File \"a.py\"\nKeyError: 'id'\n", "KeyError: *"],
    ["NullPointerException\n\tat Main.run(Main.java:3)", "NullPointerException"],
  ] as const;
  for (const [message, pattern] of rows) assert.equal(errorPattern(message), pattern);
});

Deno.test("each way of failing has its own kind", () => {
  const kinds = (result: Partial<Result>) =>
    listFailureKinds({ status: "knownFailure", expected: { "#": 1 }, ...result } as Result);
  const missing = { kind: "missing", schemaLocation: "#", expected: 1 } as const;
  const extra = { kind: "extra", schemaLocation: "#/not", actual: 2 } as const;
  assert.deepEqual(kinds({ valid: true, differences: [missing, extra] }), ["extra", "missing"]);
  assert.deepEqual(kinds({ valid: true, differences: [missing, { ...extra, actual: 1 }] }), [
    "location",
  ]);
  assert.deepEqual(kinds({ valid: true, differences: [missing, { kind: "extra", actual: 2 }] }), [
    "value",
  ]);
  const twice = [missing, missing, { ...extra, actual: 1 }, { ...extra, actual: 1 }];
  assert.deepEqual(kinds({ valid: true, differences: twice }), ["location"]);
  assert.deepEqual(kinds({ valid: false, differences: [missing] }), ["rejects"]);
  assert.deepEqual(kinds({ valid: true, expected: false }), ["accepts"]);
  assert.deepEqual(kinds({ message: "Timed out after 5 ms." }), ["timeout"]);
  assert.deepEqual(kinds({ message: "No 'a'." }), ["error: No *."]);
  assert.deepEqual(kinds({ status: "skipped", message: "Later." }), []);
});
