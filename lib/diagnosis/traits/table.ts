// The vocabulary of traits: facts about a test that a bug may depend on. A trait is a name and
// perhaps an argument, as in "under anyOf". Known-failures files store them, so names must stay.

import { KEYWORDS } from "../../locations/keywords.ts";
import { list } from "../../system/text.ts";
import { AWKWARD_NAMES, SHAPES, URI_FORMS } from "./arguments.ts";

/** How the traits of one name read in a sentence, and which arguments they take. */
interface TraitKind {
  /** A phrase, or a clause that starts with "when". It is given the trait's alternatives. */
  says(alternatives: readonly string[]): string;
  /**
   * For each part of its argument, the values that it can have; nothing for a part that is free.
   */
  parts: readonly (readonly string[] | undefined)[];
}

const code = (text: string): string => text.includes(" ") ? text : `\`${text}\``;

function withArticle(shape: string): string {
  if (/^(null|true|false|zero)$/.test(shape)) return shape;
  if (shape === "non-string") return "anything but a string";
  return `${/^[aeiou]/.test(shape) ? "an" : "a"} ${shape}`;
}

/** What a placeholder in a trait's wording can stand for, and how it is shown. */
const PLACEHOLDERS: Readonly<
  Record<string, { values?: readonly string[]; show?(text: string): string }>
> = {
  keyword: { values: KEYWORDS.map(({ name }) => name), show: code },
  code: { show: code },
  shape: { values: SHAPES, show: withArticle },
  form: { values: URI_FORMS.map(([form]) => form) },
  flaw: { values: AWKWARD_NAMES.map(([flaw]) => flaw) },
  time: { values: ["earlier", "later"] },
  switch: { values: ["on", "off"] },
  end: { values: ["start", "end"] },
  text: {},
};

/**
 * A name from `PLACEHOLDERS` in braces, with a number if the argument has two parts, as in "a/b".
 */
const PLACEHOLDER = /\{([a-z]+)(\d?)\}/g;

/** Defines a trait by its wording, in which placeholders stand for its arguments. */
function kind(wording: string): TraitKind {
  const says = (alternatives: readonly string[]): string =>
    wording.replace(PLACEHOLDER, (_, name, part) => {
      const texts = alternatives.map((text) => part ? text.split("/")[part - 1]! : text);
      return list(
        [...new Set(texts)].map((text) => PLACEHOLDERS[name]!.show?.(text) ?? text),
        "or",
      );
    });
  const placeholders = [...wording.matchAll(PLACEHOLDER)].sort((a, b) =>
    Number(a[2]) - Number(b[2])
  );
  return { says, parts: placeholders.map(([, name]) => PLACEHOLDERS[name!]!.values) };
}

/** Defines a trait whose argument is one of a few words, each with its own phrase. */
function choice(phrases: Readonly<Record<string, string>>): TraitKind {
  const says = (alternatives: readonly string[]): string =>
    list(alternatives.map((key) => phrases[key]!), "or");
  return { says, parts: [Object.keys(phrases)] };
}

const KINDS_OF_KEYWORD = {
  "content": "a content keyword",
  "applicator": "an applicator's own annotation",
  "assertion": "an assertion keyword",
  "core": "a core keyword",
  "unknown": "an unknown keyword",
  "foreign": "a keyword of another dialect",
  "x-": "an `x-` keyword",
  "$": "an unknown `$` keyword",
  "built-in": "a keyword named like a member of JavaScript's objects",
};

const keywordKind = choice(KINDS_OF_KEYWORD);

export const TRAITS: ReadonlyMap<string, TraitKind> = new Map(Object.entries(
  {
    // The annotation.
    "keyword": kind("{code}"),
    "kind": keywordKind,
    "value": kind("when its value is {shape}"),
    "result": kind("when its value is {shape}"),
    "falsy": kind("when its value is null, false, zero or an empty string"),
    "holds": kind("when its value has {code} inside"),
    "holds-schema": kind("when it is that of an applicator that holds {shape}"),
    "instance": kind("on {shape}"),
    "absent": kind("at a location that the instance lacks"),
    "at": choice({
      "root": "at the root of the instance",
      "non-root": "below the root of the instance",
      "depth": "two or more levels into the instance",
    }),
    "instance-location": kind("when the instance location has {flaw}"),
    "reused": kind("when a compiled schema is used again"),

    // Its subschema.
    "with": kind("beside {keyword}"),
    "with-any": kind("beside another keyword"),
    "written": choice({
      before: "when it is written before another keyword",
      after: "when it is written after another keyword",
    }),
    "subschema": kind("below the root of a schema"),
    "sole-keyword": kind("when nothing stands beside it"),
    "document-root": kind("at the root of a schema"),
    "schema-location": kind("when the schema location has {flaw}"),
    "resource": choice({
      "external": "where an external schema is involved",
      "embedded": "where an embedded resource is involved",
      "identified": "where a resource has an identifier",
    }),
    "id": kind("when an identifier {form}"),
    "scheme": kind("when the base URI has the scheme {code}"),

    // The evaluation path to it.
    "under": kind("under {keyword}"),
    "directly": kind("directly under {keyword}"),
    "nested": kind("under {keyword2} inside {keyword1}"),
    "beside": kind("under {keyword1} with {keyword2} beside it"),
    "lone": kind("under {keyword} that stands alone"),
    "zero-min": kind("under `contains` with a `minContains` of zero"),
    "tuple": kind("under the array form of `items`"),
    "wide": kind("under {keyword} that applies eight times or more"),
    "several-required": kind("under `properties` beside several `required` names"),
    "only": kind("under {keyword} that applies just once"),
    "later": kind("under a later subschema or item of {keyword}"),
    "earlier": kind("under {keyword}, except for its last subschema or item"),
    "after-match": kind("under {keyword} after its first match"),
    "after-failure": kind("under {keyword} after something has failed to match it"),
    "before-failure": kind("under {keyword} before something fails to match it"),
    "asserts-nothing": kind("under a subschema of {keyword} that asserts nothing"),
    "by-reference": kind("behind a reference"),
    "reference": kind("when a reference {form}"),
    "no-authority": kind("when a relative reference has a base URI without an authority"),
    "id-beside-reference": kind("when an identifier stands beside a reference"),
    "leaves-resource": kind("when {keyword} leads to another resource"),
    "recursive": kind("within a recursion"),

    // The rest of the evaluation.
    "applied": kind("when the same subschema is also applied {text}"),
    "mixed-results": kind("when the same subschema passes one value and fails another"),
    "failure": kind("when another subschema fails {time}"),
    "failure-here": kind("when the instance fails another subschema {time}"),
    "false-schema": kind("when the schema `false` is applied too"),
    "rivalled": kind("when another subschema gives the same keyword there"),
    "rival": kind("when another subschema gives the same keyword there {time}"),
    "equal-rival": kind("when another subschema gives the same keyword and value there"),
    "shared-with": kind("when the instance is also reached through {keyword}"),
    "shared-with-failed": kind(
      "when the instance is also reached through a failed subschema of {keyword}",
    ),

    // Why it must not be reported.
    "source": choice({
      failed: "from a subschema that fails",
      name: "for a property's name",
      "beside-ref": "beside `$ref`, whose siblings must be ignored",
      "non-string": "on an instance that is no string",
      silent: "though it gives no annotation there",
      unapplied: "from a subschema that does not apply to that value",
      none: "from a subschema that does not have it",
    }),
    "no-vocabulary": kind("when its vocabulary is not in use"),
    "failed-in": kind("when a subschema of {keyword} fails"),
    "failed-under": kind("when the subschema that fails stands directly under {keyword}"),
    "failed-branch": kind("when a subschema fails but the instance is valid"),
    "failed-root": kind("when it is the root schema that fails"),
    "invalid": kind("when the whole instance is invalid"),
    "failed": choice({
      itself: "when the annotating subschema fails",
      above: "when a schema above the annotating one fails",
      outside: "when the object or array around the annotated value fails",
    }),
    "fails-on": kind("when a value fails {keyword}"),
    "skipped": kind("under {keyword}"),
    "skipped-definition": kind("when only a reference could lead to it"),
    "belongs": choice({
      inside: "when it belongs to a value inside that one",
      around: "when it belongs to a value around that one",
      beside: "when it belongs to another value",
    }),

    // A whole evaluation.
    "redirected": kind("when the dynamic scope changes where {keyword} leads"),
    "skips": kind("when {keyword1} must skip what was evaluated through {keyword2}"),
    "disregards": kind(
      "when {keyword1} must disregard what a failed subschema of {keyword2} evaluated",
    ),
    "recurses": kind("when a reference is recursive"),
    "repeated-target": kind("when one target of a reference is applied more than once"),
    "other-type": kind("when {keyword} meets a type of value that it must ignore"),
    "ignored-sibling": kind("when `$ref` has siblings that must be ignored"),
    "long": kind("when {keyword} lists eight or more entries"),
    "inside": kind("when the instance has {shape} inside"),
    "some-location": kind("when the location of some subschema has {flaw}"),
    "some-name": kind("when some location in the instance has {flaw}"),
    "has": kind("when the schema has {keyword}"),
    "has-kind": {
      ...keywordKind,
      says: (kinds) => `when the schema has ${keywordKind.says(kinds)}`,
    },
    "sets": kind("when {keyword1} is {code2}"),
    "takes": kind("when {keyword1} is {shape2}"),
    "unknown-format": kind("when a `format` is unknown"),
    "unanchored": kind("when a pattern is not anchored at its {end}"),
    "several": kind("when {keyword} has several subschemas"),
    "trivial": kind("when a subschema of {keyword} asserts nothing"),
    "boolean-schema": kind("when the schema {code} occurs"),
    "data-holds": kind("when plain data in the schema has {code} inside"),
    "decoy": kind("when plain data repeats a subschema's identifier"),
    "meta-schema": kind("when a reference leads to a standard meta-schema"),
    "breaks-format": kind("when a string breaks a `format` that only annotates"),
    "fails-through": kind("when it fails by way of {keyword}"),
    "applies": kind("when {keyword} is evaluated"),
    "meets": kind("when {keyword1} meets {shape2}"),
    "subschema-fails": kind("when a subschema of {keyword} fails"),
    "subschema-passes": kind("when a subschema of {keyword} passes"),
    "repeats": kind("when {keyword} applies more than once"),
    "inner": kind("when {keyword} stands below the root"),
    "outer": kind("when {keyword} stands at the root"),
    "within": kind("when {keyword2} stands directly under {keyword1}"),
    "annotations": kind("when annotations are {switch}"),
    "pairs": kind("when {keyword1} stands beside {keyword2}"),
  } satisfies Record<string, TraitKind>,
));
