// Bugs in the instance and schema locations of annotations.

import { changes, spellsNames } from "../../../lib/coverage/misreport.ts";
import type { Behaviour, Theme } from "../../../lib/coverage/mutant.ts";
import { joinPointer, splitPointer } from "../../../lib/locations/pointer.ts";
import { canonicalKey, type Subschema } from "../../../lib/locations/subschema.ts";
import { formatLocation } from "../../../lib/locations/uri.ts";
import { type Application, pathTo } from "../../../lib/reference/mod.ts";

/** A fault that builds instance locations from the segments that `findSegments` gives each step. */
function buildsLocation(findSegments: (key: string, step: Application) => string[]): Behaviour {
  return changes(({ application }) => ({
    instanceLocation: joinPointer(
      pathTo(application).flatMap((step) => {
        const isChild = step.parent && step.parent.instanceLocation !== step.instanceLocation;
        return isChild ? findSegments(splitPointer(step.instanceLocation).at(-1)!, step) : [];
      }),
    ),
  }));
}

/** A fault that builds schema locations from the segments that `findSegments` gives each step. */
function buildsSchemaLocation(
  findSegments: (segments: string[], step: Subschema, application: Application) => string[],
): Behaviour {
  return changes(({ application }) => {
    const { subschema } = application;
    const path: string[] = [];
    for (let step = subschema; step.parent; step = step.parent) {
      path.unshift(...findSegments(step.path.slice(step.parent.path.length), step, application));
    }
    const pointer = joinPointer(path);
    return pointer !== subschema.pointer &&
      { schemaLocation: canonicalKey({ ...subschema, pointer }) };
  });
}

export const LOCATIONS: Theme = {
  "index-incremented-early": {
    fault:
      "The iterator over items advances its counter before the location is built, so indexes start at one.",
    does: buildsLocation((
      key,
      { parent },
    ) => [Array.isArray(parent?.instance) ? String(Number(key) + 1) : key]),
  },
  "contains-stays-at-array": {
    fault: "The contains keyword evaluates each item without extending the instance location.",
    does: buildsLocation((key, { keyword }) => keyword === "contains" ? [] : [key]),
  },
  "path-is-a-set": {
    fault: "The instance path is an ordered set, so a segment that occurs again is left out.",
    does: changes(({ instanceLocation }) => ({
      instanceLocation: joinPointer([...new Set(splitPointer(instanceLocation))]),
    })),
  },
  "dotted-path-converted": {
    fault:
      "Instance locations are kept as dotted paths and split on output, which breaks up names with dots.",
    does: buildsLocation((key) => key.split(".")),
  },
  "escape-first-only": {
    fault: "The pointer writer replaces only the first tilde and the first slash of a name.",
    does: spellsNames((name) => `/${name.replace("~", "~0").replace("/", "~1")}`),
  },
  "pattern-location-has-name": {
    fault:
      "The schema location under patternProperties is built from the matched name instead of the pattern.",
    does: buildsSchemaLocation((segments, step, application) => {
      const applied = pathTo(application).findLast(({ subschema, keyword }) =>
        subschema === step && keyword === "patternProperties"
      );
      return applied
        ? ["patternProperties", splitPointer(applied.instanceLocation).at(-1)!]
        : segments;
    }),
  },
  "single-subschema-adds-no-segment": {
    fault:
      "The compiler extends the schema location only for lists and maps, so a keyword with one subschema adds nothing.",
    does: buildsSchemaLocation((segments) => segments.length === 1 ? [] : segments),
  },
  "resource-uri-with-document-pointer": {
    fault:
      "A schema location has the URI of the embedded resource, but a pointer from the root of the document.",
    does: changes(({ application: { subschema } }) =>
      subschema.resource.parent !== undefined &&
      { schemaLocation: formatLocation(subschema.base, subschema.pointer) }
    ),
  },
  "segment-pushed-again-by-reference": {
    fault:
      "A reference makes its frame by copying the current one, whose key is then appended to the instance location again.",
    does: changes(({ application }) => ({
      instanceLocation: joinPointer(
        pathTo(application).flatMap(({ parent, keyword, instanceLocation }) => {
          const pushes = keyword.startsWith("$") || parent?.instanceLocation !== instanceLocation;
          return pushes ? splitPointer(instanceLocation).slice(-1) : [];
        }),
      ),
    })),
  },
  "keyword-and-key-swapped": {
    fault:
      "The helper for entries of lists and maps is given the key and the keyword in the wrong order by the in-place applicators.",
    does: buildsSchemaLocation((segments) =>
      /^(allOf|anyOf|oneOf|dependentSchemas)$/.test(segments[0]!) ? segments.toReversed() : segments
    ),
  },
};
