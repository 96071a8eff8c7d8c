import { printable } from "../system/text.ts";

const FRAME_WIDTH = 110;
/**
 * The index of lines has one entry for this many characters. One for each line could be too many.
 */
const BLOCK = 64;
const [LINE_FEED, RETURN] = [10, 13];

/** A line and a column, both counted from 1. */
interface Position {
  line: number;
  column: number;
}

function display(text: string): string {
  return printable(text.replaceAll("\t", "  "));
}

/** Finds where the next line starts, or gives 0. Searching for one character is much the fastest. */
function lineFinder(text: string): (offset: number) => number {
  if (!/\r(?!\n)/.test(text)) return (offset) => text.indexOf("\n", offset) + 1;
  const lineBreak = /\r\n?|\n/g;
  return (offset) => {
    lineBreak.lastIndex = offset;
    lineBreak.test(text);
    return lineBreak.lastIndex;
  };
}

/** Turns offsets in a text into lines, columns and code frames. */
export class Lines {
  readonly #text: string;
  /** For the first offset of each block of the text: its line, and where that line starts. */
  readonly #lines: Uint32Array;
  readonly #starts: Uint32Array;

  constructor(text: string) {
    this.#text = text;
    const blocks = Math.floor(text.length / BLOCK) + 1;
    [this.#lines, this.#starts] = [new Uint32Array(blocks).fill(1), new Uint32Array(blocks)];
    const lineAfter = lineFinder(text);
    let [line, start, next] = [1, 0, lineAfter(0)];
    for (let block = 1; block < blocks; block++) {
      for (; next > 0 && next <= block * BLOCK; next = lineAfter(start)) {
        line++;
        start = next;
      }
      this.#lines[block] = line;
      this.#starts[block] = start;
    }
  }

  #scan(block: number, offset: number): Position {
    let line = this.#lines[block]!;
    let start = this.#starts[block]!;
    for (let at = block * BLOCK; at < offset; at++) {
      const code = this.#text.charCodeAt(at);
      if (code === LINE_FEED || (code === RETURN && this.#text[at + 1] !== "\n")) {
        line++;
        start = at + 1;
      }
    }
    return { line, column: offset - start + 1 };
  }

  position(offset: number): Position {
    return this.#scan(Math.floor(Math.min(offset, this.#text.length) / BLOCK), offset);
  }

  /** Where a line starts. Past the last line, that is the end of the text. */
  #lineStart(line: number): number {
    let [low, high] = [0, this.#text.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.position(middle).line < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The line of `start` and its neighbours. A long line is cut down to the part that matters. */
  frame(start: number, end: number): string {
    const { line, column } = this.position(start);
    const skip = column > FRAME_WIDTH - 20 ? column - 40 : 0;
    const lead = skip > 0 ? "…" : "";
    const gutter = (label: string): string => `${label.padStart(String(line + 1).length)} |`;
    const rows: string[] = [];
    for (let n = Math.max(1, line - 1); n <= line + 1; n++) {
      const from = this.#lineStart(n) + skip;
      const to = this.#lineStart(n + 1);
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
