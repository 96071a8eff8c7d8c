/** Terminal colours, or functions that change nothing. */
export type Style = Readonly<
  Record<"bold" | "dim" | "red" | "green" | "yellow", (text: string) => string>
>;

/** Returns the colouring functions, or ones that change nothing if `colour` is false. */
export function styleFor(colour: boolean): Style {
  const paint = (on: number, off: number) => (text: string): string =>
    colour ? `\x1b[${on}m${text}\x1b[${off}m` : text;
  return {
    bold: paint(1, 22),
    dim: paint(2, 22),
    red: paint(31, 39),
    green: paint(32, 39),
    yellow: paint(33, 39),
  };
}

/** Indents every line that is not empty. */
export function indent(text: string, width: number): string {
  return text.replace(/^(?=.)/gm, " ".repeat(width));
}
