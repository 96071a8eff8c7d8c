import { V1 } from "../format/dialects.ts";
import { idKeyword } from "./keywords.ts";
import { isPointer } from "./pointer.ts";
import { ignoresSiblings, keywordValue, type Subschema } from "./subschema.ts";
import { resolveReference, schemeNormalForm } from "./uri.ts";

/** An identifier that names two places. The index keeps the first. */
export interface Clash {
  identifier: string;
  first: Subschema;
  second: Subschema;
  /** The keyword of `second` that declares it; none for a retrieval URI. */
  keyword: string | undefined;
}

/** Whether a keyword may declare a URI, an anchor or a dialect. Most subschemas have no such one. */
export function mayIdentify(keyword: string): boolean {
  return keyword[0] === "$" || keyword === "id";
}

/** The URIs and anchors that the subschemas of one index declare. */
export class Identifiers {
  /** Resources by their URI, and anchors by that URI with the name as a fragment. */
  readonly uris = new Map<string, Subschema>();
  /** Dynamic anchors, with keys like those of `uris`. `$recursiveAnchor` has the empty name. */
  readonly dynamicAnchors = new Map<string, Subschema>();
  readonly clashes: Clash[] = [];
  #byNormalForm: Map<string, Subschema> | undefined;

  /** The resource whose URI equals this one after scheme-based normalisation (RFC 3986, 6.2.3). */
  findByNormalForm(uri: string): Subschema | undefined {
    this.#byNormalForm ??= new Map(
      [...this.uris].reverse().map(([known, subschema]) => [schemeNormalForm(known), subschema]),
    );
    return this.#byNormalForm.get(schemeNormalForm(uri));
  }

  /** Reads the identifier and the anchors of a subschema. An identifier also sets its base URI. */
  read(place: Subschema): void {
    const keyword = idKeyword(place.dialect);
    const id = keywordValue(place, keyword);
    const target = typeof id === "string" ? resolveReference(id, place.base) : undefined;
    if (ignoresSiblings(place)) {
      // Beside `$ref` an identifier sets no base URI. Implementations still name a document by it.
      if (target && !place.parent && !this.uris.has(target.uri)) {
        this.uris.set(target.uri, place);
      }
      return;
    }
    if (target && !(id as string).startsWith("#")) {
      const isAnchorOnly = target.uri === place.base && target.fragment !== "";
      if (!isAnchorOnly) {
        [place.base, place.resource] = [target.uri, place];
        this.declare(target.uri, place, keyword);
      }
    }
    const { base, dialect } = place;
    if (dialect.release <= 7) {
      if (target && !isPointer(target.fragment)) {
        this.declare(`${base}#${target.fragment}`, place, keyword);
      }
      return;
    }
    const anchor = keywordValue(place, "$anchor");
    if (typeof anchor === "string") this.declare(`${base}#${anchor}`, place, "$anchor");
    const dynamic = keywordValue(place, "$dynamicAnchor");
    if (dialect.release === 2019) {
      const recursive = place.resource === place &&
        keywordValue(place, "$recursiveAnchor") === true;
      if (recursive) this.dynamicAnchors.set(`${base}#`, place);
    } else if (typeof dynamic === "string") {
      this.declare(`${base}#${dynamic}`, place, "$dynamicAnchor", this.dynamicAnchors);
      if (dialect.release !== V1) this.declare(`${base}#${dynamic}`, place, "$dynamicAnchor");
    }
  }

  /** Records that an identifier names a subschema, or a clash if it already names another. */
  declare(
    identifier: string,
    second: Subschema,
    keyword?: string,
    table = this.uris,
  ): void {
    const first = table.get(identifier);
    if (!first) table.set(identifier, second);
    else if (first !== second) this.clashes.push({ identifier, first, second, keyword });
  }
}
