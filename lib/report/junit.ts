import { groupBy } from "../system/group_by.ts";
import { printableLines } from "../system/text.ts";
import { isFault, type RunReport, type Status } from "../harness/results.ts";
import { describeResult, describeStale, formatResultTitle } from "./describe.ts";
import { layOut } from "./details.ts";
import { describeCause, faultDetails } from "./groups.ts";
import { formatAdapterName, listCaveats } from "./totals.ts";
import { formatPlace } from "./problems.ts";
import type { RunView } from "./reporter.ts";

/** The element inside a `testcase` that did not pass. */
type OutcomeElement = "failure" | "error" | "skipped";

interface TestCase {
  suite: string;
  name: string;
  line?: number;
  child?: OutcomeElement;
  /** Returns the message and the details. They are built on demand, to save memory. */
  explain(): [message: string, details?: string];
}

const CHILDREN: Readonly<Partial<Record<Status, OutcomeElement>>> = {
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

/** Escapes text for XML. XML 1.0 cannot hold control characters, so they are spelt out. */
function escape(text: string): string {
  return printableLines(text).replace(/[&<>"]/g, (character) => ENTITIES[character]!);
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values).filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escape(String(value))}"`).join("");
}

function counts(name: string, tests: readonly TestCase[]): string {
  const of = (wanted: OutcomeElement): number =>
    tests.filter(({ child }) => child === wanted).length;
  return attributes({
    name,
    tests: tests.length,
    failures: of("failure"),
    errors: of("error"),
    skipped: of("skipped"),
  });
}

/** Makes a dotted class name of a path. Jenkins takes all before the last dot for the package. */
function toClassName(file: string): string {
  return file.replace(/\.json$/i, "").split(/[\\/]/).filter((step) => !/^\.*$/.test(step))
    .map((step) => step.replaceAll(".", "_")).join(".");
}

function element({ suite, name, line, child, explain }: TestCase): string {
  const open = `    <testcase${
    attributes({ name, classname: toClassName(suite), file: line ? suite : undefined, line })
  }`;
  if (!child) return `${open}/>`;
  const [message, details = ""] = explain();
  return `${open}>\n      <${child}${attributes({ message })}>${
    escape(details)
  }</${child}>\n    </testcase>`;
}

/** Writes a run report as JUnit XML, in pieces, with one test suite for each file. */
export function* junit(report: RunReport, view: RunView): Generator<string> {
  const tests: TestCase[] = [
    ...report.results.map((result): TestCase => {
      const child = CHILDREN[result.status];
      const known = result.status === "knownFailure" ? "Known failure: " : "";
      return {
        suite: result.file,
        name: `${formatResultTitle(result)} [${result.dialect}]`,
        line: result.line,
        child,
        explain: () =>
          isFault(result)
            ? [describeCause(result, report), layOut(faultDetails(result, report, view))]
            : [known + describeResult(result)],
      };
    }),
    ...report.problems.map((problem): TestCase => (
      {
        suite: problem.file,
        name: formatPlace(problem),
        line: problem.line,
        child: "error",
        explain: () => [problem.message, problem.frame],
      }
    )),
    ...report.staleEntries.map((entry, i): TestCase => (
      {
        suite: "known failures",
        name: `stale entry ${i + 1}`,
        child: "failure",
        explain: () => [describeStale(entry)],
      }
    )),
  ];
  const notes = listCaveats(report).map((value) =>
    `<property${attributes({ name: "note", value })}/>`
  ).join("");
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${
    counts(formatAdapterName(report), tests)
  }>\n`;
  for (const [name, some] of groupBy(tests, ({ suite }) => suite)) {
    yield `  <testsuite${counts(name, some)}>\n`;
    if (notes) yield `    <properties>${notes}</properties>\n`;
    for (const test of some) yield `${element(test)}\n`;
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
}
