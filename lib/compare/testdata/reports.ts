// Small run reports for the tests of comparisons.

import type { Json } from "../../json/json.ts";
import {
  type ReportedCase,
  type Result,
  type RunReport,
  type Status,
  summarise,
} from "../../harness/results.ts";
import { compareReports, type Comparison } from "../comparison.ts";

/** A case with one test and one result. Sketches that describe the same case share it. */
export type Sketch =
  & Partial<Result>
  & Partial<Pick<ReportedCase, "name" | "schema" | "externalSchemas">>
  & { instance?: Json };

export const WRONG: Sketch = {
  status: "failed",
  valid: true,
  message: "The annotations are not the expected ones.",
  actual: [{ schemaLocation: "#", value: "Wrong" }],
  differences: [{ kind: "different", schemaLocation: "#", expected: "Right", actual: "Wrong" }],
};

export function reportOf(
  adapter: string,
  sketches: readonly Sketch[],
  more: Partial<RunReport> = {},
): RunReport {
  const cases = new Map<string, [index: number, ReportedCase]>();
  const results = sketches.map((sketch): Result => {
    const { name = "a.json", schema = { title: "Right" }, externalSchemas, instance = 7, ...rest } =
      sketch;
    const { file = `suite/${name}`, case: description = "one", test = "test 1", line = 1 } = rest;
    const tests = [{ description: test, instance }];
    const reported = { file, name, line, description, schema, externalSchemas, tests };
    const key = JSON.stringify(reported);
    if (!cases.has(key)) cases.set(key, [cases.size, reported]);
    return {
      file,
      line,
      case: description,
      test,
      dialect: "draft7",
      status: "passed",
      location: "",
      keyword: "title",
      caseIndex: cases.get(key)![0],
      testIndex: 0,
      expected: { "#": "Right" },
      ...rest,
    };
  });
  return {
    formatVersion: 1,
    ok: true,
    adapter: { name: adapter, version: "1.0" },
    valuesOnly: false,
    interrupted: false,
    summary: summarise(results),
    files: [],
    results,
    cases: [...cases.values()].map(([, reported]) => reported),
    problems: [],
    staleEntries: [],
    ...more,
  };
}

/** A sketch for each case, from its description and status. */
export function outcomes(statuses: Record<string, Status>): Sketch[] {
  return Object.entries(statuses).map(([description, status]) => ({
    ...status === "failed" || status === "knownFailure" ? WRONG : {},
    ...status === "knownFailure" ? { reason: "Titles are mangled." } : {},
    case: description,
    status,
  }));
}

export function comparisonOf(...reports: RunReport[]): Comparison {
  return compareReports(reports.map((report, i) => ({ file: `report${i + 1}.json`, report })));
}

/** The text in every place where a report can carry any. */
export function reportFullOf(text: string, adapter = text): RunReport {
  return reportOf(adapter, [{
    name: text,
    case: text,
    test: text,
    dialect: text,
    location: text,
    keyword: text,
    schema: { [text]: text },
    externalSchemas: { [text]: { title: text } },
    instance: text,
    expected: { [text]: text },
    status: "knownFailure",
    actual: [{ schemaLocation: text, value: text }],
    differences: [{ kind: "extra", schemaLocation: text, actual: text, note: text }],
    message: text,
    stderr: text,
    reason: text,
    cause: text,
  }], {
    adapter: { name: adapter, version: text },
    interrupted: true,
    caveats: [text],
    causes: [{ id: text, summary: text, results: 1, example: 0 }],
  });
}
