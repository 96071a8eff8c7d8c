import assert from "node:assert/strict";
import * as fc from "fast-check";
import { decode, encode, type Encoding } from "./encoding.ts";
import { MAX_CASE_VALUES, MAX_PARTS, MAX_VALUES } from "./limits.ts";
import { Lines } from "./lines.ts";
import { Source } from "./source.ts";
import { briefJson, prettyJson, stringify, stringifyInPieces } from "./stringify.ts";
import { clip } from "../system/text.ts";

const SEEDED = { seed: 20_12, numRuns: 300 };

Deno.test("the parser accepts exactly what JSON.parse accepts, with the same value", () => {
  const damaged = fc.tuple(
    fc.json(),
    fc.nat(),
    fc.constantFrom(
      "",
      ",",
      "]",
      "}",
      '"',
      "0",
      "-",
      ".",
      "e",
      "\\",
      "/",
      "\t",
      "\v",
      "\u00a0",
      "x",
    ),
    fc.nat(1),
  )
    .map(([text, at, insert, cut]) =>
      text.slice(0, at % (text.length + 1)) + insert + text.slice(at % (text.length + 1) + cut)
    );
  fc.assert(
    fc.property(damaged, (text) => {
      let native;
      try {
        native = JSON.parse(text);
      } catch {
        // `native` stays undefined, as the value of a source with a syntax error does.
      }
      assert.deepEqual(new Source("a.json", text).value, native);
    }),
    { ...SEEDED, numRuns: 3_000 },
  );
});

Deno.test("any value survives printing, on one line or many", () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      const value = JSON.parse(text);
      assert.deepEqual([JSON.parse(stringify(value)), JSON.parse(prettyJson(value))], [
        value,
        value,
      ]);
    }),
    SEEDED,
  );
});

Deno.test("key order and number spellings are kept as written", () => {
  const text =
    '{ "b": 1.0, "2": [1e3, -0, 12345678901234567890, 1e999], "1": { "__proto__": 0.10 } }';
  assert.equal(stringify(new Source("a.json", text).value), text);
});

Deno.test("positions are the same with LF, CRLF and CR", () => {
  for (const eol of ["\n", "\r\n", "\r"]) {
    const source = new Source("a.json", ["{", '  "a": [', "    1, true", "  ]", "}"].join(eol));
    const { line, column, frame } = source.problemAt(["a", 1], {
      rule: "r",
      message: "",
      hint: "",
    });
    assert.deepEqual([line, column], [3, 8]);
    assert.equal(frame, '  2 |   "a": [\n> 3 |     1, true\n    |        ^^^^\n  4 |   ]');
  }
});

Deno.test("a code frame shows control characters as escapes, and clips long lines", () => {
  assert.match(
    new Source("a.json", '["\x1b[2J\u009b"]').problems[0]!.frame,
    /"\\u001b\[2J\\u009b"/,
  );
  const { frame, column } = new Source(
    "a.json",
    `[${"1,".repeat(100_000)}x${",1".repeat(100_000)}]`,
  ).problems[0]!;
  const [text, marker] = frame.split("\n");
  assert.deepEqual([column, text!.length < 130, text![marker!.indexOf("^")]], [200_002, true, "x"]);
});

Deno.test("UTF-8 and UTF-16, marked or not, read the same and are written back the same", () => {
  const text = '{ "é": "😀" }';
  for (const name of ["utf-8", "utf-16le", "utf-16be"] as const) {
    for (const bom of [false, true]) {
      const encoding: Encoding = { name, bom };
      assert.deepEqual(decode(encode(text, encoding)), { text, encoding });
    }
  }
  assert.deepEqual([...encode("1", { name: "utf-16be", bom: true })], [0xfe, 0xff, 0, 0x31]);
});

Deno.test("a legacy code page is reported at its first bad byte", () => {
  const bytes = new Uint8Array([
    ...new TextEncoder().encode('[\n"é\ufffd",\n"caf'),
    0xe9,
    0x22,
    0x5d,
  ]);
  const [{ rule, line, column, message }] = Source.fromBytes("a.json", bytes).problems;
  assert.deepEqual([rule, line, column], ["encoding", 3, 5]);
  assert.match(message, /legacy code page/);
});

Deno.test("UTF-32 is named", () => {
  for (
    const bytes of [[0xff, 0xfe, 0, 0, 0x31, 0, 0, 0], [0, 0, 0xfe, 0xff, 0, 0, 0, 0x31], [
      0x31,
      0,
      0,
      0,
    ]]
  ) {
    assert.match(Source.fromBytes("a.json", new Uint8Array(bytes)).problems[0]!.message, /UTF-32/);
  }
});

Deno.test("a position agrees with counting the line breaks before it", () => {
  const text = fc.array(fc.constantFrom("a", "a".repeat(70), "\n", "\r", "\r\n"), {
    size: "medium",
  });
  fc.assert(
    fc.property(text, fc.nat(), (parts, n) => {
      const [whole, before] = [
        `${parts.join("x")}x`,
        parts.slice(0, n % (parts.length + 1)).join("x"),
      ];
      const rows = before.split(/\r\n?|\n/);
      assert.deepEqual(new Lines(whole).position(before.length), {
        line: rows.length,
        column: rows.at(-1)!.length + 1,
      });
    }),
    SEEDED,
  );
});

Deno.test("a file that ends early is told what it still needs", () => {
  const rows = [
    ['{ "a": [{ "b": 1\n', "close what is still open with }]}"],
    ['{ "a": [1,', "finish the last entry and close what is still open with ]}"],
    ['{ "a": ', "finish the last entry and close what is still open with }"],
    ['[{ "a"', "finish the last entry and close what is still open with }]"],
    ["[tru", "finish the last entry and close what is still open with ]"],
    ['["a\\u00', "finish the string and close what is still open with ]"],
    ['"a', "finish the string"],
  ];
  for (const [text, remedy] of rows) {
    const [{ message, hint, line }] = new Source("a.json", text).problems;
    assert.deepEqual([line, message, hint], [
      1,
      "The file ends in the middle of the JSON value.",
      `If it was cut short, restore the rest. Otherwise, ${remedy}`,
    ]);
  }
});

Deno.test("a syntax error is named at its column", () => {
  const rows: [string, number, RegExp][] = [
    ['{ "a": [1 }', 11, /An array is not closed\. Add the missing "]"/],
    ['[{ "a": 1 ]', 11, /An object is not closed\. Add the missing "}"/],
    ['{ "a" 1 }', 7, /colon is missing/],
    ["{ 1: 2 }", 3, /property name is expected/],
    ["[1,, 2]", 4, /value is expected/],
    ["[1] 2", 5, /more text after/],
    ["[1., 2]", 2, /number is incomplete/],
    ["[007]", 2, /leading zero/],
    ["[nullable]", 2, /"nullable" is not JSON/],
    ['["a\n"]', 2, /does not end on its line/],
    ['["\\\\\t"]', 2, /raw control character/],
    ['["\\u12g4"]', 2, /bad \\u escape/],
    ["[\u00a01]", 2, /invisible/],
  ];
  for (const [text, column, wording] of rows) {
    const [problem] = new Source("a.json", text).problems;
    assert.match(`${problem.message} ${problem.hint}`, wording);
    assert.equal(problem.column, column, text);
  }
});

Deno.test("the value after the last that is allowed is refused, with the limit named", () => {
  const array = (values: number) => new Source("a.json", `{"a":[${"0,".repeat(values - 3)}0]}`);
  assert.deepEqual(array(MAX_VALUES).problems, []);
  const [{ rule, message, column }] = array(MAX_VALUES + 5).problems;
  assert.deepEqual([rule, column], ["limit", 2 * MAX_VALUES + 3]);
  assert.match(message, new RegExp(`more than ${MAX_VALUES} JSON values`));
});

Deno.test("a case with too many values is refused at its line, in each layout", () => {
  const withValues = (values: number) => `{ "schema": [${"0,".repeat(values - 3)}0] }`;
  const layouts = (values: number) => {
    const cases = `[${withValues(10)},\n${withValues(values)}]`;
    return [cases, `{ "suite": ${cases} }`, `{ "tests": ${cases} }`];
  };
  assert.deepEqual(new Source("a.json", layouts(250_000)[1]).problems, []);
  for (const text of layouts(MAX_CASE_VALUES + 1)) {
    const { problems } = new Source("a.json", text);
    assert.deepEqual(problems.map(({ rule, line }) => [rule, line]), [["limit", 2]]);
  }
});

Deno.test("a long name above many values is refused, since each pointer repeats it", () => {
  const problems = (length: number) =>
    new Source("a.json", `[{ "${"a".repeat(length)}": [${Array(1_000).fill(0)}] }]`).problems;
  assert.deepEqual(problems(24_900), []);
  assert.match(problems(25_000)[0]!.message, /add up to more than 25000000 characters/);
});

Deno.test("too many cases, tests or assertions are refused by name", () => {
  const hundred = Array(100).fill("{}").join();
  const groups = {
    cases: hundred,
    tests: `{ "tests": [${hundred}] }`,
    assertions: `{ "tests": [{ "assertions": [${hundred}] }] }`,
  };
  for (const [name, group] of Object.entries(groups)) {
    const messages = (hundreds: number) =>
      new Source("a.json", `{ "suite": [${Array(hundreds).fill(group)}] }`).problems.map((
        { message },
      ) => message);
    assert.deepEqual(messages(MAX_PARTS / 100), []);
    assert.deepEqual(messages(MAX_PARTS / 100 + 1), [
      `The file holds more than ${MAX_PARTS} ${name}.`,
    ]);
  }
});

Deno.test("a number may have 10,000 characters and no more", () => {
  const rules = (length: number) =>
    new Source("a.json", "1".repeat(length)).problems.map(({ rule }) => rule);
  assert.deepEqual([rules(10_000), rules(10_001)], [[], ["limit"]]);
});

Deno.test("a brief value is the whole one, clipped", () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: "binary" }), fc.nat(60), (text, length) => {
      const { value } = new Source("a.json", text);
      assert.equal(briefJson([{ value }, "value"], length), clip(stringify(value), length));
    }),
    { ...SEEDED, numRuns: 2_000 },
  );
});

Deno.test("the pieces of a value make up that value", () => {
  fc.assert(
    fc.property(
      fc.json({ stringUnit: "binary" }),
      fc.integer({ min: 1, max: 40 }),
      (text, size) => {
        const pieces = [...stringifyInPieces([{ value: JSON.parse(text) }, "value"], size)];
        assert.deepEqual(JSON.parse(pieces.join("")), JSON.parse(text));
      },
    ),
    SEEDED,
  );
});
