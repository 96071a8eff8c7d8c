import assert from "node:assert/strict";
import { parseReply } from "../adapters/bowtie.ts";
import { decode, encode } from "../adapters/module/wire.ts";
import { parseValue } from "./parse_value.ts";
import { Source } from "./source.ts";

const READERS: Record<string, (text: string) => unknown> = {
  "parseValue": parseValue,
  "a file": (text) => new Source("a.json", text).value,
  "a reply": parseReply,
  "a message to a module": (text) => decode(encode(parseValue(text)).trim()),
};

/** A key that V8 remembers, and then a written key that it takes for the first, with its meaning. */
const CONFUSED = [
  ["\\", "\\u00e9", "é"],
  ["\\", '\\"', '"'],
  ["a\\", "a\\n", "a\n"],
  ["\\n", "\\nn", "\nn"],
];

for (const [name, read] of Object.entries(READERS)) {
  Deno.test(`${name} keeps an escaped key after a key with a backslash`, () => {
    for (const [i, [earlier, written, meant]] of CONFUSED.entries()) {
      const first = `${name} ${i}`;
      const kept = read(JSON.stringify({ [first]: 1, [earlier]: 1 }));
      assert.deepEqual(read(`{"${first}":1,"${written}" :2}`), { [first]: 1, [meant]: 2 });
      assert.deepEqual(Object.keys(kept), [first, earlier]);
    }
  });
}

Deno.test("text with an escaped key gives the values of JSON.parse", () => {
  const rest = `[ -0, 1.5e+3, 1e400, true, false, null, "", "]}\\\\", "\\":", [], {}, [[{}], 2],
    { "__proto__": { "a": [1] }, "": "", "b": "c", "2": {}, "b": "d" } ]`;
  const value = parseValue(`{ "\\t": ${rest}, "z": "\\ud800" }`);
  assert.deepEqual(value, { "\t": JSON.parse(rest), z: "\ud800" });
  assert.equal(JSON.stringify(value["\t"]), JSON.stringify(JSON.parse(rest)));
});

Deno.test("deep nesting and long strings are no obstacle, and bad text is a SyntaxError", () => {
  const deep = `${"[".repeat(50_000)}{"\\n":"${"\\n".repeat(1e6)}"}${"]".repeat(50_000)}`;
  let value = parseValue(deep);
  while (Array.isArray(value)) value = value[0];
  assert.equal(value["\n"].length, 1e6);
  for (const text of ['{"\\n":1', '{"\\', '{"\\n" 1}', ""]) {
    assert.throws(() => parseValue(text), SyntaxError);
  }
});
