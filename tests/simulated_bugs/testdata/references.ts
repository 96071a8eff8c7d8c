// Bugs in identifiers, references and the dynamic scope.

import { leadTo, replaces, resolves } from "../../../lib/coverage/misevaluate.ts";
import type { Behaviour, Theme } from "../../../lib/coverage/mutant.ts";
import { isString, member } from "../../../lib/json/json.ts";
import { keywordValue, type Subschema } from "../../../lib/locations/subschema.ts";
import { type Application, type KeywordContext, pathTo } from "../../../lib/reference/mod.ts";

/** A fault that changes the resources, outermost first, in which `$dynamicRef` searches. */
function searches(
  findScope: (path: Application[], context: KeywordContext) => Subschema[],
): Behaviour {
  return replaces("$dynamicRef", (context, standard) => {
    const { application, subschema, evaluation: { index } } = context;
    const target = index.targetInScope(
      subschema,
      "$dynamicRef",
      findScope(pathTo(application), context),
    );
    return target ? leadTo(context, target) : standard(context);
  });
}

function resourcesOf(path: Application[]): Subschema[] {
  return [...new Set(path.map(({ subschema }) => subschema.resource))];
}

export const REFERENCES: Theme = {
  "scope-sorted-by-uri": {
    fault: "The dynamic scope is a sorted map, so it is searched in the order of its URIs.",
    does: searches((path) =>
      resourcesOf(path).toSorted((left, right) => left.base < right.base ? -1 : 1)
    ),
  },
  "scope-search-gives-up": {
    fault:
      "The search of the dynamic scope returns after the outermost resource, even if that lacks the anchor.",
    does: searches((path) => resourcesOf(path).slice(0, 1)),
  },
  "scope-is-the-registry": {
    fault:
      "Dynamic anchors are bound when their resources are loaded, whether or not evaluation enters them.",
    does: searches((_path, { evaluation }) =>
      evaluation.index.subschemas.filter((subschema) => subschema.resource === subschema)
    ),
  },
  "scope-grows-by-reference-only": {
    fault:
      "Only references push onto the dynamic scope, so a resource entered through an applicator is missing.",
    does: searches((path) =>
      resourcesOf(path.filter(({ keyword }) => ["", "$ref", "$dynamicRef"].includes(keyword)))
    ),
  },
  "registry-outlives-schema": {
    fault:
      "The registry of resources is global and never overwritten, so an $id that was used before gives the earlier schema.",
    needs: "several cases",
    does: {
      misread({ documents, earlier }) {
        const identifier = member(documents.schema, "$id");
        if (identifier === undefined) return undefined;
        return earlier.find(({ schema }) => member(schema, "$id") === identifier);
      },
    },
  },
  "reference-needs-hash": {
    fault:
      "A reference is unpacked into the two parts around its hash sign, which throws when it has none.",
    does: replaces("$ref|$dynamicRef", (context, standard) => {
      if (context.text.includes("#")) return standard(context);
      throw new Error(`Not enough values to unpack from ${JSON.stringify([context.text])}`);
    }),
  },
  "pointer-indexes-from-one": {
    fault:
      "The pointer walker uses an index as it stands in lists that count from one, and so lands one entry early.",
    does: replaces("$ref", (context, standard) => {
      const { text, subschema, evaluation: { index } } = context;
      const shifted = text.replace(
        /(?<=\/(?:allOf|anyOf|oneOf|prefixItems)\/)\d+/g,
        (position) => String(Number(position) - 1),
      );
      if (shifted === text) return standard(context);
      const target = index.resolve(shifted, subschema);
      if (!target) throw new Error(`Nothing found at ${text}`);
      return leadTo(context, target);
    }),
  },
  "relative-id-applied-twice": {
    fault:
      "A resource joins its $id to the base again on entry, so the folders of a relative one are doubled in its references.",
    does: replaces("$ref", (context, standard) => {
      const { text, subschema, evaluation: { index } } = context;
      const identifier = keywordValue(subschema.resource, "$id");
      const folders = isString(identifier) && /^[^/:][^:]*\//.exec(identifier)?.[0];
      if (!folders || /^([#/]|\w+:)/.test(text)) return standard(context);
      const target = index.resolve(folders + text, subschema);
      if (!target) throw new Error(`Cannot load ${folders}${text} from ${subschema.base}`);
      return leadTo(context, target);
    }),
  },
  "anchor-beside-id-misfiled": {
    fault:
      "The scan files an anchor before it reads the $id beside it, so the anchor belongs to the outer base URI.",
    does: replaces("$ref|$dynamicRef", (context, standard) => {
      const { text, subschema, evaluation: { index } } = context;
      const target = index.resolve(text, subschema);
      if (/#[^/]/.test(text) && target?.parent && target.resource === target) {
        throw new Error(`No anchor ${text.slice(text.indexOf("#"))} in ${target.base}`);
      }
      return standard(context);
    }),
  },
  "target-is-outer-definition": {
    fault:
      "A target is run through the compiled function of the definition that holds it, so a pointer into a definition stops there.",
    does: resolves(({ target }) => {
      let definition = target;
      while (definition.parent && definition.parent !== target.resource) {
        definition = definition.parent;
      }
      const isDefinition = definition.path.at(-2) === "$defs";
      return target !== target.resource && isDefinition ? definition : target;
    }),
  },
};
