import { groupBy } from "../format/group_by.ts";
import { printableLines } from "../format/text.ts";
import { isFault, type RunReport, type Status } from "../harness/results.ts";
import { describeStale, headlineOf, titleOf } from "./describe.ts";
import { detailsOf, layOut } from "./details.ts";
import { sentenceOf } from "./groups.ts";
import { adapterOf, caveatsOf } from "./totals.ts";
import { placeOf } from "./problems.ts";
import type { RunView } from "./reporter.ts";

/** The element inside a `testcase` that did not pass. */
type Child = "failure" | "error" | "skipped";

interface TestCase {
  suite: string;
  name: string;
  line?: number;
  child?: Child;
  message?: string;
  details?: string;
}

const CHILDREN: Readonly<Partial<Record<Status, Child>>> = {
  failed: "failure",
  unexpectedPass: "failure",
  errored: "error",
  skipped: "skipped",
  knownFailure: "skipped",
};

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** XML 1.0 cannot hold control characters even as references, so they are spelt out. */
function escape(text: string): string {
  return printableLines(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values).filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escape(String(value))}"`).join("");
}

function counts(name: string, tests: readonly TestCase[]): string {
  const of = (wanted: Child): number => tests.filter(({ child }) => child === wanted).length;
  return attributes({
    name,
    tests: tests.length,
    failures: of("failure"),
    errors: of("error"),
    skipped: of("skipped"),
  });
}

/** Jenkins takes what follows the last dot for the class, and the rest for its package. */
function classNameOf(file: string): string {
  return file.replace(/\.json$/i, "").split(/[\\/]/).filter((step) => !/^\.*$/.test(step))
    .map((step) => step.replaceAll(".", "_")).join(".");
}

function element({ suite, name, line, child, message, details = "" }: TestCase): string {
  const open = `    <testcase${
    attributes({ name, classname: classNameOf(suite), file: line ? suite : undefined, line })
  }`;
  if (!child) return `${open}/>`;
  return `${open}>\n      <${child}${attributes({ message })}>${
    escape(details)
  }</${child}>\n    </testcase>`;
}

export function junit(report: RunReport, view: RunView): string {
  const tests: TestCase[] = [
    ...report.results.map((result): TestCase => {
      const child = CHILDREN[result.status];
      const known = result.status === "knownFailure" ? "Known failure: " : "";
      return {
        suite: result.file,
        name: `${titleOf(result)} [${result.dialect}]`,
        line: result.line,
        child,
        message: isFault(result) ? sentenceOf(result, report) : known + headlineOf(result),
        details: isFault(result) ? layOut(detailsOf(result, report, view)) : undefined,
      };
    }),
    ...report.problems.map((problem): TestCase => (
      {
        suite: problem.file,
        name: placeOf(problem),
        line: problem.line,
        child: "error",
        message: problem.message,
        details: problem.frame,
      }
    )),
    ...report.staleEntries.map((entry, i): TestCase => (
      {
        suite: "known failures",
        name: `stale entry ${i + 1}`,
        child: "failure",
        message: describeStale(entry),
      }
    )),
  ];
  const notes = caveatsOf(report).map((value) =>
    `<property${attributes({ name: "note", value })}/>`
  ).join("");
  const suites = [...groupBy(tests, ({ suite }) => suite)].flatMap(([name, some]) => [
    `  <testsuite${counts(name, some)}>`,
    ...notes ? [`    <properties>${notes}</properties>`] : [],
    ...some.map(element),
    "  </testsuite>",
  ]);
  const root = `<testsuites${counts(adapterOf(report), tests)}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', root, ...suites, "</testsuites>", ""].join(
    "\n",
  );
}
