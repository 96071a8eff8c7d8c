// What messages say about `format`.

import { type Dialect, DIALECTS } from "../format/dialects.ts";
import { keywordValue } from "../locations/subschema.ts";
import { findFormat } from "../reference/formats/mod.ts";
import { findOtherFormat } from "../reference/formats/other_formats.ts";
import type { Trace } from "../reference/mod.ts";
import { quote } from "../system/text.ts";
import { capitalise, draftName } from "./wording.ts";

/** The formats that draft 4 renamed, each with its other name. */
const OTHER_NAMES: ReadonlyMap<string, string> = new Map([
  ["host-name", "hostname"],
  ["hostname", "host-name"],
  ["ip-address", "ipv4"],
  ["ipv4", "ip-address"],
]);

export function hasFormat({ release }: Dialect, name: string): boolean {
  // Every number has the format `utc-millisec`, so the evaluator needs no test for it.
  return (findFormat(release, name) ?? findOtherFormat(release, name)) !== undefined ||
    (release === 3 && name === "utc-millisec");
}

/** Says that a dialect lacks a format, without a full stop, and what to do about it. */
export function explainUnknownFormat(
  dialect: Dialect,
  name: string,
): { cause: string; hint: string } {
  const draft = draftName(dialect);
  const other = OTHER_NAMES.get(name);
  if (other && hasFormat(dialect, other)) {
    return {
      cause: `${capitalise(draft)} calls this format "${other}", so it ignores ${quote(name)}`,
      hint: `Write "format": "${other}" for ${draft}.`,
    };
  }
  return {
    cause: `${capitalise(draft)} has no format ${quote(name)}, so it is ignored`,
    hint: DIALECTS.some((any) => hasFormat(any, name))
      ? `Leave the case out of ${draft}.`
      : "Use a format that the specification defines.",
  };
}

/** A sentence for each format that an evaluation meets, which names the document that defines it. */
export function citeFormats({ applications }: Trace): string {
  const sentences = applications.flatMap(({ subschema }) => {
    const name = keywordValue(subschema, "format");
    const format = findFormat(subschema.dialect.release, name);
    return format ? [`The format "${name}" is defined by ${format.document}.`] : [];
  });
  return [...new Set(sentences)].join(" ");
}
