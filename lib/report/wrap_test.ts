import assert from "node:assert/strict";
import { wrap } from "./wrap.ts";

Deno.test("lines after the first hang under the text, not under its label", () => {
  assert.deepEqual(wrap("one two three four", { first: "why  ", width: 14 }), [
    "why  one two",
    "     three",
    "     four",
  ]);
  assert.deepEqual(wrap("one two three", { first: "> ", rest: "", width: 9 }), [
    "> one two",
    "three",
  ]);
});

Deno.test("line breaks, indentation and long words are kept", () => {
  assert.deepEqual(wrap("a\n\n  b  c\nhttps://example.com/long d", { width: 10 }), [
    "a",
    "",
    "  b  c",
    "https://example.com/long",
    "d",
  ]);
});
