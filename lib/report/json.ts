import { stringifySlot } from "../format/stringify.ts";
import { printable } from "../format/text.ts";

/** One JSON document with a line for each member and for each item of its arrays. */
export function json(report: object): string {
  const members = Object.entries(report).filter(([, value]) => value !== undefined).map(
    ([key, value]) => {
      const items = Array.isArray(value)
        ? value.map((_, i) => `    ${printable(stringifySlot([value, String(i)]))}`)
        : [];
      const text = items.length > 0
        ? `[\n${items.join(",\n")}\n  ]`
        : printable(stringifySlot([report, key]));
      return `  ${JSON.stringify(key)}: ${text}`;
    },
  );
  return `{\n${members.join(",\n")}\n}\n`;
}
