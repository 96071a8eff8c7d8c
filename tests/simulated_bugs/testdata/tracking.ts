// Bugs in what counts as evaluated, in caches and in the rollback of failed subschemas.

import { remembers, replaces } from "../../../lib/coverage/misevaluate.ts";
import { leaks } from "../../../lib/coverage/misreport.ts";
import type { Behaviour, Theme } from "../../../lib/coverage/mutant.ts";
import { isObject, member } from "../../../lib/json/json.ts";
import { joinPointer } from "../../../lib/locations/pointer.ts";
import { canonicalKey, type Subschema } from "../../../lib/locations/subschema.ts";
import { subschemaKey } from "../../../lib/reference/keyword.ts";
import { type Application, type KeywordContext, pathTo } from "../../../lib/reference/mod.ts";
import { applyToItems } from "../../../lib/reference/vocabularies/applicator_arrays.ts";
import { applyToProperties } from "../../../lib/reference/vocabularies/applicator_objects.ts";
import { typeName } from "../../../lib/reference/vocabularies/validation.ts";

/** The same context, with some of its members replaced. */
function overriding(context: KeywordContext, members: Partial<KeywordContext>): KeywordContext {
  return Object.create(context, Object.getOwnPropertyDescriptors(members));
}

const UNEVALUATED = "unevaluatedItems|unevaluatedProperties";

/** A fault that decides with `isEvaluated` which members the unevaluated keywords skip. */
function skipsMembers(
  isEvaluated: (key: string, evaluated: string[], context: KeywordContext) => boolean,
): Behaviour {
  return replaces(UNEVALUATED, (context) => {
    const { instance, name, subschemas, application } = context;
    const evaluated = [...application.evaluated ?? []];
    const isLeft = (key: string): boolean => !isEvaluated(key, evaluated, context);
    if (name === "unevaluatedProperties") {
      return applyToProperties(context, (key) => isLeft(key) ? subschemas : []);
    }
    return !Array.isArray(instance) || applyToItems(context, Object.keys(instance).filter(isLeft));
  });
}

export const TRACKING: Theme = {
  "evaluated-set-unallocated": {
    fault:
      "The set of evaluated members is allocated at the first mark, and the unevaluated keywords throw if there was none.",
    does: replaces(UNEVALUATED, (context, standard) => {
      const { instance, name, application } = context;
      const applies = name === "unevaluatedItems" ? Array.isArray(instance) : isObject(instance);
      const [key] = applies ? Object.keys(instance as object) : [];
      if (key !== undefined && !application.evaluated) {
        throw new TypeError(`Cannot look for ${key} in undefined`);
      }
      return standard(context);
    }),
  },
  "evaluated-list-unsorted": {
    fault:
      "Evaluated members are appended in the order of evaluation, but looked up by binary search.",
    does: skipsMembers((key, evaluated) => {
      let [low, high] = [0, evaluated.length - 1];
      while (low <= high) {
        const middle = (low + high) >> 1;
        if (evaluated[middle] === key) return true;
        if (evaluated[middle]! < key) low = middle + 1;
        else high = middle - 1;
      }
      return false;
    }),
  },
  "evaluated-counts-added": {
    fault:
      "The numbers of items that adjacent and nested tuples evaluated are added up, as if each began where the last one ended.",
    does: skipsMembers((key, evaluated, { application, name }) => {
      const countItems = ({ children, instanceLocation }: Application): number =>
        children.filter(({ valid }) => valid).reduce(
          (sum, child) =>
            sum +
            (child.instanceLocation === instanceLocation
              ? countItems(child)
              : Number(child.keyword === "prefixItems")),
          0,
        );
      return evaluated.includes(key) ||
        (name === "unevaluatedItems" && Number(key) < countItems(application));
    }),
  },
  "unevaluated-downgraded": {
    fault:
      "Without a combinator or $ref beside it, an unevaluated keyword is compiled like items or additionalProperties.",
    does: skipsMembers((key, evaluated, context) => {
      if (
        ["allOf", "anyOf", "oneOf", "$ref"].some((name) => context.adjacent(name) !== undefined)
      ) return evaluated.includes(key);
      const { children, instanceLocation } = context.application;
      return children.some((child) =>
        /^(prefixItems|items|properties|(pattern|additional)Properties)$/.test(child.keyword) &&
        child.instanceLocation === instanceLocation + joinPointer([key])
      );
    }),
  },
  "child-result-cached-by-type": {
    fault:
      "The loop over children remembers a subschema's verdict by the type of the value instead of the value.",
    does: replaces(
      "items|additionalProperties|patternProperties|contains|unevaluatedItems|unevaluatedProperties",
      (context, standard) => {
        const verdicts = new Map<string, boolean>();
        function applyToChild(subschema: Subschema, key: string): boolean {
          const cacheKey = subschema.pointer + typeName(member(context.instance, key)!);
          const valid = context.applyToChild(subschema, key);
          if (!verdicts.has(cacheKey)) verdicts.set(cacheKey, valid);
          return verdicts.get(cacheKey)!;
        }
        return standard(overriding(context, { applyToChild }));
      },
    ),
  },
  "last-branch-remembered": {
    fault:
      "A union tries the branch that matched last time first, and resumes from there without wrapping round.",
    needs: "several instances",
    does: remembers("anyOf|oneOf", () => {
      const starts = new Map<string, number>();
      return (context, standard) => {
        const place = canonicalKey(context.subschema) + context.name;
        const subschemas = context.subschemas.slice(starts.get(place) ?? 0);
        const passes = standard(overriding(context, { subschemas }));
        const match = context.application.children.find(({ keyword, valid }) =>
          keyword === context.name && valid
        );
        if (match) starts.set(place, Number(subschemaKey(match.subschema)));
        return passes;
      };
    }),
  },
  "rollback-spares-children": {
    fault:
      "A failed subschema clears only the bucket of its own instance location, so annotations of properties and items stay.",
    does: leaks((failed, { instanceLocation }, { valid }) =>
      valid && failed.instanceLocation !== instanceLocation
    ),
  },
  "rollback-in-wrong-collector": {
    fault:
      "A referenced schema is linked to the top-level collector, so its annotations escape the rollback of a failed branch around it.",
    does: leaks((failed, { application }, { valid }) => {
      const path = pathTo(application);
      return valid &&
        path.slice(path.indexOf(failed) + 1).some(({ keyword }) =>
          keyword === "$ref" || keyword === "$dynamicRef"
        );
    }),
  },
  "contains-marks-rank": {
    fault:
      "The contains keyword marks its running count of matches as evaluated instead of the item's index.",
    does: replaces(
      "contains",
      (context, standard) =>
        standard(overriding(context, {
          markEvaluated: (indexes) =>
            context.markEvaluated([...indexes].map((_index, rank) => String(rank))),
        })),
    ),
  },
  "unevaluated-all-or-nothing": {
    fault:
      "An unevaluated keyword only asks whether anything was evaluated, and then skips every member.",
    does: skipsMembers((_key, evaluated) => evaluated.length > 0),
  },
};
