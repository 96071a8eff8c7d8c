// The report of `fuzz` for a terminal.

import { prettyJson, stringify } from "../json/stringify.ts";
import { clip, count, list, printable, printableLines } from "../system/text.ts";
import type { Example, FuzzReport, ReportedFinding } from "../fuzz/report.ts";
import { VALUE_LENGTH } from "./describe.ts";
import type { Style } from "./style.ts";
import { asText, wrap } from "./wrap.ts";

const MARGIN = " ".repeat(12);

function prose(label: string, text: string): string[] {
  return wrap(printableLines(clip(text, VALUE_LENGTH)), {
    first: `  ${label}`.padEnd(MARGIN.length),
  });
}

/** JSON is broken only between its parts, so that it can be pasted. */
function data(label: string, value: unknown): string[] {
  const text = prettyJson(value, { unit: "  ", indent: MARGIN, eol: "\n" });
  return (`  ${label}`.padEnd(MARGIN.length) + text).split("\n").map(printable);
}

function answerLines(
  { expected, valid, actual, keyword, location, message, stderr }: Example,
): string[] {
  const validity = (isValid: boolean): string => isValid ? "valid" : "invalid";
  if (typeof expected === "boolean") {
    return [
      ...prose("expected", validity(expected)),
      ...prose("got", message ?? validity(valid!)),
      ...stderr ? prose("stderr", stderr) : [],
    ];
  }
  const annotations = (entries: [place: string | undefined, value: unknown][]): string =>
    entries.map(([place, value]) =>
      printable(stringify(value) + (place === undefined ? "" : ` from ${place}`))
    ).join("\n") || "nothing";
  return [
    ...prose("asked", printable(`${keyword} at ${JSON.stringify(location)}`)),
    ...prose("expected", annotations(Object.entries(expected))),
    ...prose(
      "got",
      annotations(actual!.map(({ schemaLocation, value }) => [schemaLocation, value])),
    ),
  ];
}

function findingText(finding: ReportedFinding, style: Style): string {
  const { summary, cases, dialects, example, why, section, shrunk, repeatable } = finding;
  const others = dialects.filter((name) => name !== example.dialect);
  const alike = finding.keywords.filter((keyword) => keyword !== example.keyword);
  const heading = wrap(printable(`${summary} (${count(cases, "case")})`), {
    first: "FAIL ",
    rest: "  ",
  }).join("\n");
  return asText([
    style.red("FAIL") + style.bold(heading.slice("FAIL".length)),
    ...prose(
      "dialect",
      example.dialect + (others.length > 0 ? `; also met in ${list(others)}` : ""),
    ),
    ...data("schema", example.schema),
    ...example.externalSchemas ? data("externals", example.externalSchemas) : [],
    ...example.earlierInstances?.flatMap((instance) => data("earlier", instance)) ?? [],
    ...data("instance", example.instance),
    ...answerLines(example),
    ...why ? prose("why", `${why} (${section}).`) : [],
    ...alike.length > 0 ? prose("also with", printable(list(alike))) : [],
    ...!repeatable
      ? prose(
        "note",
        "It does not fail by itself every time. Does an earlier case leave state behind?",
      )
      : !shrunk
      ? prose("note", "Shrinking was cut short, so a smaller case may show it.")
      : [],
    "",
  ]);
}

function caveatsOf({ validityOnly, valuesOnly, summary, caveats = [] }: FuzzReport): string[] {
  const { skipped, slow, unsorted } = summary;
  return [
    validityOnly.length > 0 &&
    `Only validity was compared in ${list(validityOnly)}, where the adapter gave no annotations.`,
    valuesOnly && "Schema locations were not compared.",
    skipped > 0 && `The adapter skipped ${count(skipped, "instance")}.`,
    slow > 0 && `${count(slow, "case")} timed out once, and not when asked again.`,
    unsorted > 0 &&
    `${count(unsorted, "case")} failed much like those above, and went unshrunk to save time.`,
    ...caveats,
  ].filter((caveat) => caveat !== false);
}

export function fuzzReport(report: FuzzReport, style: Style): string {
  const { adapter, findings, known, seed, seconds, interrupted, summary: { cases } } = report;
  const knownLines = known.flatMap(({ reason, cases }) =>
    wrap(printableLines(reason), { first: `${String(cases).padStart(6)}  ` })
  );
  const found = findings.length > 0
    ? count(findings.length, "finding")
    : known.length > 0
    ? "nothing new"
    : "nothing found";
  const outcome = `${adapter.name} ${adapter.version}: ${found} in ${count(cases, "case")}` +
    ` and ${seconds} s${interrupted ? ", interrupted" : ""}`;
  return findings.map((finding) => findingText(finding, style)).join("") + asText([
    ...known.length > 0 ? [style.yellow("Known failures"), ...knownLines, ""] : [],
    ...caveatsOf(report).flatMap((caveat) => wrap(printableLines(caveat))).map(style.yellow),
    ...wrap(printable(outcome)).map(report.ok ? style.green : style.red),
    style.dim(`Repeat this search with --seed ${seed} --cases ${Math.max(cases, 1)}`),
  ]);
}
