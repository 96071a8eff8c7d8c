/** A question to which the specification allows more than one answer. */
export interface OpenQuestion {
  question: string;
  /** The answer that the reference gives. */
  reading: string;
  /** Set where any result at all is allowed, and not only that of one other reading. */
  undefinedBehaviour?: true;
}

const QUESTIONS = {
  "unknown-keyword": {
    question: "Does an unknown keyword annotate, up to 2020-12?",
    reading: "Only in 2020-12.",
  },
  "former-keyword": {
    question: "Does `dependencies` still apply after draft 7?",
    reading: "No.",
    undefinedBehaviour: true,
  },
  "non-schema-target": {
    question: "Is the target of a reference into data or an unknown keyword a schema?",
    reading: "Yes.",
    undefinedBehaviour: true,
  },
  "recursive-scope": {
    question: "Does a resource entered below its root offer its `$recursiveAnchor`?",
    reading: "Yes.",
  },
  "recursive-value": {
    question: "Where does a `$recursiveRef` other than `#` lead?",
    reading: "Where a `$ref` would.",
    undefinedBehaviour: true,
  },
  "format-assertion": {
    question: "Does a string fail a `format` that it breaks, up to draft 7?",
    reading: "No.",
  },
  "format-scope": {
    question: "Does a `format` annotate when it is unknown, or meets no string?",
    reading: "Yes.",
  },
  "untested-format": {
    question: "Which strings are a `color`, `style` or `phone` in draft 3?",
    reading: "All.",
    undefinedBehaviour: true,
  },
  "leap-second": {
    question: "May a `time` have a leap second in v1, against its text?",
    reading: "Yes, as officially tested.",
  },
  "content-assertion": {
    question: "Does malformed content fail in draft 7?",
    reading: "No.",
  },
  "content-scope": {
    question: "Do draft 7's content keywords annotate what is no string?",
    reading: "No.",
  },
  "lone-content-schema": {
    question: "Does `contentSchema` annotate without `contentMediaType`?",
    reading: "No.",
  },
  "name-annotations": {
    question: "Do annotations below `propertyNames` land on the object?",
    reading: "No.",
  },
  "empty-array": {
    question: "Does a tuple, or `items` in 2019-09, give `true` for `[]`?",
    reading: "No.",
  },
  "zero-fraction": {
    question: "Is `1.0` an integer in drafts 3 and 4?",
    reading: "No.",
  },
  "precision": {
    question: "Is a number rounded to a double?",
    reading: "No.",
  },
  "pattern-unicode": {
    question: "Do patterns have the `u` flag?",
    reading: "If they parse with it.",
  },
} satisfies Record<string, OpenQuestion>;

export type OpenPoint = keyof typeof QUESTIONS;

/** Where the specification allows several answers, and which one the reference gives. */
export const OPEN_POINTS: Readonly<Record<OpenPoint, OpenQuestion>> = QUESTIONS;
