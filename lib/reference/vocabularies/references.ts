// `$ref` and `$dynamicRef` (2020-12 core, 8.2.3), and `$recursiveRef` (2019-09 core, 8.2.4.2).

import { V1 } from "../../format/dialects.ts";
import { isString } from "../../json/json.ts";
import { canonicalKey, keywordValue, type Subschema } from "../../locations/subschema.ts";
import { quote } from "../../system/text.ts";
import type { KeywordContext } from "../keyword.ts";
import { referenceOpenPoints } from "../reference_open_points.ts";
import { type Application, pathTo } from "../trace.ts";

/** Whether the target is already being applied to this very value (2020-12 core, 9.4.1). */
function closesLoop(application: Application, target: Subschema): boolean {
  let step: Application | undefined = application;
  for (; step?.instanceLocation === application.instanceLocation; step = step.parent) {
    if (step.subschema === target) return true;
  }
  return false;
}

/** The subschemas that evaluation has passed through, outermost first (2020-12 core, 7.1). */
function dynamicScope(context: KeywordContext): Subschema[] {
  const scope = pathTo(context.application).map(({ subschema }) => subschema);
  context.evaluation.spend(scope.length, context);
  return scope;
}

function hasRecursiveAnchor(subschema: Subschema): boolean {
  return subschema.dialect.release === 2019 && keywordValue(subschema, "$recursiveAnchor") === true;
}

/**
 * 2019-09 core, 8.2.4.2.2: the root of the resource of the outermost schema in the dynamic scope
 * that has `$recursiveAnchor`. The text does not say clearly which schemas are meant.
 */
function recursiveTarget(context: KeywordContext, initial: Subschema): Subschema {
  const { evaluation } = context;
  if (context.value !== "#") evaluation.note("recursive-value");
  if (initial.resource !== initial || !hasRecursiveAnchor(initial)) return initial;
  const scope = dynamicScope(context);
  const outermost = (countSkippedRoots: boolean, countInnerAnchors: boolean): Subschema =>
    scope.find((subschema) =>
      subschema.resource === subschema
        ? hasRecursiveAnchor(subschema)
        : (countSkippedRoots && hasRecursiveAnchor(subschema.resource)) ||
          (countInnerAnchors && hasRecursiveAnchor(subschema))
    )?.resource ?? initial;

  const countSkippedRoots = outermost(true, false) === outermost(false, false) ||
    !evaluation.readsOtherwise("recursive-scope");
  const usual = outermost(countSkippedRoots, false);
  const other = outermost(countSkippedRoots, true);
  return other !== usual && evaluation.readsOtherwise("inner-recursive-anchor") ? other : usual;
}

/** The subschema that the reference leads to in the present dynamic scope. */
function findTarget(context: KeywordContext): Subschema | undefined {
  const { evaluation, subschema, name, release } = context;
  const inScope = (scope: Subschema[]): Subschema | undefined =>
    evaluation.index.targetInScope(subschema, name, scope.map(({ resource }) => resource));
  // In v1 a `$dynamicRef` is a name, so there is no URI to resolve first.
  if (name === "$dynamicRef" && release === V1) return inScope(dynamicScope(context));

  const initial = inScope([]);
  if (!initial) return undefined;
  for (const point of referenceOpenPoints(evaluation.index, subschema, context.text, initial)) {
    evaluation.note(point);
  }
  if (name === "$ref") return initial;
  return name === "$dynamicRef"
    ? inScope(dynamicScope(context))
    : recursiveTarget(context, initial);
}

/** Applies the schema that a reference leads to. */
export function reference(context: KeywordContext): boolean {
  if (!isString(context.value)) context.refuse("unresolved", "is not a string");
  const target = findTarget(context) ??
    context.refuse("unresolved", `finds no schema for ${quote(context.text)}`);
  if (closesLoop(context.application, target)) {
    context.refuse(
      "loop",
      `leads back to \`${canonicalKey(target)}\` for the same value, without end`,
    );
  }
  return context.applyInPlace(target);
}
