// Formats beside those of `mod.ts`: the rest of v1's registry, and the rest of draft 3's list.

import { V1 } from "../../format/dialects.ts";

/** A format that the reference knows by name, but has no grammar for. */
export interface OtherFormat {
  /** The types of instance that it applies to. Any other passes. */
  types: readonly ("string" | "number")[];
  /** For a format of whole numbers, the least and the greatest. Without it, nothing is tested. */
  range?: readonly [number, number];
}

const STRING: OtherFormat = { types: ["string"] };
const NUMBER: OtherFormat = { types: ["number"] };
const EITHER: OtherFormat = { types: ["string", "number"] };

function formatsOfKind(format: OtherFormat, names: string): [string, OtherFormat][] {
  return names.split(" ").map((name) => [name, format]);
}

/** Implementations of v1 should support these as if the specification defined them. */
const REGISTRY: ReadonlyMap<unknown, OtherFormat> = new Map([
  ...formatsOfKind(STRING, "base64url binary byte char commonmark html http-date media-range"),
  ...formatsOfKind(STRING, "sf-binary sf-boolean sf-string sf-token"),
  ...formatsOfKind(NUMBER, "double double-int float int64 sf-decimal sf-integer"),
  ...formatsOfKind(EITHER, "decimal decimal128"),
  ["int8", { ...NUMBER, range: [-128, 127] }],
  ["int16", { ...NUMBER, range: [-32_768, 32_767] }],
  ["int32", { ...NUMBER, range: [-2_147_483_648, 2_147_483_647] }],
  ["uint8", { ...NUMBER, range: [0, 255] }],
]);

const DRAFT_3: ReadonlyMap<unknown, OtherFormat> = new Map(
  formatsOfKind(STRING, "color style phone"),
);

/** The format of this kind that a release defines under a name, if any. */
export function findOtherFormat(release: number, name: unknown): OtherFormat | undefined {
  return (release === V1 ? REGISTRY : release === 3 ? DRAFT_3 : undefined)?.get(name);
}
