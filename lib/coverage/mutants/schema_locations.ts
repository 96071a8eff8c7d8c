// Faults in the schema location that is reported for an annotation.

import { withoutEmptyFragment } from "../../format/dialects.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import { canonicalKey, type Subschema } from "../../locations/subschema.ts";
import { formatLocation } from "../../locations/uri.ts";
import { type Application, pathTo } from "../../reference/mod.ts";
import { isReferenced, matchesBefore, peers } from "../applications.ts";
import { changes } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";

function locates(
  where: (subschema: Subschema, application: Application) => string | false | undefined,
): Behaviour {
  return changes(({ application }) => {
    const schemaLocation = where(application.subschema, application);
    return !!schemaLocation && { schemaLocation };
  });
}

function inDocument({ document }: Subschema, path: readonly string[]): string {
  return formatLocation(withoutEmptyFragment(document), joinPointer(path));
}

/** Writes each step with `spell`, which takes the place of escaping and percent-encoding. */
function spellsSteps(spell: (step: string) => string): Behaviour {
  return locates(({ document, path }) =>
    `${withoutEmptyFragment(document)}#${path.map((step) => `/${spell(step)}`).join("")}`
  );
}

/** Replaces the last step to the subschemas of a keyword. */
function renames(keyword: string, steps: (application: Application) => string[]): Behaviour {
  return locates((subschema, application) =>
    application.keyword === keyword &&
    inDocument(subschema, [...subschema.path.slice(0, -1), ...steps(application)])
  );
}

const escaped = (step: string): string => joinPointer([step]).slice(1);
const encoded = (step: string): string => step.replaceAll("%", "%25");

export const schemaLocations: Theme = {
  "keyword-in-location": {
    fault: "The location is that of the keyword, not of its subschema.",
    does: changes(({ application, keyword }) => ({
      schemaLocation: inDocument(application.subschema, [...application.subschema.path, keyword]),
    })),
  },
  "schema-slash-unescaped": {
    fault: "A `/` in a step of a schema location is not escaped.",
    does: spellsSteps((step) => encoded(step).replaceAll("~", "~0")),
  },
  "schema-tilde-unescaped": {
    fault: "A `~` in a step of a schema location is not escaped.",
    does: spellsSteps((step) => encoded(step).replaceAll("/", "~1")),
  },
  "schema-percent-unencoded": {
    fault: "A `%` in a schema location is not encoded.",
    does: spellsSteps(escaped),
  },
  "schema-encoded-twice": {
    fault: "Schema locations are percent-encoded twice.",
    does: locates((subschema) =>
      inDocument(subschema, subschema.path).replace(/%(?=[^#]*$)/g, "%25")
    ),
  },
  "schema-form-encoded": {
    fault: "A space in a schema location becomes `+`.",
    does: spellsSteps((step) => encoded(escaped(step)).replaceAll(" ", "+")),
  },
  "schema-latin-1-encoded": {
    fault: "Schema locations are percent-encoded as Latin-1.",
    does: spellsSteps((step) =>
      encoded(escaped(step)).replace(/[\x80-\xff]/g, (c) => `%${c.charCodeAt(0).toString(16)}`)
    ),
  },
  "schema-empty-step-dropped": {
    fault: "An empty step is left out of a schema location.",
    does: locates((subschema) =>
      inDocument(subschema, subschema.path.filter((step) => step !== ""))
    ),
  },
  "pattern-unescaped": {
    fault: "Property names are escaped in a schema location, but patterns are not.",
    does: locates((subschema, application) =>
      application.keyword === "patternProperties" &&
      `${inDocument(subschema, subschema.path.slice(0, -1))}/${encoded(subschema.path.at(-1)!)}`
    ),
  },
  "pattern-replaced-by-name": {
    fault: "The location under `patternProperties` holds the property's name.",
    does: renames(
      "patternProperties",
      (application) => splitPointer(application.instanceLocation).slice(-1),
    ),
  },
  "index-after-items": {
    fault: "The location of a single `items` schema ends in the index of the item.",
    does: locates((subschema, { instanceLocation }) =>
      subschema.path.at(-1) === "items" &&
      subschema.parent?.children.get("items")?.[0] === subschema &&
      inDocument(subschema, [...subschema.path, ...splitPointer(instanceLocation).slice(-1)])
    ),
  },
  "passing-branches-renumbered": {
    fault: "`anyOf` numbers only the branches that pass.",
    compatibility: "4",
    does: renames("anyOf", (application) => [`${matchesBefore(application)}`]),
  },
  "else-located-at-then": {
    fault: "Annotations of `else` are located at `then`.",
    compatibility: "7",
    does: renames("else", () => ["then"]),
  },
  "single-branch-hoisted": {
    fault: "An `allOf` of one branch is merged into its parent.",
    compatibility: "4",
    does: locates((_, branch) =>
      branch.keyword === "allOf" && peers(branch).length === 1 &&
      canonicalKey(branch.parent!.subschema)
    ),
  },
  "located-at-reference": {
    fault: "Annotations behind a `$ref` are located at the subschema that refers.",
    compatibility: "2019",
    does: locates((_, { keyword, parent }) =>
      keyword === "$ref" && canonicalKey(parent!.subschema)
    ),
  },
  "located-at-first-of-chain": {
    fault: "A chain of references is located at its first target.",
    compatibility: "2019",
    does: locates((_, { keyword, parent }) =>
      keyword === "$ref" && parent!.keyword === "$ref" && canonicalKey(parent!.subschema)
    ),
  },
  "external-uri-lost": {
    fault: "A location in an external schema is a bare fragment.",
    does: locates(({ document, path }) => !!document && formatLocation("", joinPointer(path))),
  },
  "embedded-base-lost": {
    fault: "A location in an embedded resource is counted from there, but has no base.",
    does: locates((subschema) =>
      inDocument(subschema, subschema.path.slice(subschema.resource.path.length))
    ),
  },
  "embedded-pointer-from-root": {
    fault: "A location in an embedded resource has its base, but is counted from the document.",
    does: locates(({ resource, base, path }) =>
      !!resource.parent && formatLocation(base, joinPointer(path))
    ),
  },
  "pointer-restarts-at-target": {
    fault: "A location in another document is counted from the target of the reference.",
    does: locates((subschema, application) => {
      const entry = pathTo(application).find((step) =>
        step.subschema.document === subschema.document
      )!;
      return !!subschema.document &&
        inDocument(subschema, subschema.path.slice(entry.subschema.path.length));
    }),
  },
  "base-not-restored": {
    fault: "After a reference to another document, later locations keep its URI.",
    does: changes(({ application }, { applications }) => {
      const { subschema: { document, path }, parent } = application;
      const left = applications.slice(0, applications.indexOf(application)).findLast((
        { subschema },
      ) => subschema.document);
      return document === "" && !!parent && !isReferenced(application) && left &&
        { schemaLocation: inDocument(left.subschema, path) };
    }),
  },
};
