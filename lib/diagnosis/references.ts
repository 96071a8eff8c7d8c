// How one subschema may refer to another without relying on anything optional.

import { type Dialect, V1 } from "../format/dialects.ts";
import { keywordIn } from "../locations/keywords.ts";
import { joinPointer } from "../locations/pointer.ts";
import { ignoresSiblings, keywordValue, type Subschema } from "../locations/subschema.ts";
import { formatLocation, resolveReference, ROOT_URI } from "../locations/uri.ts";

export function definitionsKeyword({ release }: Dialect): "definitions" | "$defs" {
  return release <= 7 ? "definitions" : "$defs";
}

/** Whether every implementation must recognise this subschema as the target of a reference. */
function isReferable(place: Subschema): boolean {
  const { dialect, schema } = place;
  if (typeof schema === "boolean" && dialect.release <= 4) return false;
  for (let child = place; child.parent; child = child.parent) {
    const keyword = child.path[child.parent.path.length]!;
    const isSchema = keywordIn(dialect, keyword)?.holds && keyword !== "contentSchema";
    if (!isSchema || ignoresSiblings(child.parent)) return false;
  }
  return true;
}

/** Whether a subschema is held by an applicator, and is not the root of a resource. */
export function isInApplicator({ parent, path, resource }: Subschema): boolean {
  return parent !== undefined && path.length > resource.path.length &&
    keywordIn(parent.dialect, path[parent.path.length]!)?.role === "applicator";
}

/** The plain name by which `$ref` finds a subschema in its resource. */
export function findAnchor(place: Subschema): string | undefined {
  const { release } = place.dialect;
  if (release <= 7) {
    const id = keywordValue(place, "$id");
    const isName = typeof id === "string" && id.startsWith("#") && !ignoresSiblings(place);
    return isName ? id.slice(1) : undefined;
  }
  const dynamic = release === V1 ? undefined : keywordValue(place, "$dynamicAnchor");
  return (dynamic ?? keywordValue(place, "$anchor")) as string | undefined;
}

/** The pointer to a subschema from the root of its resource, as a fragment with its `#`. */
export function pointerTo({ path, resource }: Subschema): string {
  return formatLocation("", joinPointer(path.slice(resource.path.length)));
}

/**
 * The absolute URI by which `from` can refer to the resource of `target`. It is empty if both are
 * in one resource. Returns nothing if implementations need not support such a reference.
 */
export function writeReference(target: Subschema, from: Subschema): string | undefined {
  const { resource, document, dialect } = target;
  if (!isReferable(target)) return undefined;
  if (dialect.release === 3 && !/^#[\w/]*$/.test(pointerTo(target))) return undefined;
  // Up to draft 4, finding a schema by its `id` is optional.
  if (dialect.release <= 4 && resource.parent) return undefined;
  if (resource === from.resource) return "";
  if (document === from.document) {
    return dialect.release > 4 && resource.base !== ROOT_URI ? resource.base : undefined;
  }
  // Another document is known by its retrieval URI alone. A fragment needs the canonical one.
  const isKnown = document !== "" && !resource.parent;
  return isKnown && (target === resource || resource.base === document) ? document : undefined;
}

/** The simplest reference from one subschema to another that every implementation must support. */
export function plainReference(target: Subschema, from: Subschema): string | undefined {
  const address = writeReference(target, from);
  if (address === undefined) return undefined;
  return address !== "" && target === target.resource ? address : address + pointerTo(target);
}

const relativeForms = new Map<string, readonly string[]>();

/** Lists URI references that resolve to `uri` against `base`, starting with `uri` itself. */
export function waysTo(uri: string, base: string): readonly string[] {
  if (base === ROOT_URI) return [uri];
  const key = `${base} ${uri}`;
  if (!relativeForms.has(key)) {
    const tails = [...uri.matchAll(/[/?]/g)].map(({ index }) => uri.slice(index));
    const forms = tails.flatMap((tail) => [tail, tail.slice(1), `.${tail}`, `..${tail}`]);
    // Dot segments that climb above the root, or under a rootless path, are resolved in many ways.
    const isPlain = (form: string): boolean =>
      form !== "" && (!form.startsWith("..") || /^https:\/\/[^/]+\/[^/]+\//.test(base));
    const leading = forms.filter((form) =>
      isPlain(form) && resolveReference(form, base)?.uri === uri
    );
    relativeForms.set(key, [uri, ...new Set(leading)]);
  }
  return relativeForms.get(key)!;
}

/** The subschemas directly below that apply to the same instance. */
export function inPlaceChildren({ children, dialect }: Subschema): Subschema[] {
  return [...children].flatMap(([keyword, held]) =>
    keywordIn(dialect, keyword)?.appliesTo === "instance" ? held : []
  );
}
