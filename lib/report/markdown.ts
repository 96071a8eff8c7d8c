import { groupBy } from "../format/group_by.ts";
import { count } from "../format/text.ts";
import { isFault, type RunReport, type Status } from "../harness/results.ts";
import {
  adapterOf,
  caveatsOf,
  describeStale,
  detailsOf,
  headlineOf,
  scoreRows,
  summaryOf,
  titleOf,
} from "./describe.ts";
import { placeOf } from "./problems.ts";
import type { RunView } from "./reporter.ts";
import { markdownTable, markdownText } from "./table.ts";

/** The fence is longer than any run of backticks inside, so the text cannot close it. */
function codeBlock(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

function section(title: string, blocks: readonly string[]): string[] {
  return blocks.length > 0 ? [`## ${title}`, ...blocks] : [];
}

function bullets(lines: readonly string[]): string[] {
  return lines.length > 0 ? [lines.map((line) => `- ${markdownText(line)}`).join("\n")] : [];
}

export function markdown(report: RunReport, view: RunView): string {
  const reasons = (wanted: Status): string[] =>
    bullets([...groupBy(report.results.filter(({ status }) => status === wanted), headlineOf)]
      .map(([reason, some]) => `${count(some.length, "result")}: ${reason}`));
  const failures = report.results.filter(isFault).flatMap((result) => [
    `### ${markdownText(`${titleOf(result)} [${result.dialect}]`)}`,
    codeBlock(`${headlineOf(result)}\n${detailsOf(result, report, view)}`),
  ]);
  const blocks = [
    `# Annotation tests: ${markdownText(adapterOf(report))}`,
    `**${summaryOf(report)}**`,
    ...caveatsOf(report),
    ...report.results.length > 0 ? [markdownTable(scoreRows(report)).join("\n")] : [],
    ...section("Failures", failures),
    ...section(
      "Problems",
      bullets([
        ...report.problems.map((one) => `At ${placeOf(one)}: ${one.message}`),
        ...report.staleEntries.map(describeStale),
      ]),
    ),
    ...section("Known failures", reasons("knownFailure")),
    ...section("Skipped", reasons("skipped")),
  ];
  return `${blocks.join("\n\n")}\n`;
}
