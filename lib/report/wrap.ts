// Breaks text into lines for a terminal. Colour it afterwards, since colour codes count as text.

/** The width of every report for a terminal, whatever the terminal's own. */
export const WIDTH = 80;

interface Margins {
  /** What starts the first line, such as a label or an indentation. */
  first?: string;
  /** What starts the other lines. The default is as many spaces as `first` has characters. */
  rest?: string;
  width?: number;
}

/** Breaks at spaces and keeps line breaks. A word that is too long, such as a URI, stays whole. */
export function wrap(text: string, margins: Margins = {}): string[] {
  const { first = "", rest = " ".repeat(first.length), width = WIDTH } = margins;
  const lines: string[] = [];
  for (const paragraph of text.split("\n")) {
    const [opening = "", ...words] = paragraph.match(/ *[^ ]+| +$/g) ?? [];
    let line = (lines.length === 0 ? first : rest) + opening;
    for (const word of words) {
      if (line.length + word.length <= width) line += word;
      else if (word.trim() !== "") {
        lines.push(line);
        line = rest + word.trimStart();
      }
    }
    lines.push(line.trimEnd());
  }
  return lines;
}

/** Lines as text, each with its line break. */
export function asText(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

export function countLines(text: string): number {
  return text.split("\n").length - 1;
}

/** Puts as many parts on each line as fit, with a space between them. */
export function pack(parts: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const joined = `${lines.at(-1)} ${part}`;
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(part);
  }
  return lines;
}

/** Like `wrap`, but breaks after a comma where it can, which suits JSON and lists of counts. */
export function wrapAtCommas(text: string, width = WIDTH): string[] {
  return pack(text.split(/(?<=,) /), width).flatMap((line) => wrap(line, { width }));
}
