import assert from "node:assert/strict";
import { outcomes, reportOf, type Sketch, WRONG } from "../compare/testdata/reports.ts";
import { pretty } from "./pretty.ts";
import { reportOfMany, reportWithCauses, VIEW } from "./testdata/causes.ts";

const MISSING: Sketch = {
  status: "failed",
  valid: true,
  actual: [],
  differences: [{ kind: "missing", schemaLocation: "#", expected: "Right" }],
};

function textOf(...args: Parameters<typeof pretty>): string {
  return [...pretty(...args)].join("");
}

function headings(text: string): string[] {
  return text.match(/^(FAIL|ERROR|UNEXPECTED PASS|STALE) .*/gm) ?? [];
}

Deno.test("a cause has its sentence, count, smallest example, reason and rerun command", () => {
  const cause = "`title` has the wrong value";
  const report = reportWithCauses([
    { ...WRONG, cause, case: "large" },
    { ...WRONG, cause, case: "small", dialect: "v1", line: 13 },
  ]);
  Object.assign(report.causes![0]!, { example: 1, why: "`#` annotates.", section: "v1 §9.1" });
  assert.equal(
    textOf(report, VIEW),
    `FAIL \`title\` has the wrong value (2 results)
  in        2 cases; draft7, v1
  example   small › test 1 › title at ""
  at        suite/a.json:13
  schema    { "title": "Right" }
  instance  7
  different #: expected "Right", got "Wrong"
  why       \`#\` annotates (v1 §9.1).
  rerun     again --case 'small'

x 1.0: 0 passed, 2 failed, 0 errored, 0 skipped
`,
  );
});

Deno.test("causes go by their new failures, and one that is wholly known is no fault", () => {
  const known: Sketch = { ...WRONG, status: "knownFailure", reason: "A bug." };
  const sketches = [
    ...["a", "b", "c"].map((test) => ({ ...known, test, cause: "old" })),
    ...["d", "e"].map((test) => ({ ...known, test, cause: "growing" })),
    { ...WRONG, test: "f", cause: "growing" },
    ...["g", "h"].map((test) => ({ ...WRONG, test, cause: "new" })),
  ];
  const text = textOf(reportWithCauses(sketches), VIEW);
  assert.deepEqual(headings(text), [
    "FAIL new (2 results)",
    "FAIL growing (1 result, and 2 known)",
  ]);
  assert.match(text, /example +one › f ›/);
  assert.match(text, /Known failures\n +5 {2}A bug\./);
});

Deno.test("however much fails, the report has 200 lines of 80 columns and counts the rest", () => {
  for (const n of [5, 20, 500]) {
    const text = textOf(reportOfMany(n), VIEW);
    const lines = text.trimEnd().split("\n");
    assert.ok(lines.length <= 200 && lines.length > 150, `${lines.length} lines for ${n}`);
    assert.deepEqual(lines.filter((line) => line.length > 80), []);
    const shown = text.match(/^(FAIL| +\d+ ) cause \d+/gm)!.length;
    const [, causes = 0, results = 0] = /(\d+) more causes?, with (\d+) result/.exec(text) ?? [];
    assert.deepEqual([shown + Number(causes), results], [n, causes]);
    for (const part of ["UNEXPECTED PASS", "0.json:1:1", "Known failures", "Skipped", "caveat 0"]) {
      assert.ok(text.includes(part), `${part} for ${n}`);
    }
  }
});

Deno.test("--verbose lists every result and leaves nothing out", () => {
  const text = textOf(reportOfMany(40), { ...VIEW, verbose: true });
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  assert.deepEqual(
    [/^FAIL failed/gm, /^FAIL cause/gm, /^known /gm, /^skip /gm, /^UNEXPECTED PASS mended/gm]
      .map(count),
    [40, 40, 40, 40, 40],
  );
  assert.doesNotMatch(text, /Left out|more lines/);
  assert.deepEqual(text.split("\n").filter((line) => line.length > 80), []);
});

Deno.test("a schema that is too long for a line is indented", () => {
  const properties = { first: { title: "The first of two" }, second: { title: "The second" } };
  const text = textOf(reportOf("x", [{ ...WRONG, schema: { type: "object", properties } }]), VIEW);
  assert.deepEqual(text.split("\n").slice(4, 8), [
    '  schema    { "type": "object",',
    '              "properties": {',
    '                "first": { "title": "The first of two" },',
    '                "second": { "title": "The second" } } }',
  ]);
});

Deno.test("an error that hits every case is one line", () => {
  const error: Sketch = { status: "errored", message: "boom", cause: "It throws: boom" };
  const report = reportWithCauses(["a", "b", "c"].map((name) => ({ ...error, case: name })));
  assert.equal(
    textOf(report, VIEW),
    "ERROR It throws: boom (all 3 results)\n\nx 1.0: 0 passed, 0 failed, 3 errored, 0 skipped\n",
  );
});

Deno.test("an error of several lines is shown as lines, and a long log by its end", () => {
  const stderr = Array.from({ length: 20 }, (_, i) => `log ${i}`).join("\n");
  const text = textOf(
    reportOf("x", [{ status: "errored", message: "Bad schema:\r\n\tat /a\n\tat /b\n", stderr }]),
    VIEW,
  );
  assert.match(
    text,
    /\n {2}error {5}Bad schema:\n {14}at \/a\n {14}at \/b\n {2}stderr {4}… 11 more/,
  );
  assert.match(text, /log 19\n/);
  assert.doesNotMatch(text, /\\u00/);
});

Deno.test("an implementation that reports nothing gets no credit for its passes", () => {
  const empty: Sketch = { case: "none", expected: {}, valid: true };
  assert.match(
    textOf(reportOf("x", [MISSING, empty]), VIEW),
    /shows nothing\.[^]*--validity-only\.\nx 1\.0: 1 passed \(all by reporting nothing\), 1 failed/,
  );
  const spoke: Sketch[] = [{ case: "right", valid: true }, { ...WRONG, case: "wrong" }];
  const listed: Sketch = { ...empty, status: "unexpectedPass" };
  for (
    const sketches of [
      [empty],
      [MISSING, listed],
      ...spoke.map((sketch) => [MISSING, empty, sketch]),
    ]
  ) {
    assert.doesNotMatch(textOf(reportOf("x", sketches), VIEW), /nothing/);
  }
});

Deno.test("a wrong verdict on validity, and whatever else the message says, are shown", () => {
  const message = "The instance was reported invalid. An entry expects another failure.";
  const text = textOf(reportOf("x", [{ ...MISSING, valid: false, message }]), VIEW);
  assert.match(text, /validity {2}expected valid, got invalid\n.*\n {2}note {6}An entry expects/);
  const validation: Sketch = { status: "failed", keyword: undefined, expected: false, valid: true };
  assert.match(textOf(reportOf("x", [validation]), VIEW), /expected invalid, got valid/);
});

Deno.test("unexpected passes and stale entries are grouped by their reason", () => {
  const mended = outcomes({ a: "unexpectedPass", b: "unexpectedPass" })
    .map((sketch) => ({ ...sketch, reason: "Old." }));
  const staleEntries = ["c", "d", "e", "f", "g"].map((name) => ({ case: name, reason: "Gone." }));
  const text = textOf(reportOf("x", mended, { staleEntries }), VIEW);
  assert.deepEqual(headings(text), [
    "UNEXPECTED PASS Listed as a known failure, but passes: Old. (2 results)",
    "STALE Listed as a known failure, but matches nothing: Gone. (5 entries)",
  ]);
  assert.match(text, /entry {5}\{ "case": "e" \}\n +… and 2 more\n/);
});
