// Faults in following `$ref` and in collecting the annotations of its target.

import { isObject, type Json, type JsonObject, member, type Schema } from "../../json/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import type { SchemaIndex } from "../../locations/schema_index.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { decodeFragment } from "../../locations/uri.ts";
import { type Application, pathTo } from "../../reference/mod.ts";
import { has, isReferenced } from "../applications.ts";
import { cannotResolve, replaces, resolves, respells } from "../misevaluate.ts";
import { drops, skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";

function lostUnder(applicator: string): Behaviour {
  return skips(({ keyword, parent }) => keyword === "$ref" && parent!.keyword === applicator);
}

function respellsFragment(change: (fragment: string) => string): Behaviour {
  return respells(({ address, fragment }) => `${address}#${change(fragment)}`);
}

function timesEntered(application: Application): number {
  return pathTo(application).filter(({ subschema }) => subschema === application.subschema).length;
}

/** A copy of a document in which the object at `path` declares another dialect. */
function redeclared(value: Json, [step, ...rest]: readonly string[], $schema: string): Json {
  if (step === undefined) return { ...value as JsonObject, $schema };
  const inner = redeclared(member(value, step)!, rest, $schema);
  return isObject(value)
    ? { ...value, [step]: inner }
    : (value as Json[]).with(Number(step), inner);
}

/** Reads each resource in the dialect of the subschema that `model` gives, if it gives one. */
function readsLike(
  model: (subschema: Subschema, index: SchemaIndex) => Subschema | undefined,
): Behaviour {
  return {
    misread({ documents, index }) {
      const misread = index.subschemas.flatMap((subschema) => {
        const { dialect } = model(subschema, index) ?? subschema;
        return dialect === subschema.dialect ? [] : [{ ...subschema, dialect }];
      });
      if (misread.length === 0) return undefined;
      const all: Record<string, Schema> = { ...documents.externalSchemas, "": documents.schema };
      for (const { document, path, dialect } of misread) {
        all[document] = redeclared(all[document]!, path, dialect.uri) as Schema;
      }
      const { "": schema, ...externalSchemas } = all;
      return { schema: schema!, externalSchemas };
    },
  };
}

export const references: Theme = {
  "lost-behind-ref-under-items": {
    fault: "Annotations behind a `$ref` under `items` are lost.",
    does: lostUnder("items"),
  },
  "lost-behind-ref-under-additional": {
    fault: "Annotations behind a `$ref` under `additionalProperties` are lost.",
    does: lostUnder("additionalProperties"),
  },
  "lost-behind-ref-under-if": {
    fault: "Annotations behind a `$ref` under `if` are lost.",
    compatibility: "7",
    does: lostUnder("if"),
  },
  "siblings-ignored": {
    fault: "Annotation keywords beside `$ref` are ignored, as in draft 7.",
    compatibility: "2019",
    does: drops(({ application }) => has(application, "$ref")),
  },
  "sibling-applicators-ignored": {
    fault: "Applicators beside `$ref` are ignored, as in draft 7.",
    compatibility: "2019",
    does: skips(({ keyword, parent }) => keyword !== "$ref" && has(parent, "$ref")),
  },
  "siblings-applied": {
    fault: "Keywords beside `$ref` are applied, as in 2019-09.",
    compatibility: "4,<=7",
    does: replaces("$ref", (context, standard) => {
      const { $ref: _, ...siblings } = context.subschema.schema as JsonObject;
      const passes = standard(context);
      return context.applyInPlace({ ...context.subschema, schema: siblings }) && passes;
    }),
  },
  "sibling-overrides-target": {
    fault: "A keyword beside `$ref` replaces the same keyword of the target.",
    compatibility: "2019",
    does: drops(({ application, keyword }) =>
      application.keyword === "$ref" && has(application.parent, keyword)
    ),
  },
  "middle-of-chain-skipped": {
    fault: "A chain of references is cut short to its last target.",
    compatibility: "2019",
    does: drops(({ application }) => application.keyword === "$ref" && has(application, "$ref")),
  },
  "target-annotates-once": {
    fault: "A target annotates only the first location at which it is used.",
    does: skips((application, { applications }) =>
      isReferenced(application) &&
      applications.find((first) =>
          isReferenced(first) && first.subschema === application.subschema
        )!.instanceLocation !== application.instanceLocation
    ),
  },
  "recursion-not-collected": {
    fault: "A subschema that is entered from within itself collects nothing.",
    does: skips((application) => timesEntered(application) > 1),
  },
  "recursion-unrolled-once": {
    fault: "A recursive schema collects for two levels only.",
    does: skips((application) => timesEntered(application) > 2),
  },
  "pointer-not-decoded": {
    fault: "The fragment of a reference is not percent-decoded.",
    compatibility: "4",
    does: respellsFragment((fragment) => fragment.replaceAll("%", "%25")),
  },
  "pointer-decoded-twice": {
    fault: "The fragment of a reference is percent-decoded twice.",
    compatibility: "4",
    does: respellsFragment(decodeFragment),
  },
  "pointer-not-unescaped": {
    fault: "`~0` and `~1` in a reference are taken as they stand.",
    compatibility: "4",
    does: respellsFragment((fragment) => fragment.replaceAll("~", "~0")),
  },
  "pointer-unescaped-in-wrong-order": {
    fault: "`~01` in a reference becomes `/`.",
    compatibility: "4",
    does: respellsFragment((fragment) => fragment.replaceAll("~01", "~1")),
  },
  "pointer-plus-is-space": {
    fault: "A `+` in a reference is read as a space.",
    compatibility: "4",
    does: respellsFragment((fragment) => fragment.replaceAll("+", "%20")),
  },
  "pointer-empty-step-dropped": {
    fault: "Empty steps of a pointer are passed over.",
    compatibility: "4",
    does: respellsFragment((fragment) => fragment.replace(/\/(?=\/|$)/g, "")),
  },
  "pointer-stops-at-arrays": {
    fault: "A pointer cannot lead into an array of subschemas.",
    compatibility: "4",
    does: cannotResolve(({ fragment, target: { parent, path } }) =>
      fragment.startsWith("/") && Array.isArray(member(parent?.schema, path.at(-2) ?? ""))
    ),
  },
  "pointer-only-to-definitions": {
    fault: "A pointer resolves only if it ends at a definition.",
    does: cannotResolve(({ fragment, target: { dialect, path } }) =>
      fragment.startsWith("/") && keywordIn(dialect, path.at(-2) ?? "")?.role !== "container"
    ),
  },
  "empty-reference-ignored": {
    fault: "The empty reference is taken for no reference.",
    does: cannotResolve(({ text }) => text === ""),
  },
  "anchors-shared-by-resources": {
    fault: "Anchors are kept in one table, where the first of a name wins.",
    compatibility: "2019",
    does: resolves(({ fragment, target }, { subschemas }) =>
      subschemas.find(({ schema }) => member(schema, "$anchor") === fragment) ?? target
    ),
  },
  "anchors-only-in-definitions": {
    fault: "Anchors are looked for in definitions only.",
    compatibility: "6",
    does: cannotResolve(({ fragment, target: { dialect, path } }) =>
      /^[^/]/.test(fragment) && path.length > 0 &&
      keywordIn(dialect, path.at(-2) ?? "")?.role !== "container"
    ),
  },
  "anchor-of-other-resource-lost": {
    fault: "An anchor resolves only in the resource that refers to it.",
    compatibility: "6",
    does: cannotResolve(({ fragment, from, target }) =>
      /^[^/]/.test(fragment) && from.resource !== target.resource
    ),
  },
  "external-dialect-ignored": {
    fault: "An external schema is read in the dialect of the schema that refers to it.",
    compatibility: "4",
    optional: true,
    does: readsLike(({ document, parent }, { root }) => document && !parent ? root : undefined),
  },
  "embedded-dialect-ignored": {
    fault: "An embedded resource is read in the dialect of the resource around it.",
    compatibility: "=2020",
    optional: true,
    does: readsLike(({ parent }) => parent),
  },
  "root-ref-hides-definitions": {
    fault: "A `$ref` at the root hides the `definitions` beside it.",
    compatibility: "4,<=7",
    optional: true,
    does: cannotResolve(({ from, fragment, address }) =>
      !from.parent && address === "" && fragment.startsWith("/definitions/")
    ),
  },
};
