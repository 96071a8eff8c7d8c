// The labelled lines that explain one result.

import { briefJson, prettyJson } from "../json/stringify.ts";
import { type Slot, slotValue, withSlot } from "../json/written.ts";
import { clip, count, printable, printableLines } from "../system/text.ts";
import type { Contrast, Example, Result, RunReport } from "../harness/results.ts";
import { differenceParts, VALUE_LENGTH } from "./describe.ts";
import type { RunView } from "./reporter.ts";
import { pack, WIDTH, wrap, wrapAtCommas } from "./wrap.ts";

/** A label, and text that is safe to print or else the parts of a shell command. */
export type Detail = readonly [label: string, content: string | readonly string[]];

const LABEL_WIDTH = 10;
/** What is left of a line that is indented by two and has a label. */
export const DETAIL_WIDTH = WIDTH - 2 - LABEL_WIDTH;
/** The most lines of one detail, and the most details of one label, in a short report. */
const MOST_LINES = 10;
const MOST_ALIKE = 3;

/** The standard opening of a failure's message. It is left out, since other details say more. */
const PLAIN_FAILURE = /^The (annotations are not the expected ones|instance was reported \w+)\.\s*/;

/** Text from an adapter, with its line breaks. */
function adapterText(text: string): string {
  return printableLines(clip(text.trim(), VALUE_LENGTH)).replaceAll("\t", "  ");
}

/**
 * Formats a JSON value. It is indented if that takes only a few lines, and otherwise on one line.
 */
export function jsonText(slot: Slot): string {
  const line = briefJson(slot, VALUE_LENGTH);
  const plain = printable(line);
  if (line.length <= DETAIL_WIDTH || line.length > MOST_LINES * DETAIL_WIDTH) return plain;
  // Brackets get no lines of their own, so the margin leaves room for a few of them.
  const margin = " ".repeat(WIDTH - DETAIL_WIDTH + 4);
  const lines = prettyJson(slotValue(slot), { unit: "  ", indent: margin, eol: "\n" })
    .replace(/(?<=(?:^|\n +)[{[])\n */g, " ").replace(/\n *(?=[}\]])/g, " ").split(`\n${margin}`);
  return lines.length > 1 && lines.length <= MOST_LINES ? lines.map(printable).join("\n") : plain;
}

/** What the implementation was given in a case. */
export function caseDetails(given: Omit<Contrast, "dialect">): Detail[] {
  const { externalSchemas = {}, earlierInstances = [] } = given;
  return [
    ["schema", jsonText([given, "schema"])],
    ...Object.keys(externalSchemas).map((uri): Detail => [
      "external",
      joinToFit(printable(uri), jsonText([externalSchemas, uri])),
    ]),
    ...earlierInstances.map((_, i): Detail => ["earlier", jsonText([earlierInstances, String(i)])]),
    ["instance", jsonText([given, "instance"])],
  ];
}

/** What the implementation was given for a result. */
export function inputDetails(result: Result, { cases }: RunReport): Detail[] {
  const { schema, externalSchemas, tests } = cases[result.caseIndex]!;
  const test = tests[result.testIndex]!;
  return caseDetails(withSlot({ schema, externalSchemas }, "instance", [test, "instance"]));
}

/** Joins texts with spaces if they fit on one line, and otherwise with line breaks. */
export function joinToFit(...texts: string[]): string {
  return texts.join(texts.join(" ").length <= DETAIL_WIDTH ? " " : "\n");
}

/** What was wrong with the implementation's answer. */
export function answerDetails(result: Result | Example): Detail[] {
  const { expected, valid, differences = [], message = "", stderr, errors = [] } = result;
  if (valid === undefined) {
    return [
      ["error", adapterText(message)],
      ...stderr ? [[/^at /.test(stderr) ? "stack" : "stderr", adapterText(stderr)] as const] : [],
    ];
  }
  const mustBeValid = typeof expected === "boolean"
    ? expected
    : Object.keys(expected).length > 0 || valid;
  const validity = valid ? "expected invalid, got valid" : "expected valid, got invalid";
  const note = message.replace(PLAIN_FAILURE, "");
  return [
    ...valid === mustBeValid ? [] : [["validity", validity] as const],
    ...errors.map((error): Detail => ["it says", adapterText(error)]),
    ...differences.map((
      difference,
    ): Detail => [difference.kind, joinToFit(...differenceParts(difference))]),
    ...note ? [["note", adapterText(note)] as const] : [],
  ];
}

export function rerunDetails(result: Result, { rerun }: RunView): Detail[] {
  return rerun ? [["rerun", rerun(result).map(printable)]] : [];
}

/** Everything needed to understand one result. */
export function listDetails(result: Result, report: RunReport, view: RunView): Detail[] {
  return [
    ["at", printable(`${result.file}:${result.line}`)],
    ...inputDetails(result, report),
    ...answerDetails(result),
    ...rerunDetails(result, view),
  ];
}

/** Lines that a shell reads as one command. */
function commandLines(parts: readonly string[]): string[] {
  const lines = pack(parts, DETAIL_WIDTH - 2);
  return lines.map((line, i) => i < lines.length - 1 ? `${line} \\` : line);
}

const JSON_LABELS = new Set(["schema", "external", "earlier", "instance", "entry", "passes"]);
const PIECES = new RegExp(`.{1,${DETAIL_WIDTH}}`, "gu");

/** Breaks a detail's content into lines. A file position stays whole, so a terminal can open it. */
function contentLines([label, content]: Detail): string[] {
  if (typeof content !== "string") return commandLines(content);
  if (label === "at") return [content];
  const lines = JSON_LABELS.has(label)
    ? content.split("\n").flatMap(wrapJson)
    : wrap(content, { width: DETAIL_WIDTH });
  return lines.flatMap((line) => line.match(PIECES) ?? [""]);
}

/** Breaks a line of JSON between its values, so that it can be pasted. A string stays whole if it fits. */
function wrapJson(line: string): string[] {
  if (line.length <= DETAIL_WIDTH) return [line];
  const SPACE = "\0";
  const guarded = line.replace(/"(?:[^"\\]|\\.)*"/g, (text) => text.replaceAll(" ", SPACE));
  return wrapAtCommas(guarded, DETAIL_WIDTH).map((part) => part.replaceAll(SPACE, " "));
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, i) => ((i === 0 ? label : "").padEnd(LABEL_WIDTH) + line).trimEnd());
}

/** Formats details as labelled lines, in full. The caller indents them by two spaces. */
export function layOut(details: readonly Detail[]): string {
  return details.flatMap((detail) => labelled(detail[0], contentLines(detail))).join("\n");
}

/** Like `layOut`, but cuts what is long, and says so. A command is never cut. */
export function layOutShort(details: readonly Detail[]): string {
  return details.flatMap((detail, i) => {
    const [label, content] = detail;
    if (details[i - MOST_ALIKE]?.[0] === label) {
      if (details[i - MOST_ALIKE - 1]?.[0] === label) return [];
      return labelled("", [
        `… and ${details.slice(i).filter(([next]) => next === label).length} more`,
      ]);
    }
    const lines = contentLines(detail);
    if (lines.length <= MOST_LINES || typeof content !== "string") return labelled(label, lines);
    const kept = MOST_LINES - 1;
    const cut = `… ${count(lines.length - kept, "more line")}`;
    // For standard error the last lines are kept, since they are nearest to the crash.
    const isLog = label === "stderr" || label === "stack";
    return labelled(label, isLog ? [cut, ...lines.slice(-kept)] : [...lines.slice(0, kept), cut]);
  }).join("\n");
}
