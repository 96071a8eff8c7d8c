import assert from "node:assert/strict";
import * as fc from "fast-check";
import { matchReports } from "./match.ts";
import { reportOf, type Sketch } from "./testdata/reports.ts";

/** For each row, its file's name and the reports that have it. */
function layout(...sketches: Sketch[][]): string[] {
  return matchReports(sketches.map((some) => reportOf("x", some))).flatMap(({ name, rows }) =>
    rows.map(({ cells }) => `${name} ${cells.map((cell) => cell ? "x" : "-").join("")}`)
  );
}

Deno.test("results match whatever their paths, lines and order", () => {
  const moved = { file: "../elsewhere/a.json", line: 90 };
  const cases = matchReports([
    reportOf("x", [{ case: "one" }, { case: "two" }]),
    reportOf("y", [{ ...moved, case: "two", status: "failed" }, { ...moved, case: "one" }]),
  ]);
  assert.deepEqual(
    cases.map((
      { description, rows },
    ) => [description, ...rows[0]!.cells.map((cell) => cell?.status)]),
    [["one", "passed", "passed"], ["two", "passed", "failed"]],
  );
});

Deno.test("a file searched for from different roots is one file, under its longest name", () => {
  assert.deepEqual(
    layout(
      [{ name: "a.json" }, { name: "a.json", dialect: "v1" }],
      [{ name: "tests/keywords/a.json" }],
      [{ name: "keywords/a.json" }],
    ),
    ["tests/keywords/a.json xxx", "tests/keywords/a.json x--"],
  );
});

Deno.test("files of one name in different folders stay apart", () => {
  assert.deepEqual(layout([{ name: "x/a.json" }], [{ name: "y/a.json" }]), [
    "x/a.json x-",
    "y/a.json -x",
  ]);
  assert.deepEqual(
    layout([{ name: "optional/a.json" }, { name: "a.json" }], [{ name: "a.json" }]),
    ["a.json xx", "optional/a.json x-"],
  );
});

Deno.test("a name that two searched folders share is told apart by dialect", () => {
  const found = (dialect: string): Sketch => ({ file: `${dialect}/a.json`, dialect });
  assert.deepEqual(
    layout([found("draft6"), found("draft7")], [{ name: "draft7/a.json", dialect: "draft7" }]),
    ["a.json x-", "draft7/a.json xx"],
  );
});

Deno.test("a result that checks something else is another result", () => {
  const edits: Sketch[] = [
    { name: "b.json" },
    { case: "two" },
    { test: "test 2" },
    { schema: true },
    { externalSchemas: { "urn:x:y": true } },
    { instance: "7" },
    { location: "/0" },
    { keyword: "default" },
    { expected: {} },
    { dialect: "v1" },
  ];
  for (const edit of edits) assert.equal(layout([{}], [edit]).length, 2, JSON.stringify(edit));
});

Deno.test("the order of keys does not make another result", () => {
  assert.deepEqual(
    layout([{ expected: { "#": 1, "#/a": 2 } }], [{ expected: { "#/a": 2, "#": 1 } }]),
    ["a.json xx"],
  );
});

Deno.test("every result lands in exactly one cell of its own column, even among repeats", () => {
  const sketch = fc.record({
    name: fc.constantFrom("a.json", "x/a.json", "y/a.json", "y/x/a.json"),
    case: fc.constantFrom("one", "two"),
    dialect: fc.constantFrom("draft7", "v1"),
  });
  fc.assert(
    fc.property(fc.array(fc.array(sketch), { maxLength: 4 }), (sketches) => {
      const reports = sketches.map((some) => reportOf("x", some));
      const rows = matchReports(reports).flatMap((matched) => matched.rows);
      for (const [column, { results }] of reports.entries()) {
        const placed = rows.flatMap(({ cells }) => cells[column] ?? []);
        assert.equal(placed.length, results.length);
        assert.ok(results.every((result) => placed.includes(result)));
      }
    }),
    { seed: 1 },
  );
});
