import { quote } from "./text.ts";

/** Why a text is not JSON, or is JSON that is refused. */
export interface SyntaxFault {
  rule: "json-syntax" | "limit";
  offset: number;
  length: number;
  message: string;
  hint: string;
}

type Wording = readonly [message: string, hint: string];

const BY_CODE: Readonly<Record<string, Wording>> = {
  InvalidCommentToken: [
    "JSON has no comments.",
    'Remove the comment, or put its text in a "$comment" property.',
  ],
  CommaExpected: ["A comma is missing before this.", "Add it, or close the object or array above."],
  ColonExpected: ["A colon is missing before this.", 'Write each member as "name": value.'],
  PropertyNameExpected: ["A property name is expected here.", "Write it in double quotes."],
  ValueExpected: ["A value is expected here.", "Add one, or remove the stray punctuation."],
  CloseBraceExpected: ["An object is not closed.", 'Add the missing "}".'],
  CloseBracketExpected: ["An array is not closed.", 'Add the missing "]".'],
  EndOfFileExpected: [
    "There is more text after the end of the JSON value.",
    "Remove it, or look for a bracket above that closes too early.",
  ],
  UnexpectedEndOfString: [
    "This string does not end on its line.",
    "Add the closing quote, and write a line break as \\n.",
  ],
  UnexpectedEndOfNumber: ["This number is incomplete.", "Add digits after the point or the e."],
  InvalidUnicode: ["This string has a bad \\u escape.", "Write four hexadecimal digits after \\u."],
  InvalidEscapeCharacter: [
    "This string has a backslash that starts no escape.",
    "Write a backslash as \\\\.",
  ],
  InvalidCharacter: [
    "This string holds a raw control character.",
    "Write it as an escape, such as \\t for a tab.",
  ],
};

const BY_TOKEN: readonly (readonly [RegExp, Wording])[] = [
  [/^```/, ["This is a Markdown code fence.", "Remove the fences around the JSON."]],
  [/^['`]/, ["JSON strings take double quotes.", 'Replace the quotes with ".']],
  [/^[‘’“”„]/, ["This is a typographic quote.", 'Replace it with a plain ".']],
  [/^(<{7}|={7}|>{7})/, ["This is a merge conflict marker.", "Resolve the conflict."]],
  [/^[\s\u200b]/, ["This is an invisible character that JSON does not allow.", "Delete it."]],
];

/** Words one of jsonc-parser's error codes for the person who wrote the text. */
export function explainSyntaxError(
  text: string,
  code: string,
  offset: number,
  length: number,
): SyntaxFault {
  const fault = ([message, hint]: Wording, at = offset, size = length): SyntaxFault => (
    { rule: "json-syntax", offset: at, length: size, message, hint }
  );
  const token = text.slice(offset, offset + length);
  const before = text.slice(0, offset).trimEnd();
  if (before === "" && token === "") {
    return fault(["The file is empty.", "Write a JSON value in it, or delete it."], 0, 0);
  }
  if (before.endsWith(",") && (token === "}" || token === "]")) {
    return fault(["JSON allows no trailing comma.", "Remove this comma."], before.length - 1, 1);
  }
  if (token === "") {
    const hint = BY_CODE[code]?.[1] ?? "Complete it.";
    return fault(["The file ends in the middle of the JSON value.", hint], before.length, 0);
  }
  if (/^\/[/*]/.test(token)) code = "InvalidCommentToken";
  return fault(
    BY_TOKEN.find(([pattern]) => pattern.test(token))?.[1] ?? BY_CODE[code] ?? [
      `${quote(token)} is not JSON.`,
      "Put text in double quotes. The only bare words are true, false and null.",
    ],
  );
}
