// Bugs in assertions, and in the matching and comparing that they share.

import { replaces } from "../../../lib/coverage/misevaluate.ts";
import type { Behaviour, Theme } from "../../../lib/coverage/mutant.ts";
import { isString, type Json, member } from "../../../lib/json/json.ts";
import { keywordValue, listKeywords } from "../../../lib/locations/subschema.ts";
import { subschemaKey } from "../../../lib/reference/keyword.ts";
import type { KeywordContext } from "../../../lib/reference/mod.ts";
import { applyToProperties } from "../../../lib/reference/vocabularies/applicator_objects.ts";
import { typeName } from "../../../lib/reference/vocabularies/validation.ts";

/** The same context, with some of its members replaced. */
function overriding(context: KeywordContext, members: Partial<KeywordContext>): KeywordContext {
  return Object.create(context, Object.getOwnPropertyDescriptors(members));
}

const BOUNDS = "minimum|maximum|exclusiveMinimum|exclusiveMaximum";

/** A fault that matches the patterns of `pattern` and `patternProperties` with `test`. */
function matchesWith(test: (pattern: string, text: string) => boolean): Behaviour {
  return replaces("pattern|patternProperties|additionalProperties", (context) => {
    const { name, instance, subschemas } = context;
    if (name === "pattern") return !isString(instance) || test(context.text, instance);
    return applyToProperties(context, (key) => {
      if (name === "patternProperties") {
        return subschemas.filter((subschema) => test(subschemaKey(subschema), key));
      }
      const patterns = Object.keys(context.adjacent("patternProperties") ?? {});
      const isListed = member(context.adjacent("properties"), key) !== undefined;
      return isListed || patterns.some((pattern) => test(pattern, key)) ? [] : subschemas;
    });
  });
}

/** Whether a value has everything that the expected one has. */
function covers(actual: Json | undefined, expected: Json): boolean {
  if (typeof expected !== "object" || expected === null) return actual === expected;
  return actual !== undefined && typeName(actual) === typeName(expected) &&
    Object.entries(expected).every(([key, part]) => covers(member(actual, key), part));
}

export const ASSERTIONS: Theme = {
  "plain-pattern-shortcut": {
    fault:
      "The shortcut for plain patterns does not count the dollar sign as special, and searches for it literally.",
    does: matchesWith((pattern, text) =>
      /^\^?[\w-]*\$$/.test(pattern) ? text.includes(pattern) : new RegExp(pattern, "u").test(text)
    ),
  },
  "bounds-compared-as-text": {
    fault: "Numbers are kept as decimal text, and bounds compare that text character by character.",
    does: replaces(BOUNDS, ({ instance, name, value }) => {
      if (typeof instance !== "number") return true;
      if (instance === value) return !name.startsWith("exclusive");
      return (String(instance) > String(value)) === /minimum/i.test(name);
    }),
  },
  "equality-one-sided": {
    fault:
      "Deep equality walks only the expected value, so extra items and properties go unnoticed.",
    does: replaces(
      "const|enum",
      ({ instance, name, value }) =>
        (name === "enum" && Array.isArray(value) ? value : [value]).some((expected) =>
          covers(instance, expected)
        ),
    ),
  },
  "message-for-container-throws": {
    fault:
      "The builder of error messages joins the failing value to a string, which throws for arrays and objects.",
    does: replaces(
      "type|const|enum|required|minItems|maxItems|uniqueItems|minProperties|maxProperties",
      (context, standard) => {
        const { instance } = context;
        if (standard(context)) return true;
        if (typeof instance !== "object" || instance === null) return false;
        throw new TypeError(`Cannot join ${typeName(instance)} to "fails ${context.name}: "`);
      },
    ),
  },
  "required-folded-into-properties": {
    fault:
      "The required keyword becomes a flag on the entries of properties, so names without an entry are not required.",
    does: replaces("required", (context, standard) => {
      const listed = context.adjacent("properties");
      const value = (context.value as string[]).filter((name) =>
        member(listed, name) !== undefined
      );
      return standard(overriding(context, { value }));
    }),
  },
  "numeric-strings-coerced": {
    fault:
      "The test for a number tries to parse the value, so a string of digits is treated as a number.",
    does: replaces(`type|multipleOf|${BOUNDS}`, (context, standard) => {
      const { instance } = context;
      if (!isString(instance) || !/^-?\d+(\.\d+)?$/.test(instance)) return standard(context);
      const parsed = { number: Number(instance) };
      return standard(
        overriding(context, { instance: parsed.number, instanceSlot: [parsed, "number"] }),
      );
    }),
  },
  "exclusive-bounds-are-flags": {
    fault:
      "The exclusive bounds are still read as flags on minimum and maximum, and have no limit of their own.",
    does: replaces(BOUNDS, (context, standard) => {
      const { name, instance, value } = context;
      if (name.startsWith("exclusive")) return true;
      const flag = context.adjacent(name === "minimum" ? "exclusiveMinimum" : "exclusiveMaximum");
      return standard(context) && !(flag && instance === value);
    }),
  },
  "format-asserts-by-default": {
    fault: "The option that makes format an assertion is on unless it is switched off.",
    does: replaces("format", (context, standard) => {
      const evaluation = Object.create(context.evaluation, {
        assertFormats: { value: true },
        note: { value: context.evaluation.note.bind(context.evaluation) },
        spend: { value: context.evaluation.spend.bind(context.evaluation) },
        readsOtherwise: { value: context.evaluation.readsOtherwise.bind(context.evaluation) },
      });
      return standard(overriding(context, { evaluation }));
    }),
  },
  "limits-share-a-slot": {
    fault:
      "The lower and upper limit of a kind are stored in one slot, so the one written later is used for both.",
    does: replaces("(min|max)(imum|Length|Items|Properties)", (context, standard) => {
      const { subschema, name } = context;
      const last = listKeywords(subschema).findLast((other) =>
        /^(min|max)/.test(other) && other.slice(3) === name.slice(3)
      )!;
      return standard(
        overriding(context, {
          value: keywordValue(subschema, last)!,
          valueSlot: [subschema.schema as object, last],
        }),
      );
    }),
  },
  "integer-accepts-fractions": {
    fault:
      "The table of types maps integer to the test for numbers, so fractions pass as integers.",
    does: replaces(
      "type",
      (context, standard) =>
        standard(context) ||
        (typeof context.instance === "number" && [context.value].flat().includes("integer")),
    ),
  },
};
