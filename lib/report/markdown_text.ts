// Pieces of Markdown in which text from files and adapters stays text.

import { clip, count, printable } from "../system/text.ts";
import { fitSections, type Section } from "./fit.ts";

/** The most characters that GitHub takes in a comment. */
const COMMENT_SIZE = 65_536;

/** Text that Markdown shows as it is, on one line. */
function markdownText(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|&~#!$@]|:(?=\/\/|\w)|(?<=www)\./g, "\\$&");
}

/** Like `markdownText`, but what stands between single backticks is code. Not for tables. */
export function markdownProse(text: string): string {
  return printable(text).split(/(?<!`)(`[^`]+`)(?!`)/)
    .map((part, i) => i % 2 === 1 ? part : markdownText(part)).join("");
}

/** A list item whose start is not taken for another item, a rule or code. */
export function bullet(text: string): string {
  return `- ${markdownProse(text).trimStart().replace(/^(\d*)([-+.)])/, "$1\\$2")}\n`;
}

/** A fenced code block. The fence is longer than any run of backticks in the text. */
export function codeBlock(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}\n`;
}

export function leftOutNote(what: string): string {
  return `\nLeft out: ${what}.\n`;
}

/** A list whose items are already Markdown. `noun` names one of them. */
export function listSection(title: string, items: readonly string[], noun: string): Section {
  return {
    weight: 1,
    heading: title && `## ${title}\n\n`,
    items,
    ending: "\n",
    leftOut: (index) => leftOutNote(count(items.length - index, `more ${noun}`)),
  };
}

/** A table, from its head row and the others. */
export function tableSection(title: string, rows: readonly (readonly string[])[]): Section {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  const [head = [], ...body] = rows.map((row) => row.map(markdownText));
  const section = listSection(title, body.map(line), "row");
  const rule = head.map((_, i) => i === 0 ? "---" : "---:");
  return { ...section, heading: section.heading + line(head) + line(rule) };
}

/** Builds a document that fits in a GitHub comment. It counts bytes, which is on the safe side. */
export function fitComment(title: string, summary: string, sections: readonly Section[]): string {
  const sizeOf = (text: string): number => new TextEncoder().encode(text).length;
  const head = `# ${markdownText(clip(title))}\n\n**${summary}**\n\n`;
  return `${(head + fitSections(sections, COMMENT_SIZE - sizeOf(head), sizeOf)).trimEnd()}\n`;
}
