// `format` (2020-12 validation, 7).

import { V1 } from "../../format/dialects.ts";
import { isString } from "../../json/json.ts";
import { quote } from "../../system/text.ts";
import { findFormat, type Format } from "../formats/mod.ts";
import { findOtherFormat, type OtherFormat } from "../formats/other_formats.ts";
import type { KeywordContext } from "../keyword.ts";

/** From 2019-09 it annotates any type, and from 2020-12 an unknown name does too (7.2.3). */
function annotate(context: KeywordContext): void {
  const { instance, release, value, evaluation } = context;
  const isOpen = (!isString(instance) && (release <= 7 || release === V1)) ||
    (release <= 2019 && !findFormat(release, value));
  if (!isOpen || !evaluation.readsOtherwise("format-scope")) context.annotate();
}

function conformsToGrammar(context: KeywordContext, { readings }: Format): boolean {
  const { instance, release, value, evaluation } = context;
  if (!isString(instance)) return true;
  const [own, ...others] = readings;
  const valid = own(instance);
  if (others.some((other) => other(instance) !== valid)) {
    return valid !== evaluation.readsOtherwise("format-reading");
  }
  const isLeapSecond = valid && release === V1 && value === "time" && instance.includes(":60");
  return isLeapSecond ? !evaluation.readsOtherwise("leap-second") : valid;
}

function conformsToOther({ instance, evaluation }: KeywordContext, format: OtherFormat): boolean {
  const { types, range } = format;
  if (!(types as readonly string[]).includes(typeof instance)) return true;
  if (!range) return !evaluation.readsOtherwise("untested-format");
  const number = instance as number;
  return Number.isInteger(number) && range[0] <= number && number <= range[1];
}

/** Whether the instance conforms. Any instance conforms to a format that the release lacks. */
function conforms(context: KeywordContext): boolean {
  const format = findFormat(context.release, context.value);
  if (format) return conformsToGrammar(context, format);
  const other = findOtherFormat(context.release, context.value);
  return !other || conformsToOther(context, other);
}

/** 7.2.1: it asserts only on request. Up to draft 7 that is for the implementation to decide. */
export function formatAnnotation(context: KeywordContext): boolean {
  const { evaluation, release } = context;
  annotate(context);
  if (evaluation.assertFormats !== undefined) return !evaluation.assertFormats || conforms(context);
  return release > 7 || conforms(context) || !evaluation.readsOtherwise("format-assertion");
}

/** 7.2.2, and v1: it asserts, and still annotates. */
export function formatAssertion(context: KeywordContext): boolean {
  const { evaluation, release, value } = context;
  annotate(context);
  if (evaluation.assertFormats === false) return true;
  if (release >= 2020 && !findFormat(release, value) && !findOtherFormat(release, value)) {
    context.refuse("schema", `asserts ${quote(context.text)}, which the release does not define`);
  }
  return conforms(context);
}
