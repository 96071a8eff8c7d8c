// Breaks the parts of a help text into lines that fit a terminal.

const WIDTH = 80;

/** Fills lines with units, which are never split. `end` is put on each line but the last. */
function fill(units: readonly string[], first: string, indent: string, end = ""): string {
  const lines = [first + (units[0] ?? "")];
  for (const unit of units.slice(1)) {
    const joined = `${lines.at(-1)} ${unit}`;
    if (joined.length + end.length <= WIDTH) lines[lines.length - 1] = joined;
    else lines.push(indent + unit);
  }
  return lines.join(`${end}\n`);
}

function splitWords(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** Fills each paragraph. An empty line ends one. */
export function wrapProse(text: string): string {
  return text.split("\n\n").map((paragraph) => fill(splitWords(paragraph), "", "")).join("\n\n");
}

/** Wraps a usage line. A flag stays with its value, and a group in brackets stays whole. */
export function wrapUsage(text: string): string {
  return fill(text.match(/\[[^\]]*\]\S*|\([^)]*\)|--\S+ [A-Z]\S*|\S+/g)!, "", " ".repeat(9));
}

/** Breaks a command line as a shell allows: outside quotes, and with a backslash. */
export function wrapExample(command: string): string {
  const word = /(?:'[^']*'|"[^"]*"|\S)+/.source;
  const units = command.replace(/\\\n/g, "").match(new RegExp(`(?:--[\\w-]+ (?!-))?${word}`, "g"))!;
  return fill(units, "  ", " ".repeat(6), " \\");
}

/** Names on the left, and their explanations filled in on the right. */
export function twoColumns(rows: readonly (readonly [name: string, text: string])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length)) + 4;
  return rows.map(([name, text]) =>
    fill(splitWords(text), `  ${name}`.padEnd(width), " ".repeat(width))
  )
    .join("\n");
}
