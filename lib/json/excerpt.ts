// The start of any value, for a message about an adapter's answer. The value need not be JSON.

import { clip } from "../system/text.ts";

const MAX_LENGTH = 300;
const MAX_PARTS = 10;

/** The name of a value's class or type, such as "Map" or "Function". */
function typeName(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** Whether a value is an array, or an object that is no `Map`, `Date` or the like. */
export function isJsonContainer(value: unknown): value is object {
  return Array.isArray(value) || typeName(value) === "Object";
}

/**
 * A stand-in for a value that is not JSON, such as a function. It can be sent to another thread, it
 * is not JSON either, and `excerpt` shows it as it would the original.
 */
export function placeholderFor(value: unknown): object {
  return Object(typeName(value));
}

function show(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(clip(value, 80));
  if (value instanceof String) return `<${value}>`;
  if (Object(value) !== value) return String(value);
  if (!isJsonContainer(value)) return `<${typeName(value)}>`;
  const isArray = Array.isArray(value);
  const entries = Object.entries(isArray ? value.slice(0, MAX_PARTS + 1) : value);
  const parts = entries.slice(0, depth > 0 ? MAX_PARTS : 0)
    .map(([key, part]) => (isArray ? "" : `${show(key, 0)}: `) + show(part, depth - 1));
  if (parts.length < entries.length) parts.push("…");
  if (isArray) return `[${parts.join(", ")}]`;
  return parts.length > 0 ? `{ ${parts.join(", ")} }` : "{}";
}

/** One short line, which is JSON as far as the value is. */
export function excerpt(value: unknown): string {
  return clip(show(value, 3), MAX_LENGTH);
}
