// Which subschema an annotation is said to come from.

import { withoutEmptyFragment } from "../../format/dialects.ts";
import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import type { Subschema } from "../../locations/subschema.ts";
import { formatLocation } from "../../locations/uri.ts";
import { changes, isReferenced, peersBefore } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";
import type { Visit } from "../trace.ts";

function locates(where: (place: Subschema, visit: Visit) => string | false | undefined): Behaviour {
  return changes(({ visit }) => {
    const schemaLocation = visit.place && where(visit.place, visit);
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
function renames(keyword: string, steps: (visit: Visit) => string[]): Behaviour {
  return locates((place, visit) =>
    visit.by === keyword && !isReferenced(visit) &&
    inDocument(place, [...place.path.slice(0, -1), ...steps(visit)])
  );
}

const escaped = (step: string): string => joinPointer([step]).slice(1);
const encoded = (step: string): string => step.replaceAll("%", "%25");

export const schemaLocations: Theme = {
  "keyword-in-location": {
    fault: "The location is that of the keyword, not of its subschema.",
    does: changes(({ schemaLocation, keyword }) => ({
      schemaLocation: schemaLocation + joinPointer([keyword]),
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
    does: locates((place) => inDocument(place, place.path).replace(/%(?=[^#]*$)/g, "%25")),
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
    does: locates((place) => inDocument(place, place.path.filter((step) => step !== ""))),
  },
  "pattern-unescaped": {
    fault: "Property names are escaped in a schema location, but patterns are not.",
    does: locates((place, visit) =>
      visit.by === "patternProperties" && !isReferenced(visit) &&
      `${inDocument(place, place.path.slice(0, -1))}/${encoded(place.path.at(-1)!)}`
    ),
  },
  "pattern-replaced-by-name": {
    fault: "The location under `patternProperties` holds the property's name.",
    does: renames("patternProperties", (visit) => splitPointer(visit.instanceLocation).slice(-1)),
  },
  "index-after-items": {
    fault: "The location of a single `items` schema ends in the index of the item.",
    does: locates((place, { instanceLocation }) =>
      place.path.at(-1) === "items" && place.parent?.children.get("items")?.[0] === place &&
      inDocument(place, [...place.path, ...splitPointer(instanceLocation).slice(-1)])
    ),
  },
  "passing-branches-renumbered": {
    fault: "`anyOf` numbers only the branches that pass.",
    does: renames("anyOf", (visit) => [`${peersBefore(visit).filter((one) => one.valid).length}`]),
  },
  "else-located-at-then": {
    fault: "Annotations of `else` are located at `then`.",
    compatibility: "7",
    does: renames("else", () => ["then"]),
  },
  "single-branch-hoisted": {
    fault: "An `allOf` of one branch is merged into its parent.",
    does: locates((_, visit) =>
      visit.by === "allOf" && visit.peers.length === 1 && !isReferenced(visit) &&
      visit.parent!.schemaLocation
    ),
  },
  "located-at-reference": {
    fault: "Annotations behind a `$ref` are located at the subschema that refers.",
    compatibility: "2019",
    does: locates((_, { by, parent }) => by === "$ref" && parent!.schemaLocation),
  },
  "located-at-first-of-chain": {
    fault: "A chain of references is located at its first target.",
    compatibility: "2019",
    does: locates((_, { by, parent }) =>
      by === "$ref" && parent!.by === "$ref" && parent!.schemaLocation
    ),
  },
  "external-uri-lost": {
    fault: "A location in an external schema is a bare fragment.",
    does: locates(({ document, path }) => !!document && formatLocation("", joinPointer(path))),
  },
  "embedded-base-lost": {
    fault: "A location in an embedded resource is counted from there, but has no base.",
    does: locates((place) => inDocument(place, place.path.slice(place.resource.path.length))),
  },
  "embedded-pointer-from-root": {
    fault: "A location in an embedded resource has its base, but is counted from the document.",
    does: locates(({ resource, base, path }) =>
      !!resource.parent && formatLocation(base, joinPointer(path))
    ),
  },
  "pointer-restarts-at-target": {
    fault: "A location in another document is counted from the target of the reference.",
    does: locates((place, { trail }) => {
      const entry = trail.find((step) => step.place?.document === place.document)!.place!;
      return !!place.document && inDocument(place, place.path.slice(entry.path.length));
    }),
  },
  "base-not-restored": {
    fault: "After a reference to another document, later locations keep its URI.",
    does: changes(({ visit }, { visits }) => {
      const left = visits.slice(0, visits.indexOf(visit)).findLast(({ place }) => place?.document);
      return visit.place?.document === "" && !!visit.parent && !isReferenced(visit) && left &&
        { schemaLocation: inDocument(left.place!, visit.place.path) };
    }),
  },
};
