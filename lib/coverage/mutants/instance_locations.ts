// Faults in the instance location that is reported for an annotation.

import { joinPointer, splitPointer } from "../../locations/pointer.ts";
import { decodeFragment } from "../../locations/uri.ts";
import { type Application, pathTo } from "../../reference/mod.ts";
import { earlierPeers, isReferenced } from "../applications.ts";
import { changes, drops, spellsNames } from "../misreport.ts";
import type { Behaviour, Theme } from "../mutant.ts";

function changesNames(change: (name: string) => string): Behaviour {
  return spellsNames((name) => joinPointer([change(name)]));
}

/** Moves an application, and all below it, to the location that `where` gives. */
function moves(
  test: (application: Application) => boolean,
  where: (application: Application) => string,
): Behaviour {
  return changes(({ application, instanceLocation }) => {
    const moved = pathTo(application).findLast(test);
    return moved &&
      { instanceLocation: where(moved) + instanceLocation.slice(moved.instanceLocation.length) };
  });
}

function onParent(keyword: string): Behaviour {
  return moves((moved) => moved.keyword === keyword, ({ parent }) => parent!.instanceLocation);
}

export const instanceLocations: Theme = {
  "instance-slash-unescaped": {
    fault: "A `/` in a property name is not escaped.",
    does: spellsNames((name) => `/${name.replaceAll("~", "~0")}`),
  },
  "instance-tilde-unescaped": {
    fault: "A `~` in a property name is not escaped.",
    does: spellsNames((name) => `/${name.replaceAll("/", "~1")}`),
  },
  "instance-escaped-once": {
    fault: "Only the first `~` and the first `/` of a name are escaped.",
    does: spellsNames((name) => `/${name.replace("~", "~0").replace("/", "~1")}`),
  },
  "instance-escapes-kept": {
    fault: "A name that holds `~0` or `~1` is taken to be escaped already.",
    does: spellsNames((name) => `/${name.replace(/~(?![01])/g, "~0").replaceAll("/", "~1")}`),
  },
  "instance-percent-encoded": {
    fault: "Instance locations are percent-encoded.",
    does: changesNames((name) => name.replace(/[^\p{Cs}]+/gu, encodeURI)),
  },
  "instance-percent-decoded": {
    fault: "Property names are percent-decoded.",
    does: changesNames(decodeFragment),
  },
  "instance-json-escaped": {
    fault: "Quotes and backslashes in a name keep their JSON escapes.",
    does: changesNames((name) => JSON.stringify(name).slice(1, -1)),
  },
  "instance-cut-at-hash": {
    fault: "A name ends at its first `#`.",
    does: changesNames((name) => name.split("#")[0]!),
  },
  "empty-name-dropped": {
    fault: "The empty property name adds no step.",
    does: spellsNames((name) => name && joinPointer([name])),
  },
  "dotted-name-split": {
    fault: "Locations are kept with dots, so a name with a dot becomes two steps.",
    does: spellsNames((name) => joinPointer(name.split("."))),
  },
  "numeric-name-parsed": {
    fault: "A name such as `01` is read as a number.",
    does: changesNames((name) => /^\d+$/.test(name) ? String(Number(name)) : name),
  },
  "names-normalised": {
    fault: "Property names are put in Unicode normal form C.",
    does: changesNames((name) => name.normalize()),
  },
  "proto-property-lost": {
    fault: "A property named `__proto__` gets no annotations.",
    does: drops(({ instanceLocation }) => splitPointer(instanceLocation).includes("__proto__")),
  },
  "two-digit-index-garbled": {
    fault: "An index is written as one character.",
    does: moves(
      ({ parent, instanceLocation }) =>
        Array.isArray(parent?.instance) && /\/\d\d+$/.test(instanceLocation) &&
        instanceLocation !== parent.instanceLocation,
      ({ instanceLocation }) => instanceLocation.replace(/(\d)\d+$/, "$1"),
    ),
  },
  "steps-reversed": {
    fault: "The steps of a location come innermost first.",
    does: changes(({ instanceLocation }) => ({
      instanceLocation: joinPointer(splitPointer(instanceLocation).reverse()),
    })),
  },
  "deep-annotations-lost": {
    fault: "Nothing more than four levels deep is annotated.",
    does: drops(({ instanceLocation }) => splitPointer(instanceLocation).length > 4),
  },
  "rest-counted-from-zero": {
    fault: "The items after a tuple are numbered from 0.",
    does: moves(
      ({ keyword }) => keyword === "items" || keyword === "additionalItems",
      (application) =>
        `${application.parent!.instanceLocation}/${earlierPeers(application).length}`,
    ),
  },
  "unevaluated-counted-from-zero": {
    fault: "Unevaluated items are numbered from 0.",
    compatibility: "2019",
    does: moves(
      ({ keyword }) => keyword === "unevaluatedItems",
      (application) =>
        `${application.parent!.instanceLocation}/${earlierPeers(application).length}`,
    ),
  },
  "contains-annotates-array": {
    fault: "The subschema of `contains` annotates the array.",
    compatibility: "6",
    does: onParent("contains"),
  },
  "additional-annotates-object": {
    fault: "The subschema of `additionalProperties` annotates the object.",
    does: onParent("additionalProperties"),
  },
  "branch-index-in-instance-location": {
    fault: "`anyOf` adds the index of its branch to the instance location.",
    compatibility: "4",
    does: moves(
      ({ keyword }) => keyword === "anyOf",
      (application) => `${application.instanceLocation}/${earlierPeers(application).length}`,
    ),
  },
  "reference-resets-location": {
    fault: "The instance location starts afresh behind a reference.",
    does: moves(isReferenced, () => ""),
  },
  "locations-swapped": {
    fault: "The schema location and the instance location change places.",
    does: changes(({ instanceLocation, application: { subschema } }) => ({
      instanceLocation: joinPointer(subschema.path),
      schemaLocation: `#${instanceLocation}`,
    })),
  },
};
