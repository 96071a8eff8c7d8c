import { encodeUriFragment, isAbsoluteUri, resolveIri } from "@hyperjump/uri";
import { withoutEmptyFragment } from "../format/dialects.ts";
import { isPointer, joinPointer } from "./pointer.ts";

/** The retrieval URI of every case's `schema`. The `.invalid` domain can never be fetched. */
export const ROOT_URI = "https://annotation-tests.invalid/schema";

/** A resolved reference. */
export interface Target {
  /** Absolute and normalised. */
  uri: string;
  /** Percent-decoded; empty when there is none. */
  fragment: string;
}

/** Percent-decodes. A `%` that does not start a valid escape stays as it is. */
export function decodeFragment(fragment: string): string {
  if (!fragment.includes("%")) return fragment;
  return fragment.replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** The escapes of RFC 3986's reserved characters, and of `%` itself. */
const RESERVED_ESCAPE = /%(2[3-9a-cf]|21|3[abdf]|40|5[bd])/gi;

/**
 * Recent results, by base and then by address. Parsing an IRI is slow, and each dialect of a case
 * resolves the same ones.
 */
const recentlyResolved = new Map<string, Map<string, string>>();
const MAX_REMEMBERED = 2_000;
let remembered = 0;

/**
 * An escaped reserved character differs from the plain one (RFC 3986, 2.2). `resolveIri` would
 * decode it, so we escape it once more for the call and undo that afterwards.
 */
function escapeAgain(uri: string): string {
  return uri.replace(RESERVED_ESCAPE, (_, hex) => `%25${hex.toUpperCase()}`);
}

function resolveAddress(address: string, base: string): string {
  const known = recentlyResolved.get(base)?.get(address);
  if (known !== undefined) return known;
  const resolved = resolveIri(escapeAgain(address), escapeAgain(base)).replaceAll("%25", "%");
  if (++remembered % MAX_REMEMBERED === 0) recentlyResolved.clear();
  recentlyResolved.set(base, (recentlyResolved.get(base) ?? new Map()).set(address, resolved));
  return resolved;
}

const DEFAULT_PORTS: Readonly<Record<string, string>> = { http: "80", https: "443" };

/** An HTTP URI without its default port, and with `/` for an empty path (RFC 3986, 6.2.3). */
export function schemeNormalForm(uri: string): string {
  return uri.replace(
    /^(https?):\/\/([^/?#]*?)(?::(\d*))?(?:\/|(?=[?#]|$))/,
    (_, scheme, host, port) =>
      `${scheme}://${host}${port && port !== DEFAULT_PORTS[scheme] ? `:${port}` : ""}/`,
  );
}

/**
 * Resolves a reference by RFC 3986, or gives nothing if it is malformed. The fragment may hold
 * characters that should have been encoded, because implementations report them that way.
 */
export function resolveReference(reference: string, base: string): Target | undefined {
  const hash = reference.indexOf("#");
  const address = hash < 0 ? reference : reference.slice(0, hash);
  const fragment = hash < 0 ? "" : decodeFragment(reference.slice(hash + 1));
  try {
    return { uri: address === "" ? base : resolveAddress(address, base), fragment };
  } catch {
    return undefined;
  }
}

/** Whether a key of `externalSchemas` is an absolute URI, with at most an empty fragment. */
export function isRetrievalUri(key: string): boolean {
  try {
    return isAbsoluteUri(withoutEmptyFragment(key));
  } catch {
    return false;
  }
}

/** The canonical spelling of a place; `document` is empty for the case's own schema. */
export function formatLocation(document: string, pointer: string): string {
  return `${document}#${encodeUriFragment(pointer)}`;
}

/** The subschema part of a location that ends in `keyword`; nothing if it ends otherwise. */
export function withoutKeyword(location: string, keyword: string): string | undefined {
  const slash = location.lastIndexOf("/");
  const [last, wanted] = [location.slice(slash), joinPointer([keyword])];
  const names = last === wanted || decodeFragment(last) === wanted;
  return slash >= 0 && names ? location.slice(0, slash) : undefined;
}

/** A plain pointer from either a plain pointer or its URI fragment form, `#/a%20b`. */
export function plainPointer(location: string): string | undefined {
  const pointer = location.startsWith("#") ? decodeFragment(location.slice(1)) : location;
  return isPointer(pointer) ? pointer : undefined;
}
