// What the page's script reads. Every text is ready to show, so the script judges nothing, and
// answers that repeat across dialects and implementations are stored once. No key comes from a
// report, since V8's `JSON.parse` can misread a key that holds an escape.

import { groupBy } from "../../system/group_by.ts";
import { parseValue } from "../../json/parse_value.ts";
import { prettyJson, stringifySlot } from "../../json/stringify.ts";
import { clip, printable, printableLines } from "../../system/text.ts";
import { type Slot, slotValue } from "../../json/written.ts";
import type { Cause, Result } from "../../harness/results.ts";
import { assertionSuffix, describeDifference, oneLine } from "../describe.ts";
import { answerDetails, caseDetails, layOut } from "../details.ts";
import type { Comparison } from "../../compare/comparison.ts";
import { type Column, comparisonCaveats, listColumns } from "./columns.ts";
import { type MatchedCase, numbering, type Row } from "../../compare/match.ts";
import {
  type Cells,
  CHANGES,
  type Filter,
  FILTERS,
  type Mark,
  MARKS,
  WORST_FIRST,
} from "../../compare/marks.ts";
import { writeConclusion } from "./wording.ts";

const TEXT_LENGTH = 20_000;

export interface Answer {
  mark: Mark;
  actual: string;
  /** The index of its cause in `causes`. */
  cause?: number;
  notes: [label: string, text: string][];
}

interface PageCause {
  column: number;
  id: string;
  summary: string;
  results: number;
  /** Its smallest case and its contrast, if the report has them. */
  pair: [label: string, text: string][];
}

export interface PageCheck {
  title: string;
  instance: string;
  expected: string;
  /**
   * One row for each dialect. It holds an index in `dialects`, a bit for each filter that matches,
   * and for each column an index in `answers`, or -1 for no result.
   */
  rows: [dialect: number, filters: number, ...answers: number[]][];
}

export interface PageCase {
  file: string;
  description: string;
  schemas: [label: string, text: string][];
  checks: PageCheck[];
}

export interface PageData {
  conclusion: string;
  caveats: string[];
  columns: Column[];
  dialects: string[];
  filters: string[];
  /** The filter that is chosen at first. */
  show: string;
  worstFirst: readonly Mark[];
  causes: PageCause[];
  cases: PageCase[];
  answers: Answer[];
}

function shown(text: string): string {
  return printableLines(clip(text, TEXT_LENGTH));
}

function jsonText(slot: Slot): string {
  const value = slotValue(slot);
  return shown(typeof value === "number" ? stringifySlot(slot) : prettyJson(value));
}

function validity(valid: boolean): string {
  return valid ? "valid" : "invalid";
}

/** The implementation's answer as text, with one line for each annotation. */
function showActual(result: Result): string {
  const { actual, expected, valid, status } = result;
  if (typeof expected === "boolean" && valid !== undefined) return validity(valid);
  if (MARKS[status] === "pass") return "As expected.";
  if (!actual) return "No answer.";
  const members = actual.map((annotation) =>
    (annotation.schemaLocation === undefined
      ? ""
      : `${JSON.stringify(annotation.schemaLocation)}: `) +
    stringifySlot([annotation, "value"])
  );
  return membersText(members);
}

function membersText(members: readonly string[]): string {
  return members.length === 0 ? "No annotations." : shown(members.join("\n"));
}

function showExpected({ expected }: Result): string {
  if (typeof expected === "boolean") return validity(expected);
  return membersText(
    Object.keys(expected).map((key) => `${JSON.stringify(key)}: ${stringifySlot([expected, key])}`),
  );
}

function toAnswer(result: Result, column: number, causes: readonly PageCause[]): Answer {
  const cause = causes.findIndex((other) => other.column === column && other.id === result.cause);
  const { status, message, differences = [], reason, stderr } = result;
  const note = (label: string, text: string | undefined): Answer["notes"] =>
    text ? [[label, shown(text)]] : [];
  return {
    mark: MARKS[status],
    actual: showActual(result),
    cause: cause < 0 ? undefined : cause,
    notes: [
      ...note("cause", causes[cause]?.summary),
      ...note("message", message),
      ...differences.flatMap((difference) => note(difference.kind, describeDifference(difference))),
      ...note(status === "unexpectedPass" ? "still listed" : "known", reason),
      ...note("stderr", stderr),
    ],
  };
}

function showPair({ smallest, contrast }: Cause): PageCause["pair"] {
  if (!smallest) return [];
  const failing = layOut([...caseDetails(smallest), ...answerDetails(smallest)]);
  return [
    [printable(`Smallest failing case, in ${smallest.dialect}`), failing],
    ...contrast
      ? [
        [
          printable(`Nearest passing case, in ${contrast.dialect}`),
          layOut(caseDetails(contrast)),
        ] satisfies PageCause["pair"][number],
      ]
      : [],
  ];
}

/** Converts a comparison to the data that the HTML page embeds. */
export function pageData(comparison: Comparison, show: Filter = "all"): PageData {
  const { inputs, dialects, changes } = comparison;
  const filters: Record<string, (cells: Cells) => boolean> = { ...FILTERS, ...changes && CHANGES };
  const tests = Object.values(filters);
  const answers = numbering();
  const causes = inputs.flatMap(({ report }, column) =>
    (report.causes ?? []).map((cause) => (
      {
        column,
        id: cause.id,
        summary: oneLine(cause.summary),
        results: cause.results,
        pair: showPair(cause),
      }
    ))
  );

  function toPageCheck(rows: readonly Row[]): PageCheck {
    const { test, subject } = rows[0]!;
    return {
      title: printable(test.description + assertionSuffix(subject)),
      instance: jsonText([test, "instance"]),
      expected: showExpected(subject),
      rows: rows.map(({ subject, cells }) => [
        dialects.indexOf(subject.dialect),
        tests.reduce((bits, holds, i) => bits | Number(holds(cells)) << i, 0),
        ...cells.map((result, column) =>
          result ? answers.numberOf(JSON.stringify(toAnswer(result, column, causes))) : -1
        ),
      ]),
    };
  }

  function toPageCase(matched: MatchedCase): PageCase {
    const external = matched.externalSchemas ?? {};
    return {
      file: printable(matched.name),
      description: printable(matched.description),
      schemas: [
        ["Schema", jsonText([matched, "schema"])],
        ...Object.keys(external).map((
          uri,
        ): [string, string] => [`External schema ${printable(uri)}`, jsonText([external, uri])]),
      ],
      checks: [...groupBy(matched.rows, ({ check }) => check).values()].map(toPageCheck),
    };
  }

  return {
    conclusion: writeConclusion(comparison),
    caveats: comparisonCaveats(comparison),
    columns: listColumns(comparison),
    dialects: dialects.map(printable),
    filters: Object.keys(filters),
    show,
    worstFirst: WORST_FIRST,
    causes,
    cases: comparison.cases.map(toPageCase),
    answers: answers.texts.map((text) => parseValue<Answer>(text)),
  };
}
