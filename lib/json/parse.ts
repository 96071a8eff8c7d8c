// Strict JSON with positions. The values are plain, and the nodes that place them
// are made as they are asked for.

import { type Json, member } from "./json.ts";
import { parseValue } from "./parse_value.ts";
import {
  END,
  KEY_END,
  KEY_START,
  NEXT,
  ROW,
  type Scan,
  scanJson,
  START,
  WRITTEN_FORMS,
} from "./scan.ts";
import type { SyntaxFault } from "./syntax_errors.ts";
import { rememberKeys, rememberSpelling } from "./written.ts";

/** A JSON value with its place in the text. */
export class JsonNode {
  readonly value: Json;
  readonly start: number;
  readonly end: number;
  /** The name of an object's member, and where it is written. */
  readonly key: { name: string; start: number; end: number } | undefined;
  readonly #scan: Scan;
  readonly #row: number;
  #children: JsonNode[] | undefined;

  constructor(scan: Scan, row: number, value: Json, key?: JsonNode["key"]) {
    this.value = value;
    this.start = scan.rows[row + START]!;
    this.end = scan.rows[row + END]!;
    this.key = key;
    this.#scan = scan;
    this.#row = row;
  }

  /** The items or members. Only an array or an object has any. */
  get children(): JsonNode[] | undefined {
    const { text, rows } = this.#scan;
    if (this.#children || !"[{".includes(text[this.start]!)) return this.#children;
    const children: JsonNode[] = [];
    for (let row = this.#row + ROW; row < rows[this.#row + NEXT]!; row = rows[row + NEXT]!) {
      const key = keyAt(this.#scan, row);
      // Below the first of two equal keys the values are those of the second, or missing.
      const value = key
        ? member(this.value, key.name)
        : (this.value as Json[] | null)?.[children.length];
      children.push(new JsonNode(this.#scan, row, value ?? null, key));
    }
    return this.#children = children;
  }

  /** How many values it is made of, itself included. */
  get valueCount(): number {
    return (this.#scan.rows[this.#row + NEXT]! - this.#row) / ROW;
  }

  /** Roughly the total length of the JSON Pointers from this value to every value inside it. */
  get pointerLengths(): number {
    const { rows } = this.#scan;
    let sum = 0;
    for (let row = this.#row + ROW; row < rows[this.#row + NEXT]!; row += ROW) {
      const step = Math.max(2, rows[row + KEY_END]! - rows[row + KEY_START]! - 1);
      sum += step * (rows[row + NEXT]! - row) / ROW;
    }
    return sum;
  }
}

function keyAt({ text, rows }: Scan, row: number): JsonNode["key"] {
  const start = rows[row + KEY_START]!;
  const end = rows[row + KEY_END]!;
  if (end === 0) return undefined;
  const written = text.slice(start + 1, end - 1);
  return { name: written.includes("\\") ? parseValue(`"${written}"`) : written, start, end };
}

function countMembers(value: Json): number {
  if (typeof value !== "object" || value === null) return 0;
  const parts = Array.isArray(value) ? value : Object.values(value);
  let count = parts === value ? 0 : parts.length;
  for (const part of parts) count += countMembers(part);
  return count;
}

/** The members whose key is already in their object, in written order. */
function duplicatesIn({ children = [] }: JsonNode): JsonNode[] {
  const names = new Set<string>();
  return children.flatMap((child) => {
    const isRepeat = child.key !== undefined && names.size === names.add(child.key.name).size;
    return isRepeat ? [child, ...duplicatesIn(child)] : duplicatesIn(child);
  });
}

/** Keeps what `JSON.parse` forgets: the spelling of numbers, and the order of integer-like keys. */
function rememberWrittenForms(scan: Scan, holderRow: number, holder: Json): void {
  if (typeof holder !== "object" || holder === null) return;
  const { text, rows } = scan;
  const names: string[] = [];
  for (
    let row = holderRow + ROW, i = 0;
    row < rows[holderRow + NEXT]!;
    row = rows[row + NEXT]!, i++
  ) {
    const name = keyAt(scan, row)?.name;
    if (name !== undefined) names.push(name);
    if (rows[row + WRITTEN_FORMS] === 0) continue;
    const value = member(holder, name ?? i)!;
    const spelling = typeof value === "number" && text.slice(rows[row + START], rows[row + END]);
    if (!spelling) rememberWrittenForms(scan, row, value);
    else if (spelling !== String(value)) rememberSpelling(holder, name ?? String(i), spelling);
  }
  if (names.some((name) => /^\d/.test(name))) rememberKeys(holder, names);
}

export type Parsed =
  | { root: JsonNode; duplicates: JsonNode[]; fault?: undefined }
  | { fault: SyntaxFault; root?: undefined };

/** Parses strict JSON, keeping positions, written key order and number spellings. */
export function parseJson(text: string): Parsed {
  const scan = scanJson(text);
  if (!("rows" in scan)) return { fault: scan };
  const root = new JsonNode(scan, 0, parseValue(text));
  if (countMembers(root.value) < scan.members) return { root, duplicates: duplicatesIn(root) };
  if (scan.rows[WRITTEN_FORMS]! > 0) rememberWrittenForms(scan, 0, root.value);
  return { root, duplicates: [] };
}
