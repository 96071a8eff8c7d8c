// Breaks text into lines for a terminal. Colour it afterwards, since colour codes count as text.

/** The width of every report for a terminal, whatever the terminal's own. */
export const WIDTH = 80;

export interface Margins {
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
