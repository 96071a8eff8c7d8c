// Applications on which conforming implementations may differ, beyond the reference's open points.

import { isString, type Json } from "../json/json.ts";
import { keywordValue, type Subschema } from "../locations/subschema.ts";
import { type Application, pathTo } from "../reference/mod.ts";
import { FORMATS } from "./portable_values.ts";

/** Whether several members of draft 3's `type` match, when evaluation may stop at the first. */
function matchesTwice({ subschema, instance, children }: Application): boolean {
  const union = keywordValue(subschema, "type");
  if (subschema.dialect.release > 3 || !Array.isArray(union)) return false;
  const matches = children.filter(({ keyword, valid }) => keyword === "type" && valid).length;
  return matches > 1 || (matches === 1 && matchesName(union, instance));
}

const BASE64 = /^(?:[A-Za-z\d+/]{4})*$/;

/** Whether a string meets a format or an encoding that may be asserted, more or less strictly. */
function hasDoubtfulString({ subschema, instance }: Application): boolean {
  const { release } = subschema.dialect;
  if (release === 2019 || release === 2020 || !isString(instance)) return false;
  if (release === 7 && keywordValue(subschema, "contentEncoding") && !BASE64.test(instance)) {
    return true;
  }
  const format = keywordValue(subschema, "format");
  return isString(format) && !FORMATS[format]?.includes(instance);
}

function matchesName(union: readonly Json[], instance: Json): boolean {
  const type = instance === null ? "null" : Array.isArray(instance) ? "array" : typeof instance;
  return union.includes(type) || (union.includes("integer") && Number.isInteger(instance));
}

/**
 * Whether a `$recursiveRef` depends on the anchor of a resource that was entered below its root.
 */
function hasDoubtfulScope({ keyword, parent }: Application): boolean {
  if (keyword !== "$recursiveRef") return false;
  const isAnchor = (place: Subschema): boolean => keywordValue(place, "$recursiveAnchor") === true;
  const { resource } = parent!.subschema;
  const scope = pathTo(parent!).map(({ subschema }) => subschema);
  const outermost = scope.map((place) => place.resource).find(isAnchor);
  return isAnchor(resource) && outermost !== (scope.find(isAnchor) ?? resource);
}

export function isDisputed(application: Application): boolean {
  return matchesTwice(application) || hasDoubtfulString(application) ||
    hasDoubtfulScope(application);
}
