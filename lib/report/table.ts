import { printable } from "../format/text.ts";

/** Aligns rows for a terminal: the first column to the left, the others to the right. */
export function textTable(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, i) =>
    cells.reduce((most, row) => Math.max(most, row[i]!.length), 0)
  );
  return cells.map((row) =>
    row.map((cell, i) => i === 0 ? cell.padEnd(widths[i]!) : cell.padStart(widths[i]!)).join("  ")
      .trimEnd()
  );
}

/** Text that Markdown shows as it is, on one line. */
export function markdownText(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|&~#!$@]|:(?=\/\/|\w)|(?<=www)\./g, "\\$&");
}

export function markdownTable(rows: readonly (readonly string[])[]): string[] {
  const [head = [], ...body] = rows.map((row) => row.map(markdownText));
  const rule = head.map((_, i) => i === 0 ? "---" : "---:");
  return [head, rule, ...body].map((row) => `| ${row.join(" | ")} |`);
}
