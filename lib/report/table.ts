import { printable } from "../system/text.ts";
import { WIDTH, wrap } from "./wrap.ts";

type Rows = readonly (readonly string[])[];

const GAP = 2;
/** The room that the first column may claim before the others are moved to a further table. */
const LABEL_WIDTH = 20;

/** The numbers of the columns after the first, in runs that each fit in `room`. */
function runsOfColumns(widths: readonly number[], room: number): number[][] {
  const runs: number[][] = [[]];
  let used = 0;
  for (let column = 1; column < widths.length; column++) {
    const needed = GAP + widths[column]!;
    if (used > 0 && used + needed > room) {
      runs.push([]);
      used = 0;
    }
    runs.at(-1)!.push(column);
    used += needed;
  }
  return runs;
}

/**
 * Aligns rows for a terminal: the first column to the left, the others to the right. A label that
 * is too long gets a line of its own, and columns that do not fit follow in a further table.
 */
export function textTable(rows: Rows, width = WIDTH): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, i) =>
    cells.reduce((most, row) => Math.max(most, row[i]!.length), 0)
  );
  const [longestLabel = 0] = widths;
  return runsOfColumns(widths, width - Math.min(longestLabel, LABEL_WIDTH)).flatMap((run, i) => {
    const lines = cells.flatMap((row) => {
      const label = row[0]!;
      const values = run.map((column) => row[column]!.padStart(GAP + widths[column]!)).join("");
      const room = Math.min(longestLabel, width - values.length);
      if (label.length <= room) return [(label.padEnd(room) + values).trimEnd()];
      return [...wrap(label, { width }), ("".padEnd(room) + values).trimEnd()];
    });
    return i === 0 ? lines : ["", ...lines];
  });
}
