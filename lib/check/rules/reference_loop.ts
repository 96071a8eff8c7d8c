import { groupBy } from "../../system/group_by.ts";
import { quote } from "../../system/text.ts";
import type { Reference } from "../../locations/schema_index.ts";
import { ignoresSiblings, type Subschema } from "../../locations/subschema.ts";
import { instancePath } from "../claims.ts";
import type { DialectCase } from "../dialect_case.ts";
import type { Rule, RuleFinding } from "../rule.ts";

/**
 * The keywords that always apply their subschemas to the same instance. `then` is not one, since a
 * loop through it may never be entered.
 */
const ALWAYS_APPLIED = ["allOf", "anyOf", "oneOf", "not", "if", "extends"];

const HINT =
  "Make the recursion step into the instance, through properties or items, or remove it.";

/** The references that complete a loop which no instance can leave. */
function findLoopingReferences({ index }: DialectCase): Reference[] {
  const outgoing = groupBy(
    index.references.filter(({ keyword, target }) => keyword === "$ref" && target),
    ({ from }) => from,
  );
  const state = new Map<Subschema, "open" | "done">();
  const closing = new Set<Reference>();
  // An explicit stack, since a chain of references can be longer than the call stack is deep.
  const stack: { place: Subschema; last?: Reference; leaving?: boolean }[] = index.subschemas.map((
    place,
  ) => ({ place })).reverse();
  while (stack.length > 0) {
    const { place, last, leaving } = stack.pop()!;
    if (leaving) state.set(place, "done");
    if (state.get(place) === "open") closing.add(last!);
    if (state.has(place)) continue;
    state.set(place, "open");
    stack.push({ place, leaving: true });
    for (const reference of outgoing.get(place) ?? []) {
      stack.push({ place: reference.target!, last: reference });
    }
    for (const keyword of ignoresSiblings(place) ? [] : ALWAYS_APPLIED) {
      for (const child of place.children.get(keyword) ?? []) stack.push({ place: child, last });
    }
  }
  return [...closing];
}

/** A loop that only some instances enter. */
function findConditionalLoop(dialectCase: DialectCase): RuleFinding[] {
  const refusal = dialectCase.refusal("loop");
  if (!refusal) return [];
  const message = `For this instance, the references go round in a loop: ${refusal.error.message}`;
  return [{ path: instancePath(refusal.claim), message, hint: HINT }];
}

export const referenceLoop: Rule<DialectCase> = {
  name: "reference-loop",
  severity: "error",
  check(dialectCase) {
    const { index, model } = dialectCase;
    if (index.references.length === 0) return [];
    const findings = findLoopingReferences(dialectCase).map(({ from, keyword, text }) => ({
      path: model.pathInFile(from, keyword),
      message: `The reference ${quote(text)}${model.whereIs(from)} leads back to itself ` +
        "without moving into a part of the instance, so evaluation never ends.",
      hint: HINT,
    }));
    return findings.length > 0 ? findings : findConditionalLoop(dialectCase);
  },
};
