// Where `$dynamicRef` and `$recursiveRef` lead.

import { member } from "../../format/json.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { addressOf, alsoApply, cannotResolve, type Edit, edits, refTo } from "../misread.ts";
import type { Behaviour, Context, Theme } from "../mutant.ts";

type Anchors = Record<string, string>;

/** The edit that turns a dynamic reference into a plain one. */
function fixedAt(place: Subschema, keyword: string, target?: Subschema): Edit | undefined {
  return target && { ...alsoApply(place, refTo(target)), [keyword]: undefined };
}

function firstTarget(index: SchemaIndex, place: Subschema, keyword: string): Subschema | undefined {
  return index.references.find((one) => one.from === place && one.keyword === keyword)?.target;
}

function staticOnly(keyword: string): Behaviour {
  return edits((_, place, index) => fixedAt(place, keyword, firstTarget(index, place, keyword)));
}

function anchorsOf(location: string, { ast }: Context): Anchors {
  return ast.metaData[location.split("#")[0]!]?.dynamicAnchors ?? {};
}

/** Decides what the dynamic anchors stand for from the locations that are being evaluated. */
function scoped(anchorsIn: (open: readonly string[], context: Context) => Anchors): Behaviour {
  return {
    meddle() {
      const open: string[] = [];
      return {
        beforeSchema(location, _instance, context) {
          open.push(location);
          context.dynamicAnchors &&= anchorsIn(open, context);
        },
        afterSchema: () => void open.pop(),
      };
    },
  };
}

/** The anchors of the resources at these locations. The last of a name wins. */
function merged(locations: readonly string[], context: Context): Anchors {
  return Object.assign({}, ...locations.map((location) => anchorsOf(location, context)));
}

export const dynamicScope: Theme = {
  "dynamic-ref-is-static": {
    fault: "`$dynamicRef` behaves like `$ref`.",
    compatibility: "2020",
    does: staticOnly("$dynamicRef"),
  },
  "recursive-ref-is-static": {
    fault: "`$recursiveRef` behaves like `$ref`.",
    compatibility: "=2019",
    does: staticOnly("$recursiveRef"),
  },
  "recursive-ref-goes-to-root": {
    fault: "`$recursiveRef` always leads to the root schema.",
    compatibility: "=2019",
    does: edits((schema, place, { root }) =>
      "$recursiveRef" in schema && fixedAt(place, "$recursiveRef", root)
    ),
  },
  "recursive-anchor-false-counts": {
    fault: "`$recursiveAnchor: false` counts as an anchor.",
    compatibility: "=2019",
    does: edits(({ $recursiveAnchor }) => $recursiveAnchor === false && { $recursiveAnchor: true }),
  },
  "next-scope-wins": {
    fault: "The search for a dynamic anchor stops at the nearest resource outside this one.",
    compatibility: "2019",
    does: scoped((open, context) => {
      const here = `${open.at(-1)!.split("#")[0]}#`;
      return merged([here, ...open.filter((location) => !location.startsWith(here))], context);
    }),
  },
  "only-root-overrides": {
    fault: "Only the root schema can override a dynamic anchor.",
    compatibility: "2019",
    does: scoped((open, context) => merged([...open, open[0]!], context)),
  },
  "scope-only-at-resource-roots": {
    fault: "A resource that is entered below its root does not join the dynamic scope.",
    compatibility: "2020",
    does: scoped((open, context) =>
      merged([...open, ...open.filter((location) => location.endsWith("#")).reverse()], context)
    ),
  },
  "scope-never-left": {
    fault: "A resource stays in the dynamic scope after its evaluation has ended.",
    compatibility: "2019",
    does: {
      meddle() {
        let seen: Anchors = {};
        let depth = 0;
        return {
          beforeSchema(location, _instance, context) {
            seen = { ...anchorsOf(location, context), ...depth++ === 0 ? {} : seen };
            context.dynamicAnchors &&= seen;
          },
          afterSchema: () => void depth--,
        };
      },
    },
  },
  "scope-outlives-instance": {
    fault: "The dynamic scope of one instance is still there for the next.",
    compatibility: "2019",
    does: {
      meddle() {
        let earlier: Anchors = {};
        let latest: Anchors = {};
        let depth = 0;
        return {
          beforeSchema(_location, _instance, context) {
            if (depth++ === 0) earlier = latest;
            context.dynamicAnchors &&= { ...context.dynamicAnchors, ...earlier };
            latest = { ...context.dynamicAnchors, ...latest };
          },
          afterSchema: () => void depth--,
        };
      },
    },
  },
  "plain-anchor-is-dynamic": {
    fault: "An `$anchor` takes part in dynamic resolution.",
    compatibility: "=2020",
    does: edits(({ $anchor, $dynamicAnchor }, _, { references }) =>
      $anchor !== undefined && $dynamicAnchor === undefined &&
      references.some(({ keyword }) => keyword === "$dynamicRef") && { $dynamicAnchor: $anchor }
    ),
  },
  "ref-is-dynamic": {
    fault: "A `$ref` to a dynamic anchor is resolved dynamically.",
    compatibility: "=2020",
    does: edits(({ $ref, $dynamicRef }) =>
      typeof $ref === "string" && /#[^/]/.test($ref) && $dynamicRef === undefined &&
      { $ref: undefined, $dynamicRef: $ref }
    ),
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
    does: edits(({ $dynamicRef }, place, index) => {
      const target = firstTarget(index, place, "$dynamicRef");
      const anchor = member(target?.schema, "$dynamicAnchor");
      return String($dynamicRef).includes("#/") && typeof anchor === "string" &&
        { $dynamicRef: addressOf(target!.resource) + anchor };
    }),
  },
};
