// The vocabulary of traits: facts about a test that a bug may depend on. A trait is a name and
// perhaps an argument, as in "under anyOf". Known-failures files store them, so names must stay.

import { didYouMean } from "../system/suggest.ts";
import { list, quote } from "../system/text.ts";
import { KEYWORDS } from "../locations/keywords.ts";
import { AWKWARD_NAMES, SHAPES, URI_FORMS } from "./traits/arguments.ts";

/** How a trait counts, and reads, in the sentence of a cause. */
export interface TraitKind {
  /** How far-fetched it is as an explanation, in failures that it must explain to be worth it. */
  cost: number;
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
  text: {},
};

/**
 * A name from `PLACEHOLDERS` in braces, with a number if the argument has two parts, as in "a/b".
 */
const PLACEHOLDER = /\{([a-z]+)(\d?)\}/g;

function kind(cost: number, wording: string): TraitKind {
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
  return { cost, says, parts: placeholders.map(([, name]) => PLACEHOLDERS[name!]!.values) };
}

function choice(cost: number, phrases: Readonly<Record<string, string>>): TraitKind {
  const says = (alternatives: readonly string[]): string =>
    list(alternatives.map((key) => phrases[key]!), "or");
  return { cost, says, parts: [Object.keys(phrases)] };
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

const keywordKind = choice(0.6, KINDS_OF_KEYWORD);

export const TRAITS: ReadonlyMap<string, TraitKind> = new Map(Object.entries(
  {
    // The annotation.
    "keyword": kind(0.5, "{code}"),
    "kind": keywordKind,
    "value": kind(0.8, "when its value is {shape}"),
    "result": kind(1, "when its value is {shape}"),
    "falsy": kind(0.9, "when its value is null, false, zero or an empty string"),
    "holds": kind(0.9, "when its value has {code} inside"),
    "holds-schema": kind(1.8, "when it is that of an applicator that holds {shape}"),
    "instance": kind(1.1, "on {shape}"),
    "absent": kind(0.9, "at a location that the instance lacks"),
    "at": choice(1.6, {
      "root": "at the root of the instance",
      "non-root": "below the root of the instance",
      "depth": "two or more levels into the instance",
    }),
    "instance-location": kind(1, "when the instance location has {flaw}"),
    "reused": kind(1.5, "when a compiled schema is used again"),

    // Its subschema.
    "with": kind(1.5, "beside {keyword}"),
    "subschema": kind(1.5, "in any subschema below the root"),
    "sole-keyword": kind(2, "when nothing stands beside it"),
    "document-root": kind(1.5, "at the root of a schema"),
    "schema-location": kind(1.2, "when the schema location has {flaw}"),
    "resource": choice(1.3, {
      "external": "where an external schema is involved",
      "embedded": "where an embedded resource is involved",
      "identified": "where a resource has an identifier",
    }),
    "id": kind(1.6, "when an identifier {form}"),
    "scheme": kind(1.4, "when the base URI has the scheme {code}"),

    // The way to it.
    "under": kind(0.7, "under {keyword}"),
    "directly": kind(1.2, "directly under {keyword}"),
    "nested": kind(1.8, "under {keyword2} inside {keyword1}"),
    "beside": kind(1.6, "under {keyword1} with {keyword2} beside it"),
    "lone": kind(0.8, "under {keyword} that stands alone"),
    "zero-min": kind(0.9, "under `contains` with a `minContains` of zero"),
    "tuple": kind(1, "under the array form of `items`"),
    "wide": kind(1.2, "under {keyword} that applies eight times or more"),
    "several-required": kind(1.4, "under `properties` beside several `required` names"),
    "only": kind(2, "under {keyword} that applies just once"),
    "later": kind(1.1, "under a later subschema or item of {keyword}"),
    "earlier": kind(1.3, "under {keyword}, except for its last subschema or item"),
    "after-match": kind(0.8, "under {keyword} after its first match"),
    "after-failure": kind(1.2, "under {keyword} after something has failed to match it"),
    "before-failure": kind(1.3, "under {keyword} before something fails to match it"),
    "asserts-nothing": kind(1.3, "under a subschema of {keyword} that asserts nothing"),
    "by-reference": kind(0.9, "behind a reference"),
    "reference": kind(1.1, "when a reference {form}"),
    "no-authority": kind(1.2, "when a relative reference has a base URI without an authority"),
    "id-beside-reference": kind(1.3, "when an identifier stands beside a reference"),
    "leaves-resource": kind(1.4, "when {keyword} leads to another resource"),
    "recursive": kind(1.2, "within a recursion"),

    // The rest of the evaluation.
    "applied": kind(1.4, "when the same subschema is also applied {text}"),
    "mixed-results": kind(1.4, "when the same subschema passes one value and fails another"),
    "failure": kind(1.7, "when another subschema fails {time}"),
    "failure-here": kind(1.5, "when the instance fails another subschema {time}"),
    "false-schema": kind(1.4, "when the schema `false` is applied too"),
    "rivalled": kind(1.2, "when another subschema gives the same keyword there"),
    "rival": kind(1.3, "when another subschema gives the same keyword there {time}"),
    "equal-rival": kind(1.1, "when another subschema gives the same keyword and value there"),
    "shared-with": kind(1.5, "when the instance is also reached through {keyword}"),
    "shared-with-failed": kind(
      1.6,
      "when the instance is also reached through a failed subschema of {keyword}",
    ),

    // Why it must not be reported.
    "source": choice(5, {
      failed: "from a subschema that fails",
      name: "for a property's name",
      "beside-ref": "beside `$ref`, whose siblings must be ignored",
      "non-string": "on an instance that is no string",
      silent: "though it gives no annotation there",
      unapplied: "from a subschema that does not apply to that value",
      none: "from a subschema that does not have it",
    }),
    "no-vocabulary": kind(0.4, "when its vocabulary is not in use"),
    "failed-in": kind(0.5, "when a subschema of {keyword} fails"),
    "invalid": kind(0.5, "when the whole instance is invalid"),
    "failed": choice(0.6, {
      itself: "when the annotating subschema fails",
      above: "when a schema above the annotating one fails",
      outside: "when the object or array around the annotated value fails",
    }),
    "fails-on": kind(1, "when a value fails {keyword}"),
    "skipped": kind(0.5, "under {keyword}"),
    "skipped-definition": kind(0.8, "when only a reference could lead to it"),
    "belongs": choice(1, {
      inside: "when it belongs to a value inside that one",
      around: "when it belongs to a value around that one",
      beside: "when it belongs to another value",
    }),

    // A whole evaluation.
    "has": kind(1.2, "when the schema has {keyword}"),
    "has-kind": {
      ...keywordKind,
      cost: 1,
      says: (kinds) => `when the schema has ${keywordKind.says(kinds)}`,
    },
    "sets": kind(1.1, "when {keyword1} is {code2}"),
    "boolean-schema": kind(1.3, "when the schema {code} occurs"),
    "data-holds": kind(1.2, "when plain data in the schema has {code} inside"),
    "decoy": kind(0.8, "when plain data repeats a subschema's identifier"),
    "meta-schema": kind(0.8, "when a reference leads to a standard meta-schema"),
    "breaks-format": kind(0.5, "when a string breaks a `format` that only annotates"),
    "fails-through": kind(1, "when it fails by way of {keyword}"),
    "applies": kind(1.1, "when {keyword} is evaluated"),
    "meets": kind(1.4, "when {keyword1} meets {shape2}"),
    "subschema-fails": kind(1.5, "when a subschema of {keyword} fails"),
    "subschema-passes": kind(1.5, "when a subschema of {keyword} passes"),
    "inner": kind(1.5, "when {keyword} stands below the root"),
    "outer": kind(1.5, "when {keyword} stands at the root"),
    "within": kind(1.5, "when {keyword2} stands directly under {keyword1}"),
    "annotations": kind(3, "when annotations are {switch}"),
    "pairs": kind(1.6, "when {keyword1} stands beside {keyword2}"),
  } satisfies Record<string, TraitKind>,
));

export function nameOf(trait: string): string {
  const space = trait.indexOf(" ");
  return space < 0 ? trait : trait.slice(0, space);
}

export function argumentOf(trait: string): string {
  return trait.slice(nameOf(trait).length + 1);
}

/** Traits of one name, of which any will do. */
export type Condition = readonly string[];

/** Reads a condition as files have it: "value null|boolean". */
export function parseCondition(text: string): Condition {
  const name = nameOf(text);
  return text === name ? [name] : argumentOf(text).split("|").map((part) => `${name} ${part}`);
}

export function formatCondition(condition: Condition): string {
  return `${nameOf(condition[0]!)} ${condition.map(argumentOf).join("|")}`.trim();
}

export function meetsAll(conditions: readonly Condition[], traits: ReadonlySet<string>): boolean {
  return conditions.every((condition) => condition.some((trait) => traits.has(trait)));
}

/** What is wrong with a trait that someone wrote, if anything. */
export function flawOfTrait(trait: string): string | undefined {
  const name = nameOf(trait);
  const parts = TRAITS.get(name)?.parts;
  if (!parts) return `${quote(name)} is no trait. ${didYouMean(name, TRAITS.keys())}`.trim();
  const argument = argumentOf(trait);
  const given = argument === "" ? [] : parts.length > 1 ? argument.split("/") : [argument];
  if (given.length !== parts.length) {
    return `${quote(name)} takes ${
      ["no argument", "an argument", 'two arguments, as in "a/b"'][parts.length]
    }.`;
  }
  const wrong = given.findIndex((text, i) => parts[i]?.includes(text) === false);
  if (wrong < 0) return undefined;
  const values = parts[wrong]!;
  const advice = values.length > 20
    ? didYouMean(given[wrong]!, values)
    : `Use ${list(values.map(quote), "or")}.`;
  return `${quote(name)} does not take ${quote(given[wrong]!)}. ${advice}`.trim();
}
