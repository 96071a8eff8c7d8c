import assert from "node:assert/strict";
import { textTable } from "./table.ts";

Deno.test("a table that fits is only aligned", () => {
  assert.deepEqual(textTable([["name", "n"], ["a", "100"]]), ["name    n", "a     100"]);
});

Deno.test("a label that would make a table too wide gets a line of its own", () => {
  const long = "a-very-long-name-for-a-row.json";
  assert.deepEqual(textTable([["name", "count"], [long, "1"]], 32), [
    "name                       count",
    long,
    "                               1",
  ]);
});

Deno.test("columns that do not fit follow in a further table", () => {
  assert.deepEqual(textTable([["", "first", "second", "third"], ["a", "1", "2", "3"]], 16), [
    "   first  second",
    "a      1       2",
    "",
    "   third",
    "a      3",
  ]);
});
