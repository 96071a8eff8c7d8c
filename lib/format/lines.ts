import { printable } from "./text.ts";

const FRAME_WIDTH = 110;

function display(text: string): string {
  return printable(text.replaceAll("\t", "  "));
}

/** Turns offsets in a text into lines, columns and code frames. */
export class Lines {
  readonly #text: string;
  readonly #starts: number[] = [0];

  constructor(text: string) {
    this.#text = text;
    for (const match of text.matchAll(/\r\n?|\n/g)) {
      this.#starts.push(match.index + match[0].length);
    }
  }

  position(offset: number): { line: number; column: number } {
    let [low, high] = [0, this.#starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - this.#starts[low]! + 1 };
  }

  /** The line of `start` and its neighbours. A long line is cut down to the part that matters. */
  frame(start: number, end: number): string {
    const { line, column } = this.position(start);
    const skip = column > FRAME_WIDTH - 20 ? column - 40 : 0;
    const lead = skip > 0 ? "…" : "";
    const gutter = (label: string): string => `${label.padStart(String(line + 1).length)} |`;
    const rows: string[] = [];
    for (let n = Math.max(1, line - 1); n <= Math.min(line + 1, this.#starts.length); n++) {
      const from = this.#starts[n - 1]! + skip;
      const to = this.#starts[n] ?? this.#text.length;
      const text = this.#text.slice(from, Math.min(to, from + FRAME_WIDTH)).replace(/[\r\n]+$/, "");
      if (text === "" && n !== line) continue;
      const tail = to - from > FRAME_WIDTH + 2 ? "…" : "";
      rows.push(`${n === line ? ">" : " "} ${gutter(String(n))} ${lead}${display(text)}${tail}`);
      if (n !== line) continue;
      const padding = " ".repeat(lead.length + display(text.slice(0, start - from)).length);
      const width = display(text.slice(start - from, end - from)).length;
      rows.push(`  ${gutter("")} ${padding}${"^".repeat(Math.max(1, width))}`);
    }
    return rows.join("\n");
  }
}
