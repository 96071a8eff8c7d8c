// The replacement for `JSON.parse`. In V8, that can read a key with an escape as another key, once
// the process has seen a key with a backslash: https://github.com/nodejs/node/issues/63785. Text
// without escaped keys is not affected, and still goes through `JSON.parse` alone.

import { type Json, type JsonObject, setMember } from "./json.ts";

const QUOTE_OR_BACKSLASH = /["\\]/g;
const COLON = /[ \t\n\r]*:/y;
/** The next bracket, literal or opening quote. */
const TOKEN = /[[\]{}"]|[\w.+-]+/g;

/** The offset after the closing quote. `from` is inside the string, but not inside an escape. */
function endOfString(text: string, from: number): number {
  QUOTE_OR_BACKSLASH.lastIndex = from;
  while (QUOTE_OR_BACKSLASH.test(text) && text[QUOTE_OR_BACKSLASH.lastIndex - 1] === "\\") {
    QUOTE_OR_BACKSLASH.lastIndex++;
  }
  return QUOTE_OR_BACKSLASH.lastIndex;
}

/** Whether a key in valid JSON text contains an escape. */
function hasEscapedKey(text: string): boolean {
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at)) {
    COLON.lastIndex = at = endOfString(text, at);
    if (COLON.test(text)) return true;
  }
  return false;
}

/** Builds the value of valid JSON text. `JSON.parse` sees only one string or literal at a time. */
function buildValue(text: string): Json {
  const roots: Json[] = [];
  const open: (Json[] | JsonObject)[] = [roots];
  let key: string | undefined;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const [token] = match;
    if (token === "]" || token === "}") {
      open.pop();
      continue;
    }
    if (token === '"') TOKEN.lastIndex = endOfString(text, TOKEN.lastIndex);
    const container = token === "[" ? [] : token === "{" ? {} : undefined;
    const value: Json = container ?? JSON.parse(text.slice(match.index, TOKEN.lastIndex));
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    else if (key === undefined) key = value as string;
    else {
      setMember(parent, key, value);
      key = undefined;
    }
    if (container) open.push(container);
  }
  return roots[0]!;
}

/** The value of a JSON text. Throws the `SyntaxError` of `JSON.parse`. `T` is not checked. */
export function parseValue<T = Json>(text: string): T {
  const value = JSON.parse(text);
  return hasEscapedKey(text) ? buildValue(text) as T : value;
}
