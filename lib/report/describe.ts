// The wording of single results. Everything that comes from here is safe to print.

import { briefJson, stringify } from "../json/stringify.ts";
import { clip, printable } from "../system/text.ts";
import type { KnownFailure } from "../format/types.generated.ts";
import type { Difference, Result } from "../harness/results.ts";

/** The most characters that are shown of one value or message. */
export const VALUE_LENGTH = 2_000;

/** Joins the lines of a text into one, and cuts it to `length`. */
export function oneLine(text: string, length = VALUE_LENGTH): string {
  return printable(
    clip(text.split(/[\r\n\t]+/).map((line) => line.trim()).join(" ").trim(), length),
  );
}

/** What follows a test's description in a title. A validation test has no assertion to name. */
export function assertionSuffix(
  { keyword, location }: Pick<Result, "keyword" | "location">,
): string {
  return keyword === undefined ? "" : ` › ${keyword} at ${JSON.stringify(location)}`;
}

export function formatResultTitle(result: Result): string {
  return printable(`${result.case} › ${result.test}${assertionSuffix(result)}`);
}

export function formatDialects(results: readonly Result[]): string {
  return printable([...new Set(results.map(({ dialect }) => dialect))].join(", "));
}

/** The words for a difference, in parts between which a line may end. */
export function differenceParts(difference: Difference): string[] {
  const { kind, schemaLocation, note } = difference;
  const value = (side: string): string => briefJson([difference, side], VALUE_LENGTH);
  const values = kind === "different"
    ? [`expected ${value("expected")},`, `got ${value("actual")}`]
    : [value(kind === "missing" ? "expected" : "actual")];
  const place = schemaLocation === undefined ? [] : [`${clip(schemaLocation, VALUE_LENGTH)}:`];
  return [...place, ...values, ...note ? [`(${note})`] : []].map(printable);
}

export function describeDifference(difference: Difference): string {
  return differenceParts(difference).join(" ");
}

/** What to do about an unexpected pass. A stored report may not say. */
export function remedyFor({ remedy }: Result): string {
  return remedy ?? "Remove or narrow the entry.";
}

/** One line on why a result is not a plain pass. */
export function describeResult(result: Result): string {
  const { status, message, reason } = result;
  return oneLine(
    status === "unexpectedPass"
      ? `It passes, but is listed as a known failure (${reason}). ${remedyFor(result)}`
      : reason ?? message ?? "",
  );
}

export function describeStale(entry: KnownFailure): string {
  return printable(
    `This known-failures entry matches no test; remove or correct it: ${stringify(entry)}`,
  );
}
