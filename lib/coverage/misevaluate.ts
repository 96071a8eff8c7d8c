// Helpers for writing mutants that evaluate a keyword wrongly.

import type { Reference, SchemaIndex } from "../locations/schema_index.ts";
import type { Subschema } from "../locations/subschema.ts";
import { type KeywordContext, pathTo } from "../reference/mod.ts";
import type { Behaviour, FaultyKeyword } from "./mutant.ts";

/** A fault that evaluates some keywords with `faulty`. `names` is a pattern for the whole name. */
export function replaces(names: string, faulty: FaultyKeyword): Behaviour {
  return remembers(names, () => faulty);
}

/** Like `replaces`, for a fault with state. `start` is called for each case. */
export function remembers(names: string, start: () => FaultyKeyword): Behaviour {
  return {
    keywords: new RegExp(`^(${names.replaceAll("$", "\\$")})$`),
    misevaluate() {
      const faulty = start();
      return (context, standard) =>
        context.evaluation.defines(context.subschema, context.name)
          ? faulty(context, standard)
          : standard(context);
    },
  };
}

/** A fault that calls `act` after some keywords. Their results stay the same. */
export function follows(names: string, act: (context: KeywordContext) => void): Behaviour {
  return replaces(names, (context, standard) => {
    const passes = standard(context);
    act(context);
    return passes;
  });
}

/** Evaluates a keyword, and forgets which properties or items it evaluated. */
export const withoutTracking: FaultyKeyword = (context, standard) => {
  const before = new Set(context.application.evaluated);
  const passes = standard(context);
  context.application.evaluated = before;
  return passes;
};

/**
 * Applies `target` in place of a reference's real target. With no target, or in a loop, it passes
 * like an empty schema. An error would fail every assertion, even those that ignore the reference.
 */
export function leadTo(context: KeywordContext, target: Subschema | undefined): boolean {
  const { application } = context;
  const loops = pathTo(application).some(({ subschema, instanceLocation }) =>
    subschema === target && instanceLocation === application.instanceLocation
  );
  return !target || loops || context.applyInPlace(target);
}

/** A `$ref` that resolves, and its parts as written. */
export interface Ref extends Pick<Reference, "from" | "text"> {
  target: Subschema;
  address: string;
  fragment: string;
}

/** A fault that resolves each `$ref` with `resolve`. */
export function resolves(
  resolve: (ref: Ref, index: SchemaIndex) => Subschema | undefined,
): Behaviour {
  return replaces("$ref", (context, standard) => {
    const { subschema: from, evaluation: { index } } = context;
    const target = index.targetInScope(from, "$ref", []);
    if (!target) return standard(context);
    const text = String(context.value);
    const [address = "", ...rest] = text.split("#");
    const found = resolve({ from, text, target, address, fragment: rest.join("#") }, index);
    return found === target ? standard(context) : leadTo(context, found);
  });
}

/** A fault that rewrites the text of each `$ref` before resolving it. */
export function respells(respell: (ref: Ref) => string): Behaviour {
  return resolves((ref, index) => index.resolve(respell(ref), ref.from));
}

/** A fault that treats a `$ref` as an empty schema if `test` holds for it. */
export function cannotResolve(test: (ref: Ref, index: SchemaIndex) => boolean): Behaviour {
  return resolves((ref, index) => test(ref, index) ? undefined : ref.target);
}
