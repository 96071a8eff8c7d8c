import { stringifyInPieces } from "../json/stringify.ts";
import { printable } from "../system/text.ts";
import type { Slot } from "../json/written.ts";

function* safePieces(slot: Slot): Generator<string> {
  for (const piece of stringifyInPieces(slot)) yield printable(piece);
}

/** One JSON document, in pieces, with a line for each member and for each item of its arrays. */
export function* jsonPieces(report: object): Generator<string> {
  const members = Object.entries(report).filter(([, value]) => value !== undefined);
  for (const [i, [key, value]] of members.entries()) {
    yield `${i === 0 ? "{" : ","}\n  ${JSON.stringify(key)}: `;
    if (!Array.isArray(value) || value.length === 0) {
      yield* safePieces([report, key]);
      continue;
    }
    for (const item of value.keys()) {
      yield `${item === 0 ? "[" : ","}\n    `;
      yield* safePieces([value, String(item)]);
    }
    yield "\n  ]";
  }
  yield "\n}\n";
}

export function json(report: object): string {
  return [...jsonPieces(report)].join("");
}
