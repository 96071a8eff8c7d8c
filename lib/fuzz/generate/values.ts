// The names, strings and numbers of which cases are made. There are few, so that an instance often
// has what its schema mentions. The numbers in instances are exact in binary, so no implementation
// needs to round them.

import type { Json } from "../../json/json.ts";
import { parseValue } from "../../json/parse_value.ts";
import type { Random } from "../../diagnosis/random.ts";

/** The JSON types. An integer counts as a number. */
export type Kind = "object" | "array" | "string" | "number" | "boolean" | "null";

export const PLAIN_NAMES: readonly string[] = ["a", "b", "c", "d", "ab", "ba"];

/** Groups of names that a careless implementation escapes wrongly, skips or confuses. */
export const AWKWARD_NAMES: readonly (readonly string[])[] = [
  ["a/b", "a~b", "/a", "/~/~"],
  ["~0", "~1", "~01", "/", "~"],
  ["a b", "a%20b", "a+b", "%", "%25"],
  ["", " "],
  ['a"b', "a\\b", "a'b"],
  ["a#b", "{a}", "a?b", "a.b", "a[0]", "a:b", "^a"],
  ["#a", "#", "$a", "@a", "_a", ".a"],
  ["0", "1", "01", "-"],
  ["\u00e9", "e\u0301", "\u{1f600}", "\u540d"],
  ["A", "a", "B"],
  ["__proto__", "constructor", "toString", "length"],
  ["title", "default", "enum", "const", "examples"],
  ["$ref", "$id", "id", "properties", "type", "$defs"],
];

export const STRINGS: readonly string[] = ["", "a", "b", "ab", "ba", "abc", "xyz1", "\u{1f600}"];
export const NUMBERS: readonly number[] = [0, 1, 2, 3, 4, 6, 10, -1, 0.5, 2.5];
/** Numbers that go wrong when they are cut to an integer, or to 32 bits. */
export const EDGE_NUMBERS: readonly number[] = [-1.5, -0.5, 0.5, 1.5, -3, 2 ** 31, 2 ** 32 + 1];

const AWKWARD_TEXTS: readonly string[] = ["", " a ", "a\u0000b", "\u{1f600}", 'a"\\\nb', "null"];

const AWKWARD_VALUES: readonly string[] = [
  "0.1",
  "16777217",
  "[[]]",
  "[1, 1]",
  '["b", "a"]',
  '{ "a": null }',
  '{ "a": {} }',
  '{ "$comment": "a" }',
  '{ "$ref": "#" }',
  '{ "$ref": "#/title" }',
  '{ "$id": "urn:example:data*" }',
  '{ "$schema": "urn:example:data*" }',
  '{ "__proto__": 1 }',
  '{ "title": "a", "type": "null" }',
];

/** A small value of one kind. Objects take their names from `names`. */
export function valueOfKind(random: Random, kind: Kind, names: readonly string[]): Json {
  const part = (): Json => anyValue(random, names);
  switch (kind) {
    case "object":
      return Object.fromEntries(random.some(names, 0, 2).map((name) => [name, part()]));
    case "array":
      return random.repeat(0, 2, part);
    case "string":
      return random.pick(STRINGS);
    case "number":
      return random.pick(NUMBERS);
    case "boolean":
      return random.chance(0.5);
    case "null":
      return null;
  }
}

const SMALL_KINDS: readonly Kind[] = [
  ...["number", "number", "number", "string", "string", "string"] as const,
  ...["boolean", "boolean", "null", "object", "array"] as const,
];

/** A small value, more often a scalar than not. */
export function anyValue(random: Random, names: readonly string[]): Json {
  return valueOfKind(random, random.pick(SMALL_KINDS), names);
}

/** A string that is easily damaged on its way through an implementation. */
export function awkwardText(random: Random): string {
  return random.pick(AWKWARD_TEXTS);
}

/** A value that is easily damaged, or mistaken for a schema. */
export function awkwardValue(random: Random): Json {
  if (random.chance(0.2)) return awkwardText(random);
  // Each `$id` in data gets a URI of its own, since an implementation may take it for a real one.
  return parseValue(random.pick(AWKWARD_VALUES).replace("*", String(random.integer(0, 1e9))));
}
