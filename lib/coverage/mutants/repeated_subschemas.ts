// Faults in which a subschema keeps state from one item or property to the next.

import { isString, member } from "../../json/json.ts";
import type { Subschema } from "../../locations/subschema.ts";
import type { Application, KeywordContext, KeywordFunction } from "../../reference/mod.ts";
import { appliedBy, has, lastName } from "../applications.ts";
import { leadTo, remembers } from "../misevaluate.ts";
import { drops, leaks, skips } from "../misreport.ts";
import type { Behaviour, MutantTrace, Theme } from "../mutant.ts";

/** Misevaluates a keyword when its subschema has already met another value of this instance. */
function onLaterValues(
  keywords: string,
  faulty: (context: KeywordContext, previous: Application, standard: KeywordFunction) => boolean,
): Behaviour {
  return remembers(keywords, () => {
    const latest = new Map<Subschema, KeywordContext>();
    return (context, standard) => {
      const { evaluation, application, subschema } = context;
      const previous = latest.get(subschema);
      const isLater = previous?.evaluation === evaluation &&
        previous.application.instanceLocation !== application.instanceLocation;
      const passes = isLater ? faulty(context, previous.application, standard) : standard(context);
      latest.set(subschema, context);
      return passes;
    };
  });
}

/** The first application of the same subschema, unless that was to the same value. */
function firstApplication(
  application: Application,
  { applications }: MutantTrace,
): Application | undefined {
  const first = applications.find(({ subschema }) => subschema === application.subschema)!;
  return first.instanceLocation === application.instanceLocation ? undefined : first;
}

/** A fault in which later values get annotations only from the branches that the first one passed. */
function repeatsChoice(
  keywords: RegExp,
  identifyChoice: (child: Application) => unknown,
): Behaviour {
  return skips((child, answer) => {
    const first = keywords.test(child.keyword) && firstApplication(child.parent!, answer);
    return !!first &&
      !appliedBy(first, child.keyword).some((old) =>
        old.valid && identifyChoice(old) === identifyChoice(child)
      );
  });
}

function bySubschema({ subschema }: Application): Subschema {
  return subschema;
}

function keepsEvaluated(keyword: string): Behaviour {
  return onLaterValues(keyword, (context, previous, standard) => {
    const own = appliedBy(previous, keyword).map(lastName);
    context.markEvaluated([...previous.evaluated ?? []].filter((key) => !own.includes(key)));
    return standard(context);
  });
}

function countMatches(application: Application): number {
  return appliedBy(application, "contains").filter(({ valid }) => valid).length;
}

export const repeatedSubschemas: Theme = {
  "evaluated-names-carry-over": {
    fault: "Names that were evaluated in one object count as evaluated in the next.",
    compatibility: "2019",
    does: keepsEvaluated("unevaluatedProperties"),
  },
  "evaluated-positions-carry-over": {
    fault: "Positions that were evaluated in one array count as evaluated in the next.",
    compatibility: "2019",
    does: keepsEvaluated("unevaluatedItems"),
  },
  "unevaluated-names-carry-over": {
    fault: "A name that was unevaluated in one object counts as unevaluated in the next.",
    compatibility: "2019",
    does: onLaterValues("unevaluatedProperties", (context, previous, standard) => {
      for (const old of appliedBy(previous, context.name)) {
        context.application.evaluated?.delete(lastName(old));
      }
      return standard(context);
    }),
  },
  "additional-names-fixed-by-first": {
    fault: "The additional names of the first object are taken for those of the others.",
    does: repeatsChoice(/^additionalProperties$/, lastName),
  },
  "pattern-matches-fixed-by-first": {
    fault: "The names that matched a pattern in the first object are the only ones tried later.",
    does: repeatsChoice(/^patternProperties$/, lastName),
  },
  "rest-fixed-by-first": {
    fault: "The positions after a tuple in the first array are taken for those of the others.",
    does: skips((item, answer) => {
      const { keyword, parent } = item;
      const isRest = keyword === "additionalItems" ||
        (keyword === "items" && has(parent, "prefixItems"));
      const first = isRest && firstApplication(parent!, answer);
      return !!first && member(first.instance, lastName(item)) === undefined;
    }),
  },
  "contains-positions-fixed-by-first": {
    fault:
      "The positions that matched `contains` in the first array are the only ones collected later.",
    compatibility: "6",
    does: repeatsChoice(/^contains$/, lastName),
  },
  "contains-count-carries-over": {
    fault: "The matches of `contains` in one array count towards the bounds for the next.",
    compatibility: "2019",
    does: onLaterValues("contains", (context, previous, standard) => {
      const passes = standard(context);
      if (!Array.isArray(context.instance)) return passes;
      const matches = countMatches(previous) + countMatches(context.application);
      return matches >= Number(context.adjacent("minContains") ?? 1) &&
        matches <= Number(context.adjacent("maxContains") ?? Infinity);
    }),
  },
  "any-of-branches-fixed-by-first": {
    fault: "The `anyOf` branches that matched the first value are the only ones collected later.",
    compatibility: "4",
    does: repeatsChoice(/^anyOf$/, bySubschema),
  },
  "one-of-branch-fixed-by-first": {
    fault: "The `oneOf` branch that matched the first value is the only one collected later.",
    compatibility: "4",
    does: repeatsChoice(/^oneOf$/, bySubschema),
  },
  "passed-condition-sticks": {
    fault: "Once `then` has been chosen for one value, it also annotates the next.",
    compatibility: "7",
    does: onLaterValues("then", (context, previous, standard) => {
      const passes = standard(context);
      const isStale =
        appliedBy(previous, "then").length > appliedBy(context.application, "then").length;
      if (isStale) context.applyInPlace(context.subschemas[0]!);
      return passes;
    }),
  },
  "triggered-dependency-sticks": {
    fault: "A dependent schema that one object triggered also annotates the next.",
    does: onLaterValues("dependencies|dependentSchemas", (context, previous, standard) => {
      const passes = standard(context);
      const applied = appliedBy(context.application, context.name).map(bySubschema);
      for (const subschema of appliedBy(previous, context.name).map(bySubschema)) {
        if (!applied.includes(subschema)) context.applyInPlace(subschema);
      }
      return passes;
    }),
  },
  "failed-value-flushed-with-next": {
    fault:
      "What a branch collected for a value that failed it is kept once a later value passes it.",
    compatibility: "4",
    does: leaks((failed, _, { applications }) =>
      applications.slice(applications.indexOf(failed)).some((
        { subschema, valid, instanceLocation },
      ) => valid && subschema === failed.subschema && instanceLocation !== failed.instanceLocation)
    ),
  },
  "content-decided-by-first": {
    fault: "The content keywords stay off for later values if the first was no string.",
    compatibility: "2019",
    does: drops(({ keyword, application }, answer) =>
      keyword.startsWith("content") &&
      !isString((firstApplication(application, answer) ?? application).instance)
    ),
  },
  "dynamic-target-fixed-by-first": {
    fault: "The target of a dynamic reference for one value is reused for the next.",
    compatibility: "2019",
    does: onLaterValues(
      "$dynamicRef|$recursiveRef",
      (context, previous) => leadTo(context, appliedBy(previous, context.name)[0]?.subschema),
    ),
  },
};
