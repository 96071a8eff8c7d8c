// The open points: places where the specification lets conforming implementations differ.
// `check` shows these questions to contributors, so each must be clear without its context.

/** A question to which the specification allows more than one answer. */
export interface OpenQuestion {
  question: string;
  /** The answer that the reference gives. */
  reading: string;
  /** Where the specification leaves it open. */
  section: string;
  /** Set where any result at all is allowed, and not only that of one other reading. */
  undefinedBehaviour?: true;
  /** Set where an implementation may refuse the schema, but must otherwise answer as we do. */
  optionalFeature?: true;
}

/** Points with another reading, which the reference can also evaluate. */
const TWO_READINGS = {
  "unknown-keyword": {
    question: "Does an unknown keyword produce an annotation, up to 2020-12?",
    reading: "In 2020-12 it does, and before that it does not.",
    section: "2019-09 and 2020-12 core 6.5",
  },
  "duplicate-default": {
    question: "If several subschemas give one location the same `default`, is it reported once?",
    reading: "No, once for each subschema.",
    section: "2020-12 validation 9.2",
  },
  "merged-examples": {
    question: "If several subschemas give one location `examples`, are they joined into one array?",
    reading: "No, each subschema keeps its own.",
    section: "2020-12 validation 9.5",
  },
  "merged-flags": {
    question: "If several subschemas give one location `readOnly`, `writeOnly` or `deprecated`, " +
      "are the values merged into one, up to 2019-09?",
    reading: "No, each subschema keeps its own.",
    section: "draft 7 validation 10.3, 2019-09 core 7.7.1",
  },
  "default-as-example": {
    question: "Is the value of `default` also reported as one of the `examples`?",
    reading: "No.",
    section: "2020-12 validation 9.5",
  },
  "deprecated-items": {
    question:
      "In 2019-09, does `deprecated` in `items` annotate the array instead of the array's items?",
    reading: "No, it annotates the items.",
    section: "2019-09 validation 9.3",
  },
  "name-annotations": {
    question: "Are the annotations inside `propertyNames` attached to the object?",
    reading: "No, they are dropped.",
    section: "2020-12 core 10.3.2.4",
  },
  "empty-array": {
    question:
      "Does `prefixItems`, or `items` in 2019-09, produce the annotation `true` for an empty array?",
    reading: "No, it produces none.",
    section: "2020-12 core 10.3.1.1",
  },
  "recursive-scope": {
    question: "If a reference leads into the middle of a schema resource, " +
      "does the `$recursiveAnchor` at the root of that resource count?",
    reading: "Yes.",
    section: "2019-09 core 8.2.4.2.2",
  },
  "inner-recursive-anchor": {
    question: "Does `$recursiveAnchor` count in a subschema that is not the root of a resource?",
    reading: "No.",
    section: "2019-09 core 8.2.4.2.2",
  },
  "format-assertion": {
    question: "Up to draft 7, is a string invalid if it does not match its `format`?",
    reading: "No.",
    section: "draft 7 validation 7.2",
  },
  "format-scope": {
    question: "Does `format` annotate if the format is unknown, or if the value is not a string?",
    reading: "Yes.",
    section: "2019-09 validation 7.2.3, draft 7 validation 7.1",
  },
  "format-reading": {
    question: "Does a string match its `format` if the document that defines the format " +
      "can be read both ways, as for a host name with a final dot?",
    reading: "The document's grammar decides, unless the official tests say otherwise.",
    section: "2020-12 validation 7.3",
  },
  "leap-second": {
    question:
      "May a `time` have a leap second in v1? The text says no, and the official tests yes.",
    reading: "Yes.",
    section: "v1 validation, Dates, Times, and Duration",
  },
  "content-assertion": {
    question: "In draft 7, is a string invalid if it does not match its `contentEncoding` or " +
      "`contentMediaType`?",
    reading: "No.",
    section: "draft 7 validation 8.2",
  },
  "content-annotation": {
    question: "In draft 7, do `contentEncoding` and `contentMediaType` produce annotations? " +
      "The text calls them annotations, but does not require collecting them.",
    reading: "Yes.",
    section: "draft 7 validation 8.2",
  },
  "content-scope": {
    question:
      "In draft 7, do `contentEncoding` and `contentMediaType` annotate a value that is not a string?",
    reading: "No.",
    section: "draft 7 validation 8.3, 8.4",
  },
  "lone-content-schema": {
    question: "Does `contentSchema` annotate if there is no `contentMediaType` beside it?",
    reading: "No.",
    section: "2020-12 validation 8.5",
  },
  "zero-fraction": {
    question: "In drafts 3 and 4, is a number written like `1.0` an integer?",
    reading: "No.",
    section: "draft 4 core 5.5",
  },
  "precision": {
    question: "Are numbers compared and divided as 64-bit floats, with their rounding errors?",
    reading: "No, numbers are exact.",
    section: "RFC 8259 6",
  },
  "pattern-unicode": {
    question: "Are regular expressions matched in Unicode mode, with the `u` flag?",
    reading: "Yes, if they are valid in that mode.",
    section: "2020-12 core 6.4",
  },
  "draft3-union": {
    question: "In draft 3, do the schemas in `type` annotate after an earlier entry has matched?",
    reading: "Yes.",
    section: "draft 3 5.1",
  },
  "draft3-beside-ref": {
    question: "In draft 3, do the keywords beside `$ref` annotate?",
    reading: "No.",
    section: "draft 3 5.28",
  },
} satisfies Record<string, OpenQuestion>;

/** Features that an implementation may refuse. The reference supports each. */
const OPTIONAL_FEATURES = {
  "scheme-normalisation": {
    question: "Does a reference resolve if its URI differs from the target's " +
      "only by a default port, such as `:80`, or an empty path?",
    section: "RFC 3986 6.2.3",
  },
  "non-canonical-pointer": {
    question: "In 2019-09 and 2020-12, may a JSON Pointer reach into a schema resource " +
      "from a URI other than that resource's `$id`?",
    section: "2020-12 core 9.2.1",
  },
  "inline-reference": {
    question: "In drafts 3 and 4, can a reference find a subschema by its `id`?",
    section: "draft 4 core 7.2.3",
  },
  "former-definitions": {
    question: "In 2019-09 and 2020-12, can a reference lead into `definitions`, now named `$defs`?",
    section: "2020-12 validation, appendix A",
  },
  "empty-id-fragment": {
    question: "In 2019-09, can a reference find a schema whose `$id` ends in `#`?",
    section: "2019-09 core 8.2.2",
  },
  "non-unicode-pattern": {
    question: "Is a regular expression accepted if it is valid only without the `u` flag?",
    section: "2020-12 core 6.4",
  },
  "optional-vocabulary": {
    question: "Is a schema evaluated if its meta-schema lists an unknown vocabulary as optional?",
    section: "2020-12 core 8.1.2",
  },
  "undeclared-vocabularies": {
    question: "Do the standard keywords apply under a custom meta-schema without `$vocabulary`?",
    section: "2020-12 core 8.1.2.1",
  },
  "format-vocabulary": {
    question: "Is a schema evaluated if its meta-schema requires that `format` is asserted?",
    section: "2020-12 validation 7.1",
  },
};

/** Points where the behaviour is undefined or left to the implementation. */
const UNDEFINED = {
  "former-keyword": {
    question: "After draft 7, does `dependencies` still apply?",
    reading: "No.",
    section: "2020-12 validation, appendix A",
  },
  "extension-keyword": {
    question: "In v1, what does a keyword do that only a custom meta-schema defines?",
    reading: "Nothing.",
    section: "v1 core, Extending JSON Schema",
  },
  "non-schema-target": {
    question: "May a reference lead into a value that is not known to be a schema, " +
      "such as the value of `default` or of an unknown keyword?",
    reading: "Yes.",
    section: "2020-12 core 9.4.2",
  },
  "pointer-across-resources": {
    question: "In v1, may a JSON Pointer lead to or into a subschema that has its own `$id`?",
    reading: "Yes.",
    section: "v1 core, JSON Pointer fragment identifiers and embedded schema resources",
  },
  "id-fragment": {
    question: "In drafts 6 and 7, what does an `$id` identify if it has a fragment, " +
      "but is not simply `#` and a name?",
    reading: "The fragment is an anchor.",
    section: "draft 7 core 8.2.3",
  },
  "recursive-value": {
    question: "Where does a `$recursiveRef` lead if its value is not `#`?",
    reading: "Where a `$ref` would.",
    section: "2019-09 core 8.2.4.2.1",
  },
  "embedded-dialect": {
    question: "In 2019-09, may an embedded schema resource declare another `$schema`?",
    reading: "Yes, and it is evaluated in that dialect.",
    section: "2019-09 core 8.1.1",
  },
  "no-core-vocabulary": {
    question: "What happens if `$vocabulary` does not require the core vocabulary?",
    reading: "The core keywords apply anyway.",
    section: "2020-12 core 8",
  },
  "untested-format": {
    question: "Which values match a format that annotation-tests cannot check, such as `color` " +
      "in draft 3 or most formats of v1's registry?",
    reading: "All.",
    section: "draft 3 5.23; v1 validation, Format Registry",
  },
  "draft3-custom-type": {
    question: "In draft 3, which values have a type that the specification does not define?",
    reading: "All values pass such a `type`, and none fails such a `disallow`.",
    section: "draft 3 5.1",
  },
};

export type OpenPoint =
  | keyof typeof TWO_READINGS
  | keyof typeof OPTIONAL_FEATURES
  | keyof typeof UNDEFINED;

function addFields<Name extends string, Entry, Fields>(
  table: Record<Name, Entry>,
  fields: Fields,
): Record<Name, Entry & Fields> {
  const entries = Object.entries<Entry>(table).map((
    [name, entry],
  ) => [name, { ...entry, ...fields }]);
  return Object.fromEntries(entries);
}

/** Where the specification allows several answers, and which one the reference gives. */
export const OPEN_POINTS: Readonly<Record<OpenPoint, OpenQuestion>> = {
  ...TWO_READINGS,
  ...addFields(OPTIONAL_FEATURES, { reading: "Yes.", optionalFeature: true } as const),
  ...addFields(UNDEFINED, { undefinedBehaviour: true } as const),
};

/** The open points of one kind that an evaluation met, in the order in which it met them. */
export function listOpenPoints(
  { openPoints }: { openPoints: ReadonlySet<OpenPoint> },
  kind: "undefinedBehaviour" | "optionalFeature",
): OpenPoint[] {
  return [...openPoints].filter((point) => OPEN_POINTS[point][kind]);
}
