// The closed sets from which some traits take their argument.

export const SHAPES: readonly string[] = [
  "null",
  "boolean",
  "true",
  "false",
  "number",
  "zero",
  "negative number",
  "fraction",
  "whole number with a decimal point",
  "long number",
  "string",
  "empty string",
  "non-ASCII string",
  "string with escapes",
  "padded string",
  "non-string",
  "array",
  "empty array",
  "object",
  "empty object",
];

/** What can make a JSON Pointer hard to write or to read. */
export const AWKWARD_NAMES: readonly [string, RegExp][] = [
  ["a name to escape", /~/],
  ["`~` in a name", /~0/],
  ["`/` in a name", /~1/],
  ["`%`", /%/],
  ["`+`", /\+/],
  ["a character that URIs encode", /[^\w/~$.:@!&'()*+,;=?-]/],
  ["a non-ASCII character", /\P{ASCII}/u],
  ["an empty name", /\/(\/|$)/],
  ["a number", /\/\d+(\/|$)/],
  ["a number past 9", /\/\d\d+(\/|$)/],
  ["a name that JavaScript's objects have", /\/(__proto__|constructor|toString|length)(\/|$)/],
];

/** The ways to write a reference or an identifier. */
export const URI_FORMS: readonly [string, RegExp][] = [
  ["is empty", /^$/],
  ["ends in `#`", /#$/],
  ["has a JSON Pointer", /#\//],
  ["has a pointer after a URI", /.#\//],
  ["has an index in its pointer", /#.*\/\d+(\/|$)/],
  ["names an anchor", /#[^/]/],
  ["has `+` in its fragment", /#.*\+/],
  ["is percent-encoded", /%/],
  ["has a `~` escape", /#.*~/],
  ["is absolute", /^[a-z][\w+.-]*:/i],
  ["is relative", /^(?![a-z][\w+.-]*:)[^#]/i],
  ["starts with `/`", /^\/(?!\/)/],
  ["starts with `//`", /^\/\//],
  ["has a query", /^[^#]*\?/],
  ["has dot segments", /^([^#]*\/)?\.\.?(\/|$)/],
];
