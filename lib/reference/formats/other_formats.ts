// Formats beside those of `mod.ts`: the rest of v1's registry, and the rest of draft 3's list.

import { V1 } from "../../format/dialects.ts";

/** A format for which no grammar is at hand. */
export interface OtherFormat {
  /** The types of instance that it applies to. Any other passes. */
  types: readonly ("string" | "number")[];
  /** For a format of whole numbers, the least and the greatest. Without it, nothing is tested. */
  range?: readonly [number, number];
}

const STRING: OtherFormat = { types: ["string"] };
const NUMBER: OtherFormat = { types: ["number"] };
const EITHER: OtherFormat = { types: ["string", "number"] };

function sharing(format: OtherFormat, names: string): [string, OtherFormat][] {
  return names.split(" ").map((name) => [name, format]);
}

/** Implementations of v1 should support these as if the specification defined them. */
const REGISTRY: ReadonlyMap<unknown, OtherFormat> = new Map([
  ...sharing(STRING, "base64url binary byte char commonmark html http-date media-range"),
  ...sharing(STRING, "sf-binary sf-boolean sf-string sf-token"),
  ...sharing(NUMBER, "double double-int float int64 sf-decimal sf-integer"),
  ...sharing(EITHER, "decimal decimal128"),
  ["int8", { ...NUMBER, range: [-128, 127] }],
  ["int16", { ...NUMBER, range: [-32_768, 32_767] }],
  ["int32", { ...NUMBER, range: [-2_147_483_648, 2_147_483_647] }],
  ["uint8", { ...NUMBER, range: [0, 255] }],
]);

const DRAFT_3: ReadonlyMap<unknown, OtherFormat> = new Map(sharing(STRING, "color style phone"));

export function findOtherFormat(release: number, name: unknown): OtherFormat | undefined {
  return (release === V1 ? REGISTRY : release === 3 ? DRAFT_3 : undefined)?.get(name);
}
