// Groups what makes a run fail, so that each group needs one fix. All texts are safe to print.

import { groupBy } from "../system/group_by.ts";
import { stringify } from "../json/stringify.ts";
import { count, printable } from "../system/text.ts";
import {
  type Cause,
  NO_ANNOTATIONS,
  type Result,
  type RunReport,
  type Status,
} from "../harness/results.ts";
import {
  describeResult,
  formatDialects,
  formatResultTitle,
  oneLine,
  remedyFor,
} from "./describe.ts";
import { answerDetails, type Detail, inputDetails, listDetails, rerunDetails } from "./details.ts";
import { pairDetails } from "./pair.ts";
import type { RunView } from "./reporter.ts";

const SENTENCE_LENGTH = 400;

/** A cause, or the unexpected passes or stale entries that have one reason. */
export interface Group {
  label: "FAIL" | "ERROR" | "UNEXPECTED PASS" | "STALE";
  sentence: string;
  /** How many results or entries it has, in words such as "12 results". */
  extent: string;
  /** Its results that make the run fail. */
  results: Result[];
  example?: Result;
  details: Detail[];
}

export function formatGroupHeading({ sentence, extent }: Group): string {
  return `${sentence} (${extent})`;
}

function findCause({ cause }: Result, { causes }: RunReport): Cause | undefined {
  return causes?.find(({ id }) => id === cause);
}

/** One line on what is wrong with a result: the sentence of its cause, if it has one. */
export function describeCause(result: Result, report: RunReport): string {
  return oneLine(findCause(result, report)?.summary ?? describeResult(result), SENTENCE_LENGTH);
}

/** Everything about one result. The example of a cause also shows that cause's smallest case. */
export function faultDetails(result: Result, report: RunReport, view: RunView): Detail[] {
  const { smallest, contrast, example } = findCause(result, report) ?? {};
  const showsPair = smallest && report.results[example!] === result;
  return [
    ...listDetails(result, report, view),
    ...showsPair ? pairDetails(smallest, contrast) : [],
  ];
}

function withStatus({ results }: RunReport, ...statuses: Status[]): Result[] {
  return results.filter(({ status }) => statuses.includes(status));
}

function largestFirst<T>(groups: Map<string, T[]>): [string, T[]][] {
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

function countCasesAndDialects(results: readonly Result[]): Detail {
  const cases = new Set(results.map(({ caseIndex }) => caseIndex)).size;
  return ["in", `${count(cases, "case")}; ${formatDialects(results)}`];
}

function exampleDetails(example: Result): Detail[] {
  return [["example", formatResultTitle(example)], [
    "at",
    printable(`${example.file}:${example.line}`),
  ]];
}

function whyDetails({ why, section }: Partial<Cause> = {}): Detail[] {
  const text = why && section ? `${why.replace(/\.$/, "")} (${section}).` : why ?? section;
  return text ? [["why", oneLine(text)]] : [];
}

/** Leaves out an error that the sentence already quotes. */
function withoutQuoted(sentence: string, details: Detail[]): Detail[] {
  return details.filter(([label, text]) =>
    label !== "error" || !sentence.includes(`${text}`.replace(/\.$/, ""))
  );
}

/** The group for an error that every result has. It shows no example, since any test would do. */
function universalError(sentence: string, results: Result[], example: Result): Group {
  const extent = `all ${results.length} results`;
  return {
    label: "ERROR",
    sentence,
    extent,
    results,
    details: withoutQuoted(sentence, answerDetails(example)),
  };
}

/** The group for the results of one cause, with its example and the command to rerun it. */
function causeGroup(results: Result[], report: RunReport, view: RunView): Group {
  const cause = findCause(results[0]!, report);
  const chosen = cause && report.results[cause.example]!;
  const example = chosen && results.includes(chosen) ? chosen : results[0]!;
  const sentence = describeCause(example, report);
  const label = example.status === "errored" ? "ERROR" : "FAIL";
  if (cause?.summary === NO_ANNOTATIONS) {
    const details: Detail[] = cause.note ? [["note", oneLine(cause.note)]] : [];
    return { label: "FAIL", sentence, extent: count(results.length, "result"), results, details };
  }
  const isUniversal = label === "ERROR" &&
    results.length === report.results.length - report.summary.skipped &&
    results.some(({ caseIndex }) => caseIndex !== example.caseIndex);
  if (isUniversal) return universalError(sentence, results, example);
  const known = cause?.known ? `, and ${cause.known} known` : "";
  return {
    label,
    sentence,
    extent: count(results.length, "result") + known,
    results,
    example,
    details: [
      countCasesAndDialects(results),
      ...cause?.smallest ? [] : exampleDetails(example),
      ...withoutQuoted(
        sentence,
        cause?.smallest
          ? pairDetails(cause.smallest, cause.contrast)
          : [...inputDetails(example, report), ...answerDetails(example)],
      ),
      ...cause?.smallest || example === chosen ? whyDetails(cause) : [],
      ...cause?.note ? [["note", oneLine(cause.note)] as const] : [],
      ...cause?.smallest ? exampleDetails(example) : [],
      ...rerunDetails(example, view),
    ],
  };
}

/** The causes of failures and errors that are not known, the one with the most first. */
export function causeGroups(report: RunReport, view: RunView): Group[] {
  const faults = withStatus(report, "failed", "errored");
  return largestFirst(groupBy(faults, (result) => result.cause ?? describeResult(result)))
    .map(([, results]) => causeGroup(results, report, view));
}

/** Unexpected passes and stale entries: where the known failures need a change. */
export function outdatedGroups(report: RunReport, view: RunView): Group[] {
  const passes = groupBy(withStatus(report, "unexpectedPass"), describeResult);
  const stale = groupBy(report.staleEntries, ({ reason }) => reason);
  return [
    ...largestFirst(passes).map(([, results]): Group => ({
      label: "UNEXPECTED PASS",
      sentence: `Listed as a known failure, but passes: ${
        oneLine(results[0]!.reason ?? "", SENTENCE_LENGTH)
      }`,
      extent: count(results.length, "result"),
      results,
      example: results[0]!,
      details: [
        countCasesAndDialects(results),
        ...exampleDetails(results[0]!),
        ["remedy", oneLine(remedyFor(results[0]!))],
        ...rerunDetails(results[0]!, view),
      ],
    })),
    ...largestFirst(stale).map(([reason, entries]): Group => ({
      label: "STALE",
      sentence: `Listed as a known failure, but matches nothing: ${
        oneLine(reason, SENTENCE_LENGTH)
      }`,
      extent: count(entries.length, "entry", "entries"),
      results: [],
      details: [
        ...entries.map((entry): Detail => [
          "entry",
          printable(stringify({ ...entry, reason: undefined })),
        ]),
        ["remedy", "Remove or correct the entry, or add --update-known-failures."],
      ],
    })),
  ];
}

/** How many known failures or skips have each reason, the commonest first. */
export function countReasons(
  report: RunReport,
  status: Status,
): [reason: string, results: number][] {
  return largestFirst(groupBy(withStatus(report, status), describeResult))
    .map(([reason, results]) => [reason, results.length]);
}

/** What a report says of the causes that it has no room for. */
export function causesLeftOut(groups: readonly Group[]): string {
  const results = groups.reduce((sum, group) => sum + group.results.length, 0);
  return `${count(groups.length, "more cause")}, with ${count(results, "result")}`;
}
