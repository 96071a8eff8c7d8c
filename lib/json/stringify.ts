import { clip } from "../system/text.ts";
import { listIndexes } from "./json.ts";
import { type Slot, slotValue, writtenKeys, writtenNumber } from "./written.ts";

/** How to lay out JSON over several lines. */
export interface LineLayout {
  /** One level of indentation. */
  unit: string;
  /** The indentation of the line on which the value starts. */
  indent: string;
  eol: string;
}

const WIDTH = 80;
const DEFAULT_LAYOUT: LineLayout = { unit: "  ", indent: "", eol: "\n" };

function children(value: object): Slot[] {
  const keys = Array.isArray(value) ? Object.keys(value) : writtenKeys(value);
  return keys.map((key): Slot => [value, key]).filter((slot) => slotValue(slot) !== undefined);
}

function label([holder, key]: Slot): string {
  return Array.isArray(holder) ? "" : `${JSON.stringify(key)}: `;
}

/** One line of JSON for the value in a slot, with its written key order and number spellings. */
export function stringifySlot(slot: Slot): string {
  const value = slotValue(slot);
  if (typeof value !== "object" || value === null) {
    return writtenNumber(slot) ?? JSON.stringify(value);
  }
  const isArray = Array.isArray(value);
  let inside = "";
  for (const key of isArray ? listIndexes(value) : writtenKeys(value)) {
    const child: Slot = [value, key];
    if (slotValue(child) === undefined) continue;
    inside += (inside && ", ") + label(child) + stringifySlot(child);
  }
  if (isArray) return `[${inside}]`;
  return inside === "" ? "{}" : `{ ${inside} }`;
}

/** One line of JSON, with written key order and number spellings. */
export function stringify(value: unknown): string {
  return stringifySlot([{ value }, "value"]);
}

/** At least the first `length` characters of `stringifySlot`, without working out the rest. */
function stringifyStart(slot: Slot, length: number): string {
  const value = slotValue(slot);
  if (typeof value === "string") return JSON.stringify(value.slice(0, length + 1));
  if (typeof value !== "object" || value === null) return stringifySlot(slot);
  const isArray = Array.isArray(value);
  let text = "";
  for (const key of isArray ? value.keys() : writtenKeys(value)) {
    if (text.length > length) break;
    const child: Slot = [value, String(key)];
    if (slotValue(child) === undefined) continue;
    text += (text && ", ") + label([value, child[1].slice(0, length + 1)]);
    text += stringifyStart(child, Math.max(0, length - text.length));
  }
  return isArray ? `[${text}]` : text === "" ? "{}" : `{ ${text} }`;
}

/** A value for a message: `stringifySlot`, clipped. A large value costs no more than a small one. */
export function briefJson(slot: Slot, length = 200): string {
  return clip(stringifyStart(slot, length), length);
}

/** The JSON of `stringifySlot` in pieces of about `size` characters at most. */
export function* stringifyInPieces(slot: Slot, size = 100_000): Generator<string> {
  const [value, start] = [slotValue(slot), stringifyStart(slot, size)];
  if (start.length <= size || (typeof value !== "string" && typeof value !== "object") || !value) {
    yield start;
  } else if (typeof value === "string") {
    yield '"';
    for (let at = 0; at < value.length; at += size) {
      yield JSON.stringify(value.slice(at, at + size)).slice(1, -1);
    }
    yield '"';
  } else {
    yield Array.isArray(value) ? "[" : "{ ";
    for (const [i, child] of children(value).entries()) {
      yield (i > 0 ? ", " : "") + label(child);
      yield* stringifyInPieces(child, size);
    }
    yield Array.isArray(value) ? "]" : " }";
  }
}

function layOut(slot: Slot, layout: LineLayout, used: number): string {
  const value = slotValue(slot);
  const line = stringifySlot(slot);
  if (typeof value !== "object" || value === null || line.length === 2) return line;
  if (layout.indent.length + used + line.length < WIDTH) return line;
  const inner = { ...layout, indent: layout.indent + layout.unit };
  const lines = children(value).map((child) =>
    inner.indent + label(child) + layOut(child, inner, label(child).length)
  );
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return open + layout.eol + lines.join("," + layout.eol) + layout.eol + layout.indent + close;
}

/** Like `stringify`, but breaks up whatever does not fit on a line of which `used` is taken. */
export function prettyJson(value: unknown, layout: LineLayout = DEFAULT_LAYOUT, used = 0): string {
  return layOut([{ value }, "value"], layout, used);
}
