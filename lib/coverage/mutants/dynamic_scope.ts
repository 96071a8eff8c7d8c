// Faults in resolving `$dynamicRef` and `$recursiveRef`.

import { member } from "../../json/json.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { type Application, type KeywordContext, pathTo } from "../../reference/mod.ts";
import { earlierPeers } from "../applications.ts";
import { cannotResolve, leadTo, remembers, replaces } from "../misevaluate.ts";
import type { Behaviour, Theme } from "../mutant.ts";

const DYNAMIC = "$dynamicRef|$recursiveRef";

/** Follows a reference as if these applications, outermost first, were its dynamic scope. */
function followIn(context: KeywordContext, scope: readonly Application[]): boolean {
  const { subschema, name, evaluation: { index } } = context;
  const resources = scope.map((application) => application.subschema.resource);
  return leadTo(context, index.targetInScope(subschema, name, resources));
}

/** A fault that passes the dynamic scope through `changeScope` before using it. */
function scoped(
  changeScope: (path: Application[]) => Application[],
  keywords = DYNAMIC,
): Behaviour {
  return replaces(
    keywords,
    (context) => followIn(context, changeScope(pathTo(context.application))),
  );
}

function withDescendants(application: Application): Application[] {
  return [application, ...application.children.flatMap(withDescendants)];
}

function staticTarget({ subschema, name, evaluation }: KeywordContext): Subschema | undefined {
  return evaluation.index.targetInScope(subschema, name, [subschema.resource]);
}

/** The subschema of the outermost resource in scope that passes the test. */
function outermost(
  { application, evaluation }: KeywordContext,
  test: (subschema: Subschema) => boolean,
): Subschema | undefined {
  const anchored = evaluation.index.subschemas.filter(test);
  return pathTo(application).flatMap(({ subschema }) =>
    anchored.filter(({ resource }) => resource === subschema.resource)
  )[0];
}

/** A fault that treats a reference as dynamic if its text matches and its target has an anchor. */
function dynamicIf(keyword: string, text: RegExp): Behaviour {
  return replaces(keyword, (context, standard) => {
    const target = staticTarget(context);
    const anchor = member(target?.schema, "$dynamicAnchor");
    if (anchor === undefined || !text.test(String(context.value))) return standard(context);
    return leadTo(
      context,
      outermost(context, ({ schema }) => member(schema, "$dynamicAnchor") === anchor) ?? target,
    );
  });
}

export const dynamicScope: Theme = {
  "dynamic-ref-is-static": {
    fault: "`$dynamicRef` behaves like `$ref`.",
    compatibility: "2020",
    does: scoped((path) => path.slice(-1), "$dynamicRef"),
  },
  "recursive-ref-is-static": {
    fault: "`$recursiveRef` behaves like `$ref`.",
    compatibility: "=2019",
    does: scoped((path) => path.slice(-1), "$recursiveRef"),
  },
  "recursive-ref-goes-to-root": {
    fault: "`$recursiveRef` always leads to the root schema.",
    compatibility: "=2019",
    does: replaces("$recursiveRef", (context) => leadTo(context, context.evaluation.index.root)),
  },
  "recursive-anchor-false-counts": {
    fault: "`$recursiveAnchor: false` counts as an anchor.",
    compatibility: "=2019",
    does: replaces("$recursiveRef", (context, standard) => {
      const isAnchor = ({ schema }: Subschema): boolean =>
        member(schema, "$recursiveAnchor") !== undefined;
      return isAnchor(context.subschema.resource)
        ? leadTo(
          context,
          outermost(context, (found) => found.resource === found && isAnchor(found)),
        )
        : standard(context);
    }),
  },
  "next-scope-wins": {
    fault: "The search for a dynamic anchor stops at the nearest resource outside this one.",
    compatibility: "2019",
    does: scoped((path) => {
      const { resource } = path.at(-1)!.subschema;
      return [
        ...path.filter(({ subschema }) => subschema.resource !== resource).reverse(),
        ...path,
      ];
    }),
  },
  "only-root-overrides": {
    fault: "Only the root schema can override a dynamic anchor.",
    compatibility: "2019",
    does: scoped((path) => [path[0]!, ...path.toReversed()]),
  },
  "scope-only-at-resource-roots": {
    fault: "A resource that is entered below its root does not join the dynamic scope.",
    compatibility: "2020",
    does: scoped((
      path,
    ) => [
      ...path.filter(({ subschema }) => subschema.resource === subschema),
      ...path.toReversed(),
    ]),
  },
  "scope-never-left": {
    fault: "A resource stays in the dynamic scope after its evaluation has ended.",
    compatibility: "2019",
    does: scoped(([root]) => withDescendants(root!)),
  },
  "scope-outlives-instance": {
    fault: "The dynamic scope of one instance is still there for the next.",
    compatibility: "2019",
    needs: "several instances",
    does: remembers(DYNAMIC, () => {
      let firstPath: Application[] | undefined;
      return (context) => {
        const path = pathTo(context.application);
        firstPath ??= path;
        return followIn(context, firstPath[0] === path[0] ? path : [...firstPath, ...path]);
      };
    }),
  },
  "plain-anchor-is-dynamic": {
    fault: "An `$anchor` takes part in dynamic resolution.",
    compatibility: "=2020",
    does: replaces("$dynamicRef", (context, standard) => {
      const [, name = ""] = String(context.value).split("#");
      const found = outermost(
        context,
        ({ schema }) =>
          member(schema, "$anchor") === name || member(schema, "$dynamicAnchor") === name,
      );
      return found ? leadTo(context, found) : standard(context);
    }),
  },
  "ref-is-dynamic": {
    fault: "A `$ref` to a dynamic anchor is resolved dynamically.",
    compatibility: "=2020",
    does: dynamicIf("$ref", /#[^/]/),
  },
  "ref-misses-dynamic-anchor": {
    fault: "A `$ref` does not find a `$dynamicAnchor`.",
    compatibility: "=2020",
    does: cannotResolve(({ fragment, target }) =>
      member(target.schema, "$dynamicAnchor") === fragment
    ),
  },
  "pointer-is-dynamic": {
    fault: "A `$dynamicRef` with a pointer is dynamic if its target has a dynamic anchor.",
    compatibility: "=2020",
    does: dynamicIf("$dynamicRef", /#\//),
  },
  "scope-leaks-into-next-branch": {
    fault: "The resource of one branch stays in the dynamic scope for the next branch.",
    compatibility: "2019",
    does: scoped((path) => path.flatMap((step) => [...earlierPeers(step), step])),
  },
  "dynamic-ref-ignores-address": {
    fault: "A `$dynamicRef` with a URI before its fragment is never dynamic.",
    compatibility: "=2020",
    does: replaces(
      "$dynamicRef",
      (context, standard) =>
        String(context.value).startsWith("#") ? standard(context) : followIn(context, []),
    ),
  },
};
