import { groupBy } from "../format/group_by.ts";
import { printableLines } from "../format/text.ts";
import type { RunReport, Status } from "../harness/results.ts";
import { adapterOf, caveatsOf, describeStale, detailsOf, headlineOf, titleOf } from "./describe.ts";
import { placeOf } from "./problems.ts";
import type { RunView } from "./reporter.ts";

type Verdict = "failure" | "error" | "skipped";

interface TestCase {
  suite: string;
  name: string;
  line?: number;
  verdict?: Verdict;
  message?: string;
  details?: string;
}

const VERDICTS: Readonly<Partial<Record<Status, Verdict>>> = {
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
  const of = (wanted: Verdict): number => tests.filter(({ verdict }) => verdict === wanted).length;
  return attributes({
    name,
    tests: tests.length,
    failures: of("failure"),
    errors: of("error"),
    skipped: of("skipped"),
  });
}

function element({ suite, name, line, verdict, message, details = "" }: TestCase): string {
  const open = `    <testcase${
    attributes({ name, classname: suite, file: line ? suite : undefined, line })
  }`;
  if (!verdict) return `${open}/>`;
  return `${open}>\n      <${verdict}${attributes({ message })}>${
    escape(details)
  }</${verdict}>\n    </testcase>`;
}

export function junit(report: RunReport, view: RunView): string {
  const tests: TestCase[] = [
    ...report.results.map((result): TestCase => {
      const verdict = VERDICTS[result.status];
      return {
        suite: result.file,
        name: `${titleOf(result)} [${result.dialect}]`,
        line: result.line,
        verdict,
        message: `${result.status === "knownFailure" ? "Known failure: " : ""}${
          headlineOf(result)
        }`,
        details: verdict && verdict !== "skipped" ? detailsOf(result, report, view) : undefined,
      };
    }),
    ...report.problems.map((one): TestCase => (
      {
        suite: one.file,
        name: placeOf(one),
        line: one.line,
        verdict: "error",
        message: one.message,
        details: one.frame,
      }
    )),
    ...report.staleEntries.map((entry, i): TestCase => (
      {
        suite: "known failures",
        name: `stale entry ${i + 1}`,
        verdict: "failure",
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
