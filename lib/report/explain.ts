// The report of `explain` for a terminal.

import type { ComparisonResult } from "../explain/compare.ts";
import type { ExplainedDifference, Occurrence } from "../explain/difference.ts";
import type { ExplainReport } from "../explain/report.ts";
import { count, list, printable, printableLines } from "../system/text.ts";
import { type Detail, DETAIL_WIDTH, layOut } from "./details.ts";
import { instanceText, validityLine } from "./explain_instance.ts";
import { pairDetails } from "./pair.ts";
import { indent, type Style } from "./style.ts";
import { asText, WIDTH, wrap } from "./wrap.ts";

/** Where a difference shows in the user's own files. Pointers stay whole, so they can be copied. */
function occurrenceLines([first, ...others]: readonly Occurrence[]): string[] {
  const { instance, location, keyword, schemaLocation } = first!;
  const texts = [
    keyword === undefined ? instance : `${instance}: ${keyword} at ${JSON.stringify(location)}`,
    ...schemaLocation === undefined ? [] : [`from ${schemaLocation}`],
    ...others.length > 0 ? [`and ${count(others.length, "other place")}`] : [],
  ];
  return texts.map((text, i) =>
    (i === 0 ? "  seen in" : "").padEnd(WIDTH - DETAIL_WIDTH) + printable(text)
  );
}

function differenceNotes(difference: ExplainedDifference): string[] {
  const { note, annotationsOff, optionalFeatures, allowed } = difference;
  const features = list(optionalFeatures);
  const caution = allowed
    ? `An implementation may refuse this schema. The specification leaves this open: ${features}`
    : `The smallest case needs something that may be optional, so it may be no bug: ${features}`;
  return [
    ...note ? [note] : [],
    ...annotationsOff ? ["It goes wrong only when it is asked for validity alone."] : [],
    ...optionalFeatures.length > 0 ? [caution] : [],
  ];
}

function differenceText(difference: ExplainedDifference, style: Style): string {
  const { summary, allowed, smallest, contrast, why, section, occurrences } = difference;
  const isError = smallest !== undefined && smallest.valid === undefined;
  const [label, colour] = allowed
    ? ["ALLOWED", style.yellow]
    : [isError ? "ERROR" : "FAIL", style.red];
  const heading = wrap(printable(summary), { first: `${label} `, rest: "  " }).join("\n");
  const details: Detail[] = [
    ...smallest ? pairDetails(smallest, contrast) : [],
    ...why ? [["why", printable(`${why} (${section}).`)] as const] : [],
    ...differenceNotes(difference).map((note): Detail => ["note", printable(note)]),
  ];
  return asText([
    colour(label) + style.bold(heading.slice(label.length)),
    ...occurrenceLines(occurrences),
    indent(layOut(details), 2),
    "",
  ]);
}

const COMPARED: Readonly<Record<ComparisonResult["compared"], string>> = {
  annotations: "validity and annotations",
  values: "validity and the values of annotations",
  validity: "validity alone",
};

function comparisonText(report: ExplainReport, comparison: ComparisonResult, style: Style): string {
  const { adapter, compared, differences, notCompared, requests, interrupted } = comparison;
  const caveats = [
    ...notCompared.map(({ instance, reason }) => `${instance} was not compared. ${reason}`),
    ...comparison.caveats ?? [],
  ];
  const failures = differences.filter(({ allowed }) => !allowed).length;
  const found = failures > 0 ? count(failures, "difference") : "no difference";
  const outcome = `${adapter.name} ${adapter.version}: ${
    failures > 0 || notCompared.length < report.instances.length
      ? `${found} in ${COMPARED[compared]}`
      : "nothing compared"
  }, after ${count(requests, "request")}${interrupted ? ", interrupted" : ""}`;
  return [
    asText([...report.instances.map((instance) => validityLine(instance, report.dialect)), ""]),
    ...differences.map((difference) => differenceText(difference, style)),
    asText([
      ...caveats.flatMap((caveat) => wrap(printableLines(caveat))).map(style.yellow),
      ...wrap(printable(outcome)).map(report.ok ? style.green : style.red),
    ]),
  ].join("");
}

/** With an adapter it shows the differences, and otherwise the explanation of each instance. */
export function explainReport(report: ExplainReport, style: Style): string {
  return report.comparison
    ? comparisonText(report, report.comparison, style)
    : report.instances.map((instance) => instanceText(instance, report, style)).join("\n");
}
