import { clip, quote } from "../system/text.ts";

/** Why a text is not JSON, or is JSON that is refused. */
export interface SyntaxFault {
  rule: "json-syntax" | "limit";
  offset: number;
  length: number;
  message: string;
  hint: string;
}

type Wording = readonly [message: string, hint: string];

/** What the parser was looking for when it gave up. "string" is the rest of a string. */
export type Wanted = "value" | "name" | "colon" | "comma" | "end" | "string";

const BY_WANTED: Readonly<Record<Exclude<Wanted, "string">, Wording>> = {
  value: ["A value is expected here.", "Add one, or remove the stray punctuation."],
  name: ["A property name is expected here.", "Write it in double quotes."],
  colon: ["A colon is missing before this.", 'Write each member as "name": value.'],
  comma: ["A comma is missing before this.", "Add it, or close the object or array above."],
  end: [
    "There is more text after the end of the JSON value.",
    "Remove it, or look for a bracket above that closes too early.",
  ],
};

const BY_TOKEN: readonly (readonly [RegExp, Wording])[] = [
  [/^\/[/*]/, [
    "JSON has no comments.",
    'Remove the comment, or put its text in a "$comment" property.',
  ]],
  [/^```/, ["This is a Markdown code fence.", "Remove the fences around the JSON."]],
  [/^['`]/, ["JSON strings take double quotes.", 'Replace the quotes with ".']],
  [/^[‘’“”„]/, ["This is a typographic quote.", 'Replace it with a plain ".']],
  [/^(<{7}|={7}|>{7})/, ["This is a merge conflict marker.", "Resolve the conflict."]],
  [/^[\s\u200b]/, ["This is an invisible character that JSON does not allow.", "Delete it."]],
  [/^-?\d+(\.|(\.\d+)?e[+-]?)$/i, [
    "This number is incomplete.",
    "Add digits after the point or the e.",
  ]],
  [/^-?0\d+$/, [
    "A JSON number has no leading zero.",
    "Remove the zero, or put the digits in double quotes.",
  ]],
];

const TOKEN = /"[^"\r\n]{0,200}"?|[^ \t\r\n{}[\]:,"]{1,200}|[^]/y;
const JSON_TOKEN = /^(["{}[\]:,]|(-?\d+(\.\d+)?([eE][+-]?\d+)?|true|false|null)$)/;

function fault([message, hint]: Wording, offset: number, length: number): SyntaxFault {
  return { rule: "json-syntax", offset, length, message, hint };
}

function endsEarly(text: string, wanted: Wanted, closers: readonly string[]): SyntaxFault {
  const end = text.trimEnd().length;
  if (end === 0) {
    return fault(["The file is empty.", "Write a JSON value in it, or delete it."], 0, 0);
  }
  const brackets = closers.toReversed().join("");
  const closing = `close what is still open with ${clip(brackets, 40)}`;
  const remedy = wanted === "comma"
    ? closing
    : `finish the ${wanted === "string" ? "string" : "last entry"}${brackets && ` and ${closing}`}`;
  const hint = `If it was cut short, restore the rest. Otherwise, ${remedy}`;
  return fault(["The file ends in the middle of the JSON value.", hint], end, 0);
}

/** What is wrong with the string that starts at `start`; nothing if the text ends inside it. */
function stringFault(text: string, start: number): SyntaxFault | undefined {
  for (let at = start + 1; at < text.length; at++) {
    const wording = flawAt(text, at);
    if (wording) return fault(wording, start, at + 1 - start);
    if (text[at] === "\\") at++;
  }
  return undefined;
}

function flawAt(text: string, at: number): Wording | undefined {
  const character = text[at]!;
  if (character === "\n" || character === "\r") {
    return [
      "This string does not end on its line.",
      "Add the closing quote, and write a line break as \\n.",
    ];
  }
  if (character < " ") {
    return [
      "This string holds a raw control character.",
      "Write it as an escape, such as \\t for a tab.",
    ];
  }
  if (
    character !== "\\" ||
    /^(["\\/bfnrt]|u[\da-fA-F]{4}|u[\da-fA-F]*$|$)/.test(text.slice(at + 1, at + 6))
  ) {
    return undefined;
  }
  return text[at + 1] === "u"
    ? ["This string has a bad \\u escape.", "Write four hexadecimal digits after \\u."]
    : ["This string has a backslash that starts no escape.", "Write a backslash as \\\\."];
}

/**
 * Explains a syntax error to the author of the text. `closers` are the closing brackets that are
 * still expected.
 */
export function explainSyntaxError(
  text: string,
  offset: number,
  wanted: Wanted,
  closers: readonly string[],
): SyntaxFault {
  if (wanted === "string") return stringFault(text, offset) ?? endsEarly(text, wanted, closers);
  TOKEN.lastIndex = offset;
  const token = TOKEN.exec(text)?.[0] ?? "";
  const isCutShort = offset + token.length === text.length && closers.length > 0 &&
    wanted === "value" && ["true", "false", "null", "-"].some((word) => word.startsWith(token));
  if (token === "" || isCutShort) return endsEarly(text, wanted, closers);

  const here = (wording: Wording): SyntaxFault => fault(wording, offset, token.length);
  const before = text.slice(0, offset).trimEnd();
  if (token === "}" || token === "]") {
    if (before.endsWith(",")) {
      return fault(["JSON allows no trailing comma.", "Remove this comma."], before.length - 1, 1);
    }
    if (wanted === "comma") {
      const open = token === "}" ? "An array" : "An object";
      return here([`${open} is not closed.`, `Add the missing "${closers.at(-1)}" before this.`]);
    }
  }
  const known = BY_TOKEN.find(([pattern]) => pattern.test(token))?.[1];
  return here(
    known ?? (JSON_TOKEN.test(token) ? BY_WANTED[wanted] : [
      `${quote(token)} is not JSON.`,
      "Put text in double quotes. The only bare words are true, false and null.",
    ]),
  );
}
