// Following `$ref`, and what is collected behind it.

import { member } from "../../format/json.ts";
import { keywordIn } from "../../locations/keywords.ts";
import { ignoresSiblings } from "../../locations/subschema.ts";
import { decodeFragment } from "../../locations/uri.ts";
import { cannotResolve, edits, resolves, respells } from "../misread.ts";
import { drops, isReferenced, keywordOf, skips } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";
import type { Visit } from "../trace.ts";

function lostUnder(keyword: string): Behaviour {
  return skips((visit) =>
    isReferenced(visit) && (visit.by === "$ref" ? visit.parent! : visit).by === keyword
  );
}

function respellsFragment(change: (fragment: string) => string): Behaviour {
  return respells(({ address, fragment }) => `${address}#${change(fragment)}`);
}

function timesEntered({ trail, schemaLocation }: Visit): number {
  return trail.filter((step) => step.schemaLocation === schemaLocation).length;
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
    does: drops(({ visit }) => keywordOf(visit, "$ref") !== undefined),
  },
  "sibling-applicators-ignored": {
    fault: "Applicators beside `$ref` are ignored, as in draft 7.",
    compatibility: "2019",
    does: skips(({ by, parent }) => by !== "$ref" && keywordOf(parent, "$ref") !== undefined),
  },
  "siblings-applied": {
    fault: "Keywords beside `$ref` are applied, as in 2019-09.",
    compatibility: "<=7",
    does: edits(({ $ref, allOf, ...others }, place) =>
      ignoresSiblings(place) && (allOf !== undefined || Object.keys(others).length > 0) &&
      { $ref: undefined, allOf: [...Array.isArray(allOf) ? allOf : [], { $ref: $ref! }] }
    ),
  },
  "sibling-overrides-target": {
    fault: "A keyword beside `$ref` replaces the same keyword of the target.",
    compatibility: "2019",
    does: drops(({ visit, keyword }) =>
      visit.by === "$ref" && keywordOf(visit.parent, keyword) !== undefined
    ),
  },
  "middle-of-chain-skipped": {
    fault: "A chain of references is cut short to its last target.",
    compatibility: "2019",
    does: drops(({ visit }) => visit.by === "$ref" && keywordOf(visit, "$ref") !== undefined),
  },
  "target-annotates-once": {
    fault: "A target annotates only the first location at which it is used.",
    does: skips((visit, { visits }) =>
      isReferenced(visit) &&
      visits.find((one) => isReferenced(one) && one.schemaLocation === visit.schemaLocation)!
          .instanceLocation !== visit.instanceLocation
    ),
  },
  "recursion-not-collected": {
    fault: "A subschema that is entered from within itself collects nothing.",
    does: skips((visit) => timesEntered(visit) > 1),
  },
  "recursion-unrolled-once": {
    fault: "A recursive schema collects for two levels only.",
    does: skips((visit) => timesEntered(visit) > 2),
  },
  "pointer-not-decoded": {
    fault: "The fragment of a reference is not percent-decoded.",
    does: respellsFragment((fragment) => fragment.replaceAll("%", "%25")),
  },
  "pointer-decoded-twice": {
    fault: "The fragment of a reference is percent-decoded twice.",
    does: respellsFragment(decodeFragment),
  },
  "pointer-not-unescaped": {
    fault: "`~0` and `~1` in a reference are taken as they stand.",
    does: respellsFragment((fragment) => fragment.replaceAll("~", "~0")),
  },
  "pointer-unescaped-in-wrong-order": {
    fault: "`~01` in a reference becomes `/`.",
    does: respellsFragment((fragment) => fragment.replaceAll("~01", "~1")),
  },
  "pointer-plus-is-space": {
    fault: "A `+` in a reference is read as a space.",
    does: respellsFragment((fragment) => fragment.replaceAll("+", "%20")),
  },
  "pointer-empty-step-dropped": {
    fault: "Empty steps of a pointer are passed over.",
    does: respellsFragment((fragment) => fragment.replace(/\/(?=\/|$)/g, "")),
  },
  "pointer-stops-at-arrays": {
    fault: "A pointer cannot lead into an array of subschemas.",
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
    // In v1 the other dialect's keywords are errors, and an error kills no mutant.
    compatibility: "<=2020",
    does: edits((_, { document, parent, dialect }, { root }) =>
      !!document && !parent && dialect !== root.dialect && { $schema: root.dialect.uri }
    ),
  },
  "embedded-dialect-ignored": {
    fault: "An embedded resource is read in the dialect of the resource around it.",
    compatibility: "=2020",
    does: edits((_, { parent, dialect }) =>
      !!parent && dialect !== parent.dialect && { $schema: undefined }
    ),
  },
};
