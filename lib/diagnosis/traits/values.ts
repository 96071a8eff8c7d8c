// Traits of JSON values, of names, and of keywords.

import type { Dialect } from "../../format/dialects.ts";
import { isObject, type Json } from "../../json/json.ts";
import { type Slot, slotValue, writtenNumber } from "../../json/written.ts";
import { isStandardKeyword, keywordIn } from "../../locations/keywords.ts";
import { joinPointer } from "../../locations/pointer.ts";
import { AWKWARD_NAMES } from "./arguments.ts";

export function jsonType(value: Json): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

function numberShapes(value: number, spelling: string | undefined): string[] {
  const digits = spelling ?? String(value);
  return [
    value === 0 && "zero",
    value < 0 && "negative number",
    !Number.isInteger(value) && "fraction",
    Number.isInteger(value) && digits.includes(".") && "whole number with a decimal point",
    /\d{10}|e/i.test(digits) && "long number",
  ].filter((shape) => shape !== false);
}

function stringShapes(value: string): string[] {
  return [
    value === "" && "empty string",
    /\P{ASCII}/u.test(value) && "non-ASCII string",
    /[\p{Cc}"\\]/u.test(value) && "string with escapes",
    value !== value.trim() && "padded string",
  ].filter((shape) => shape !== false);
}

/** A value's type, and whatever sets it apart from others of that type. */
export function listShapes(slot: Slot): string[] {
  const value = slotValue(slot);
  const type = jsonType(value);
  if (typeof value === "number") return [type, ...numberShapes(value, writtenNumber(slot))];
  if (typeof value === "string") return [type, ...stringShapes(value)];
  if (typeof value === "boolean") return [type, String(value)];
  return value !== null && Object.keys(value).length === 0 ? [type, `empty ${type}`] : [type];
}

/** Names that make data look like a schema, or that are special in JavaScript's objects. */
const SPECIAL_NAME = /^(\$(id|ref|schema|anchor|dynamicAnchor|comment)|id|__proto__)$/;
export const IDENTIFIER = /^(\$?id|\$anchor|\$dynamicAnchor)$/;
const MAX_PARTS = 200;

/** Lists what inside a value could mislead an implementation: special names, and null. */
export function listContents(value: Json): string[] {
  if (typeof value !== "object" || value === null) return [];
  const contents = new Set<string>();
  const parts: Json[] = [value];
  for (const part of parts) {
    if (part === null) contents.add("null");
    if (typeof part !== "object" || part === null || parts.length > MAX_PARTS) continue;
    for (const [name, inner] of Object.entries(part).slice(0, MAX_PARTS)) {
      if (isObject(part) && SPECIAL_NAME.test(name)) contents.add(name);
      if (IDENTIFIER.test(name)) contents.add("an identifier");
      parts.push(inner);
    }
  }
  return [...contents];
}

export function valueTraits(slot: Slot): string[] {
  const value = slotValue(slot);
  return [
    ...listShapes(slot).map((shape) => `value ${shape}`),
    ...typeof value === "string" ? [] : ["value non-string"],
    ...value ? [] : ["falsy"],
    ...listContents(value).map((content) => `holds ${content}`),
  ];
}

/** The shapes of the first values inside an instance, and what is unusual about their names. */
export function insideTraits(instance: Json): string[] {
  const traits = new Set<string>();
  const holders = [instance];
  for (const holder of holders) {
    if (typeof holder !== "object" || holder === null || holders.length > MAX_PARTS) continue;
    for (const [key, part] of Object.entries(holder).slice(0, MAX_PARTS)) {
      for (const shape of listShapes([holder, key])) traits.add(`inside ${shape}`);
      const flaws = isObject(holder) ? listAwkwardNames(joinPointer([key])) : [];
      for (const flaw of flaws) traits.add(`some-name ${flaw}`);
      holders.push(part);
    }
  }
  return [...traits];
}

export function instanceTraits(slot: Slot): string[] {
  const traits = listShapes(slot).map((shape) => `instance ${shape}`);
  return typeof slotValue(slot) === "string" ? traits : [...traits, "instance non-string"];
}

/** What makes a JSON Pointer hard to write or to read. */
export function listAwkwardNames(pointer: string): string[] {
  return AWKWARD_NAMES.filter(([, pattern]) => pattern.test(pointer)).map(([name]) => name);
}

/** The classes of keyword to which a name belongs in a dialect. */
export function classifyKeyword(keyword: string, dialect: Dialect): string[] {
  const role = keywordIn(dialect, keyword)?.role;
  if (role === "annotation") return /^content/.test(keyword) ? ["content"] : [];
  if (role) return [role === "applicator" || role === "assertion" ? role : "core"];
  return [
    "unknown",
    isStandardKeyword(keyword) && "foreign",
    keyword.startsWith("x-") && "x-",
    keyword.startsWith("$") && "$",
    keyword in Object.prototype && "built-in",
  ].filter((kind) => kind !== false);
}
