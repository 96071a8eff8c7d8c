// What a run adds to the implementation's own work: judging, and finding causes.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Assertion, Case } from "../../lib/format/types.generated.ts";
import { program, script } from "./checkouts.ts";
import { measure, type Row } from "./measure.ts";

/** An order with lines, in 2020-12 alone: two tests with ten assertions each. No two are alike. */
function nestedCase(n: number): Case {
  const text = (name: string): string => `${name} ${n}`;
  const line = {
    title: text("Line"),
    type: "object",
    required: ["code"],
    properties: {
      code: { $ref: "#/$defs/code", description: text("Product") },
      amount: {
        anyOf: [{ type: "integer", title: text("Count") }, {
          type: "string",
          title: text("Weight"),
        }],
      },
    },
  };
  const schema = {
    title: text("Order"),
    allOf: [{ description: text("Record") }],
    properties: {
      id: { type: "integer", default: n },
      lines: { title: text("Lines"), items: line },
    },
    $defs: { code: { type: "string", title: text("Code") } },
  };
  const expects = (location: string, keyword: string, key: string, name: string): Assertion => (
    { location, keyword, expected: { [`#${key}`]: text(name) } }
  );
  const inLine = "/properties/lines/items";
  const test = (amount: number | string, branch: number, name: string): Case["tests"][number] => ({
    instance: { id: n, lines: [{ code: "a", amount }, { code: "b" }] },
    assertions: [
      expects("", "title", "", "Order"),
      expects("", "description", "/allOf/0", "Record"),
      { location: "/id", keyword: "default", expected: { "#/properties/id": n } },
      expects("/lines", "title", "/properties/lines", "Lines"),
      expects("/lines/0", "title", inLine, "Line"),
      expects("/lines/0/amount", "title", `${inLine}/properties/amount/anyOf/${branch}`, name),
      expects("/lines/0/code", "title", "/$defs/code", "Code"),
      expects("/lines/0/code", "description", `${inLine}/properties/code`, "Product"),
      expects("/lines/1", "title", inLine, "Line"),
      { location: "/lines/1/amount", keyword: "title", expected: {} },
    ],
  });
  return {
    description: `order ${n}`,
    compatibility: "=2020",
    schema,
    tests: [test(n, 0, "Count"), test("1 kg", 1, "Weight")],
  };
}

/** Writes 1,000 realistic nested cases into a new folder, and returns its path. */
export function writeNestedSuite(scratch: string): string {
  const folder = join(scratch, "nested");
  mkdirSync(folder, { recursive: true });
  for (let first = 0; first < 1_000; first += 20) {
    const suite = Array.from({ length: 20 }, (_, i) => nestedCase(first + i));
    writeFileSync(
      join(folder, `${first}.json`),
      JSON.stringify({ description: "Orders", suite }, null, 2),
    );
  }
  return folder;
}

export function nestedRunRow(scratch: string): Row {
  const folder = writeNestedSuite(scratch);
  const run = [program(), "--adapter", "hyperjump", folder];
  return [
    "run, 1,000 nested cases / bare loop",
    ...measure(9, run, [script("bare_loop.ts"), folder]),
  ];
}

/** Compares a failing run that finds causes with one that does not. */
export function causesRow(): Row {
  const run = script("failing_run.ts");
  return [
    "run with over 1,000 failures, with / without causes",
    ...measure(5, [run, "--causes"], [run]),
  ];
}
