// Lines up the results of several reports. Paths and line numbers depend on where and when a run
// was made, so a result is known by its file's name, its descriptions and what it checks.

import { groupBy } from "../system/group_by.ts";
import { isObject } from "../json/json.ts";
import type { ReportedCase, Result, RunReport } from "../harness/results.ts";

/** One assertion, or one validation test, in one dialect. */
export interface Row {
  test: ReportedCase["tests"][number];
  /**
   * One of the row's results, for the fields that they share: dialect, location, keyword,
   * `expected`.
   */
  subject: Result;
  /** A key that is equal for the rows of a case that differ only in their dialect. */
  check: string;
  cells: (Result | undefined)[];
}

export interface MatchedCase
  extends Pick<ReportedCase, "name" | "description" | "schema" | "externalSchemas"> {
  rows: Row[];
}

/** A file as one report has it. */
interface File {
  name: string;
  /** The longest name that any report gives it. */
  fullName: string;
}

interface RowInFile {
  row: Row;
  file: File;
  case: ReportedCase;
  caseId: number;
}

/** The same text for equal values, whatever the order of their keys. */
function fingerprint(...values: unknown[]): string {
  return JSON.stringify(
    values,
    (_, value) =>
      isObject(value)
        ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1))
        : value,
  );
}

/**
 * Whether one name is the end of the other. Names are relative to the folder that was searched, so
 * two runs may name one file differently.
 */
function mayBeSameFile(a: string, b: string): boolean {
  return `/${a}`.endsWith(`/${b}`) || `/${b}`.endsWith(`/${a}`);
}

/** Gives each distinct text a number, from 0. */
export function numbering(): { texts: string[]; numberOf(text: string): number } {
  const numbers = new Map<string, number>();
  const texts: string[] = [];
  return {
    texts,
    numberOf(text) {
      if (!numbers.has(text)) numbers.set(text, texts.push(text) - 1);
      return numbers.get(text)!;
    },
  };
}

/** Matches the results of several reports, case by case. Each result is in exactly one cell. */
export function matchReports(reports: readonly RunReport[]): MatchedCase[] {
  const { numberOf } = numbering();
  const entries: RowInFile[] = [];
  const byKey = new Map<string, RowInFile[]>();

  for (const [column, { cases, results }] of reports.entries()) {
    const files = new Map(cases.map(({ file, name }) => [file, { name, fullName: name }]));
    const ids = cases.map(({ name, description, schema, externalSchemas = {}, tests }) => ({
      caseId: numberOf(fingerprint(name.split("/").at(-1), description, schema, externalSchemas)),
      testIds: tests.map((test) => numberOf(fingerprint(test.description, test.instance))),
    }));
    for (const result of results) {
      const { caseIndex, testIndex, location, keyword, expected, dialect } = result;
      const reported = cases[caseIndex]!;
      const file = files.get(reported.file)!;
      const { caseId, testIds } = ids[caseIndex]!;
      const check = `${testIds[testIndex]} ${numberOf(fingerprint(location, keyword, expected))}`;
      const key = `${caseId} ${check} ${dialect}`;
      const alike = byKey.get(key) ?? [];
      const isFree = ({ row }: RowInFile): boolean => row.cells[column] === undefined;
      let entry = alike.find((other) => isFree(other) && other.file.name === file.name) ??
        alike.find((other) => isFree(other) && mayBeSameFile(other.file.fullName, file.name));
      if (!entry) {
        const cells = reports.map(() => undefined);
        const row = { test: reported.tests[testIndex]!, subject: result, check, cells };
        entry = { row, file, case: reported, caseId };
        entries.push(entry);
        alike.push(entry);
        byKey.set(key, alike);
      }
      entry.row.cells[column] = result;
      if (entry.file.fullName.length < file.fullName.length) entry.file.fullName = file.fullName;
      else file.fullName = entry.file.fullName;
    }
  }

  return [...groupBy(entries, ({ file, caseId }) => `${caseId} ${file.fullName}`).values()]
    .map((same) => ({ ...same[0]!, rows: same.map(({ row }) => row) }))
    .sort((a, b) =>
      a.file.fullName === b.file.fullName
        ? a.caseId - b.caseId
        : a.file.fullName < b.file.fullName
        ? -1
        : 1
    )
    .map(({ file, case: { description, schema, externalSchemas }, rows }) => (
      { name: file.fullName, description, schema, externalSchemas, rows }
    ));
}
