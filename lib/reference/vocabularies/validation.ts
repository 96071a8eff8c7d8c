// The validation vocabulary (2020-12 validation, 6). Each keyword applies to certain types, and
// values of other types pass it (core, 7.6.1).

import type { Decimal } from "../../json/decimal.ts";
import { isObject, isString, type Json } from "../../json/json.ts";
import { writtenNumber } from "../../json/written.ts";
import { canonicalForm } from "../equality.ts";
import type { KeywordContext } from "../keyword.ts";
import { compare, decimalAt, isMultiple } from "../numbers.ts";
import { matches } from "../patterns.ts";

/** Up to draft 4, an integer is written without a fraction or an exponent (draft 4 core, 3.5). */
function isInteger({ instanceSlot, release, evaluation }: KeywordContext): boolean {
  if (decimalAt(instanceSlot, evaluation).exponent < 0) return false;
  return release > 4 || !/[.e]/i.test(writtenNumber(instanceSlot) ?? "") ||
    evaluation.readsOtherwise("zero-fraction");
}

/** The name of a value's type. Every number is a "number". */
export function typeName(value: Json): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

/** Whether the instance has the type of this name. */
export function hasType(context: KeywordContext, name: Json): boolean {
  const { instance } = context;
  if (name === "integer") return typeof instance === "number" && isInteger(context);
  return name === typeName(instance);
}

/** 6.1.1 */
export function type(context: KeywordContext): boolean {
  const { value } = context;
  return Array.isArray(value)
    ? value.some((name) => hasType(context, name))
    : hasType(context, value);
}

/** 6.1.2 */
export function enumKeyword(context: KeywordContext): boolean {
  const { value } = context;
  if (!Array.isArray(value)) return context.refuse("schema", "is not an array");
  const form = canonicalForm(context.instanceSlot, context);
  return value.some((_, index) => canonicalForm([value, String(index)], context) === form);
}

/** 6.1.3 */
export function constKeyword(context: KeywordContext): boolean {
  return canonicalForm(context.instanceSlot, context) === canonicalForm(context.valueSlot, context);
}

/** Tests a number against the keyword's value. An instance of another type passes. */
function ifNumber(
  context: KeywordContext,
  holds: (instance: Decimal, value: Decimal) => boolean,
): boolean {
  const { instanceSlot, valueSlot, evaluation } = context;
  if (typeof context.instance !== "number") return true;
  if (typeof context.value !== "number") return context.refuse("schema", "is not a number");
  return holds(decimalAt(instanceSlot, evaluation), decimalAt(valueSlot, evaluation));
}

/** 6.2.1, and `divisibleBy` (draft 3, 5.24). Dividing 64-bit floats can give another result. */
export function multipleOf(context: KeywordContext): boolean {
  return ifNumber(context, (instance, value) => {
    if (value.sign <= 0) context.refuse("schema", "is not above zero");
    const exact = isMultiple(instance, value);
    const rounded = Number.isInteger((context.instance as number) / (context.value as number));
    return exact !== rounded && context.evaluation.readsOtherwise("precision") ? rounded : exact;
  });
}

/** 6.2.2. Up to draft 4, `exclusiveMaximum` is a flag on it. */
export function maximum(context: KeywordContext): boolean {
  if (context.adjacent("exclusiveMaximum") === true) return exclusiveMaximum(context);
  return ifNumber(context, (instance, value) => compare(instance, value) <= 0);
}

/** 6.2.3 */
export function exclusiveMaximum(context: KeywordContext): boolean {
  return ifNumber(context, (instance, value) => compare(instance, value) < 0);
}

/** 6.2.4. Up to draft 4, `exclusiveMinimum` is a flag on it. */
export function minimum(context: KeywordContext): boolean {
  if (context.adjacent("exclusiveMinimum") === true) return exclusiveMinimum(context);
  return ifNumber(context, (instance, value) => compare(instance, value) >= 0);
}

/** 6.2.5 */
export function exclusiveMinimum(context: KeywordContext): boolean {
  return ifNumber(context, (instance, value) => compare(instance, value) > 0);
}

/** The length of a string in code points. */
function countCodePoints(text: string, context: KeywordContext): number {
  context.evaluation.spend(text.length, context);
  let length = 0;
  for (const _ of text) length++;
  return length;
}

/** 6.3.1 */
export function maxLength(context: KeywordContext): boolean {
  return !isString(context.instance) ||
    countCodePoints(context.instance, context) <= context.count;
}

/** 6.3.2 */
export function minLength(context: KeywordContext): boolean {
  return !isString(context.instance) ||
    countCodePoints(context.instance, context) >= context.count;
}

/** 6.3.3 */
export function pattern(context: KeywordContext): boolean {
  return !isString(context.instance) || matches(context.text, context.instance, context);
}

/** 6.4.1 */
export function maxItems(context: KeywordContext): boolean {
  const { instance } = context;
  return !Array.isArray(instance) || instance.length <= context.count;
}

/** 6.4.2 */
export function minItems(context: KeywordContext): boolean {
  const { instance } = context;
  return !Array.isArray(instance) || instance.length >= context.count;
}

/** 6.4.3 */
export function uniqueItems(context: KeywordContext): boolean {
  const { instance, value } = context;
  if (value !== true || !Array.isArray(instance)) return true;
  const forms = instance.map((_, index) => canonicalForm([instance, String(index)], context));
  return new Set(forms).size === instance.length;
}

/** 6.5.1 */
export function maxProperties(context: KeywordContext): boolean {
  const { instance } = context;
  return !isObject(instance) || Object.keys(instance).length <= context.count;
}

/** 6.5.2 */
export function minProperties(context: KeywordContext): boolean {
  const { instance } = context;
  return !isObject(instance) || Object.keys(instance).length >= context.count;
}

/** Draft 3 allows one name in place of a list. Other values, such as schemas, are ignored here. */
function hasAll(instance: object, names: Json): boolean {
  const list = Array.isArray(names) ? names : [names];
  return list.every((name) => !isString(name) || Object.hasOwn(instance, name));
}

/** 6.5.3 */
export function required({ instance, value }: KeywordContext): boolean {
  return !isObject(instance) || hasAll(instance, value);
}

/** 6.5.4 */
export function dependentRequired({ instance, value }: KeywordContext): boolean {
  return !isObject(instance) ||
    Object.entries(value ?? {}).every(([name, names]) =>
      !Object.hasOwn(instance, name) || hasAll(instance, names)
    );
}
