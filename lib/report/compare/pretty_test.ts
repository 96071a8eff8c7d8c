import assert from "node:assert/strict";
import { styleFor } from "../style.ts";
import { wrap } from "../wrap.ts";
import { pretty } from "./pretty.ts";
import {
  comparisonOf,
  outcomes,
  reportFullOf,
  reportOf,
  WRONG,
} from "../../compare/testdata/reports.ts";
import type { Filter } from "../../compare/marks.ts";
import { LEGEND } from "./wording.ts";

const style = styleFor(false);
const MIXED = comparisonOf(
  reportOf("x", outcomes({ easy: "passed", split: "passed", hard: "errored", lone: "passed" })),
  reportOf(
    "y",
    outcomes({ easy: "passed", split: "knownFailure", hard: "failed", lone: "skipped" }),
  ),
);

Deno.test("the terminal shows the cases that fail anywhere, then the scores", () => {
  assert.equal(
    pretty(MIXED, { style }),
    `Cases with a failure: 2 of 4
          x          y
a.json
          ✓  known 0/1  split
  error 0/1   fail 0/1  hard

${wrap(LEGEND).join("\n")}

passed/total  draft7  all
x 1.0            3/4  3/4
y 1.0            1/4  1/4

2 reports, 4 results: 1 disagreement, 1 passed by none
`,
  );
});

Deno.test("each filter lists its cases, and a skip disagrees with nothing", () => {
  const listed = (show: Filter): string =>
    pretty(MIXED, { style, show }).match(/(easy|split|hard|lone)$/gm)!.join(" ");
  assert.equal(listed("all"), "easy split hard lone");
  assert.equal(listed("disagreements"), "split");
  assert.equal(listed("unconfirmed"), "hard");
});

Deno.test("two runs of one implementation show each change once for all dialects", () => {
  const text = pretty(
    comparisonOf(
      reportOf("x", [{}, { dialect: "v1" }, ...outcomes({ two: "knownFailure" })]),
      reportOf("x", [WRONG, { ...WRONG, dialect: "v1" }, { case: "two" }]),
    ),
    { style },
  );
  assert.deepEqual(text.split("\n").slice(0, 7), [
    'FIXED a.json › two › test 1 › title at "" [draft7]',
    "  was known: Titles are mangled.",
    '  different #: expected "Right", got "Wrong"',
    "",
    'REGRESSED a.json › one › test 1 › title at "" [draft7, v1]',
    "  now fail: The annotations are not the expected ones.",
    '  different #: expected "Right", got "Wrong"',
  ]);
  assert.match(text, /2 regressed, 1 fixed, of 3 results in both reports\n$/);
});

Deno.test("control characters in reports do not reach the terminal", () => {
  const report = reportFullOf("a\x1b[2J\r\u202eb");
  const mended = { ...report, results: [{ ...report.results[0]!, status: "passed" as const }] };
  for (const reports of [[report], [mended, report], [report, report, report]]) {
    const text = pretty(comparisonOf(...reports), { style, show: "all" });
    assert.match(text, /a\\u001b\[2J/);
    assert.doesNotMatch(text.replaceAll("\n", ""), /[\p{Cc}\u202e]/u);
  }
});

Deno.test("any number of implementations fit in 80 columns, and each keeps its cells", () => {
  const sketch = { ...WRONG, case: "a description that goes on and on ".repeat(4) };
  for (const n of [1, 3, 9]) {
    const reports = Array.from({ length: n }, (_, i) => reportOf(`implementation-${i}`, [sketch]));
    const text = pretty(comparisonOf(...reports), { style });
    assert.deepEqual(text.split("\n").filter((line) => line.length > 80), []);
    assert.equal(text.match(/fail 0\/1/g)!.length, n);
  }
});
