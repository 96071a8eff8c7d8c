import assert from "node:assert/strict";
import { writeSentence } from "./sentence.ts";

const rejects = (...when: string[]) =>
  writeSentence({ fails: ["rejects"], when }).replace("A valid instance is rejected ", "");

Deno.test("clauses about one thing are said as one", () => {
  assert.equal(rejects("has $id", "has $anchor"), "when the schema has `$id` and `$anchor`");
  assert.equal(
    rejects("reference is absolute", "reference is relative"),
    "when a reference is absolute and another reference is relative",
  );
});

Deno.test("a condition that another implies is not said", () => {
  assert.equal(rejects("reference is empty", "applies $ref"), "when a reference is empty");
  assert.equal(
    writeSentence({ fails: ["missing"], when: ["under else", "beside else/if"] }),
    "An annotation is missing under `else` with `if` beside it",
  );
});

Deno.test("several keywords take the plural, and an error ends with its message", () => {
  assert.equal(
    writeSentence({
      fails: ["missing"],
      keyword: ["readOnly", "writeOnly"],
      when: ["value false"],
    }),
    "`readOnly` and `writeOnly` are missing when their value is false",
  );
  assert.equal(
    writeSentence({ fails: ["error"], when: ["recursive"] }, { error: "Too deep.\n  at f" }),
    "An error occurs within a recursion: Too deep",
  );
});

Deno.test("a comma parts two clauses that would read as a list of keywords", () => {
  assert.match(rejects("has type", "applies uniqueItems"), /has `type`, and `uniqueItems`/);
});
