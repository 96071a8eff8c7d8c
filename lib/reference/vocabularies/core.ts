// The core vocabulary. The index has already read the identifiers.

import { V1 } from "../../format/dialects.ts";
import { isObject, isString } from "../../json/json.ts";
import { quote } from "../../system/text.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { canonicalKey, type Subschema } from "../../locations/subschema.ts";
import type { KeywordContext } from "../keyword.ts";
import { type Application, pathTo } from "../trace.ts";

/** A keyword that does nothing itself: an identifier, a reserved location, or one that a neighbour reads. */
export function inert(): boolean {
  return true;
}

/** Whether only schema keywords lead to this place (2020-12 core, 9.4.2). */
function isKnownSchema({ parent, path }: Subschema): boolean {
  if (!parent) return true;
  return keywordIn(parent.dialect, path[parent.path.length]!)?.holds !== undefined &&
    isKnownSchema(parent);
}

/** Whether the target is already being applied to this very value (2020-12 core, 9.4.1). */
function closesLoop(application: Application, target: Subschema): boolean {
  let step: Application | undefined = application;
  for (; step?.instanceLocation === application.instanceLocation; step = step.parent) {
    if (step.subschema === target) return true;
  }
  return false;
}

/** Where a reference leads in the dynamic scope: the resources entered so far (2020-12 core, 7.1). */
function targetOf(context: KeywordContext): Subschema | undefined {
  const { evaluation, application, subschema, name } = context;
  const entered = name === "$ref" ? [] : pathTo(application).map((step) => step.subschema);
  evaluation.spend(entered.length, context);
  const target = evaluation.index.targetInScope(
    subschema,
    name,
    entered.map(({ resource }) => resource),
  );
  if (name !== "$recursiveRef") return target;
  if (context.value !== "#") evaluation.readsOtherwise("recursive-value");
  // 2019-09 speaks of the schemas in the scope, which leaves out the root of a resource entered below it.
  const roots = entered.filter((step) => step.resource === step);
  const literal = evaluation.index.targetInScope(subschema, name, roots);
  return literal !== target && evaluation.readsOtherwise("recursive-scope") ? literal : target;
}

/** `$ref` and `$dynamicRef` (2020-12 core, 8.2.3), and `$recursiveRef` (2019-09 core, 8.2.4.2). */
export function reference(context: KeywordContext): boolean {
  const { evaluation, application } = context;
  if (!isString(context.value)) context.refuse("unresolved", "is no string");
  const target = targetOf(context) ??
    context.refuse("unresolved", `finds no schema for ${quote(context.text)}`);
  if (closesLoop(application, target)) {
    context.refuse(
      "loop",
      `leads back to \`${canonicalKey(target)}\` for the same value, without end`,
    );
  }
  if (!isKnownSchema(target)) evaluation.readsOtherwise("non-schema-target");
  return context.applyInPlace(target);
}

/**
 * 2019-09 recommends ignoring an unknown keyword, and 2020-12 collecting it (core, 6.5). In v1 an
 * `x-` keyword annotates, and any other makes the schema invalid, as `schemaViolations` reports.
 */
export function unknownKeyword(context: KeywordContext): boolean {
  const { evaluation, name, release, instance, value } = context;
  const wouldApply = name === "dependencies" && isObject(instance) &&
    Object.keys(value ?? {}).some((key) => Object.hasOwn(instance, key));
  if (wouldApply) evaluation.readsOtherwise("former-keyword");
  const annotates = release === V1
    ? name.startsWith("x-")
    : (release === 2020) !== evaluation.readsOtherwise("unknown-keyword");
  if (annotates) context.annotate();
  return true;
}
