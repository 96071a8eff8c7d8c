// A case is fair if its schemas use only what every implementation must support. The generator and
// the shrinker both check their cases here.

import { V1 } from "../format/dialects.ts";
import { isString, type Json } from "../json/json.ts";
import { idKeyword, keywordIn } from "../locations/keywords.ts";
import { findRetrievalUriDependence } from "../locations/retrieval_uri.ts";
import type { Reference, SchemaIndex } from "../locations/schema_index.ts";
import {
  ignoresSiblings,
  keywordValue,
  listKeywords,
  type Subschema,
} from "../locations/subschema.ts";
import { resolveReference, ROOT_URI } from "../locations/uri.ts";
import { groupBy } from "../system/group_by.ts";
import { PATTERNS } from "./portable_values.ts";
import { inPlaceChildren, pointerTo, writeReference } from "./references.ts";

const ROOT_ORIGIN = new URL(ROOT_URI).origin;

/** Whether resolving a reference against a base gives a URI that the base's scheme forbids. */
function breaksScheme(reference: Json | undefined, base = ""): boolean {
  if (!isString(reference) || /^(#|[a-z]+:|$)/.test(reference) || /^(https:|$)/.test(base)) {
    return false;
  }
  if (base.startsWith("tag:")) return reference.startsWith("/");
  return !(base.startsWith("about:") && reference.startsWith("?"));
}

/**
 * The pointer from the resource of `from` to an embedded resource directly inside it. Only drafts 6
 * and 7 require support for such a pointer.
 */
export function pointerToEmbedded(target: Subschema, from: Subschema): string | undefined {
  const { resource, parent, dialect: { release } } = target;
  const isEmbedded = resource === target && parent?.resource === from.resource;
  if (!isEmbedded || release < 6 || release > 7) return undefined;
  return pointerTo({ ...target, resource: from.resource });
}

/** Whether every implementation must be able to resolve a reference as it is written. */
function isFairReference({ from, keyword, text, target }: Reference, index: SchemaIndex): boolean {
  if (!target) return false;
  // An anchor in its own resource is in scope however the evaluation arrives.
  if (keyword === "$dynamicRef" && from.dialect.release === V1) {
    return target.resource === from.resource;
  }
  const address = writeReference(target, from);
  if (address === undefined) return false;
  if (from.dialect.release === 3 && keywordValue(target, "required") !== undefined) return false;
  if (text === "" || text.startsWith("#")) {
    return address === "" || text === pointerToEmbedded(target, from);
  }
  if (breaksScheme(text, from.base)) return false;
  const { uri } = resolveReference(text, from.base)!;
  if (address === "") return from.dialect.release > 4 && uri === from.base && uri !== ROOT_URI;
  return uri === address && (!text.includes("#") || index.resolve(uri)?.base === uri);
}

/** Whether every implementation must support a subschema's identifier and form. */
function isFairSubschema(place: Subschema): boolean {
  const { dialect, parent, resource, base, path } = place;
  // The retrieval URI of the case's schema is unspecified, so nothing may be relative to it.
  if (base.startsWith(ROOT_ORIGIN) && (base !== ROOT_URI || resource.parent)) return false;
  const id = keywordValue(place, idKeyword(dialect));
  const outerBase = parent?.base ?? (place.document || ROOT_URI);
  if (outerBase === ROOT_URI && isString(id) && id.startsWith("//")) return false;
  if (breaksScheme(id, parent?.base ?? place.document)) return false;
  if (ignoresSiblings(place)) {
    const isAlone = listKeywords(place).length === 1;
    return isAlone || (dialect.release > 3 && parent !== undefined && place.children.size === 0);
  }
  if (dialect.release === 3) {
    const isProperty = parent !== undefined && path[parent.path.length] === "properties";
    const isUnionOfOne = ["type", "disallow"].some((keyword) => {
      const value = keywordValue(place, keyword);
      return typeof value === "object" && !(Array.isArray(value) && value.length > 1);
    });
    return !isUnionOfOne && (isProperty || keywordValue(place, "required") === undefined);
  }
  return resource === place || keywordValue(place, "$recursiveAnchor") === undefined;
}

/** Every subschema to which a reference could lead, in any dynamic scope. */
function possibleTargets({ keyword, target }: Reference, { subschemas }: SchemaIndex): Subschema[] {
  if (!target) return [];
  const anchor = keyword === "$recursiveRef" ? "$recursiveAnchor" : "$dynamicAnchor";
  const name = keyword !== "$ref" && keywordValue(target, anchor);
  return name ? subschemas.filter((place) => keywordValue(place, anchor) === name) : [target];
}

/** Whether references form an endless loop. That is undefined even where no instance reaches it. */
function hasLoop(index: SchemaIndex): boolean {
  const open = new Set<Subschema>();
  const done = new Set<Subschema>();
  const referencesFrom = groupBy(index.references, ({ from }) => from);
  function loopsFrom(place: Subschema): boolean {
    if (open.has(place)) return !done.has(place);
    open.add(place);
    const targets = (referencesFrom.get(place) ?? [])
      .flatMap((reference) => possibleTargets(reference, index));
    if ([...targets, ...inPlaceChildren(place)].some(loopsFrom)) return true;
    done.add(place);
    return false;
  }
  return index.references.some(({ from }) => loopsFrom(from));
}

/** Whether a subschema's dialect defines all its keywords. What an unknown one does is optional. */
function hasOnlyOwnKeywords(place: Subschema): boolean {
  const { dialect } = place;
  return listKeywords(place).every((keyword) =>
    keywordIn(dialect, keyword) || (dialect.release === V1 && keyword.startsWith("x-"))
  );
}

/**
 * Whether each pattern is a listed one or nearly plain text. Engines differ on the others.
 */
function hasPortablePatterns(place: Subschema): boolean {
  const keys = Object.keys(keywordValue(place, "patternProperties") ?? {});
  return [keywordValue(place, "pattern") ?? "", ...keys].every((pattern) =>
    isString(pattern) &&
    (Object.hasOwn(PATTERNS, pattern) || /^(\^(\.\*)?)?[\w ~/-]*((\.\*)?\$)?$/.test(pattern))
  );
}

/**
 * Whether the schemas of a case use only what every implementation must support. `allows` is called
 * for each optional feature that they use, and may permit it.
 */
export function hasFairSchemas(
  index: SchemaIndex,
  allows: (feature: string) => boolean = () => false,
): boolean {
  const { clashes, subschemas, references } = index;
  return (clashes.length === 0 || allows("clashing identifiers")) &&
    (subschemas.every(isFairSubschema) || allows("an optional form of subschema")) &&
    (subschemas.every(hasOnlyOwnKeywords) || allows("an unknown keyword")) &&
    (subschemas.every(hasPortablePatterns) || allows("any pattern")) &&
    (references.every(({ target }) => target) || allows("an unresolved reference")) &&
    (references.every((reference) => isFairReference(reference, index)) ||
      allows("an optional form of reference")) &&
    (!findRetrievalUriDependence(index) || allows("a dependence on the retrieval URI")) &&
    (!hasLoop(index) || allows("a loop of references"));
}
